/* From a computed value to its fraction, in C. */
#include <inttypes.h>
#include <stdio.h>

#include <ratrec.h>

int main(void) {
    const int64_t max_den = 170;
    const double computed = 0.8106507864;
    double error = 0;
    int64_t num = 0;
    int64_t den = 0;

    /* How precise does a value below 1 have to be? */
    if (rr_error_budget(max_den, 1.0, &error) != RR_OK) {
        puts("doubles cannot decide denominators this large");
        return 1;
    }
    printf("the error has to be at most %.3g\n", error);

    /* Only RR_OK is a proof. With RR_AMBIGUOUS a fraction is returned too, but it is one of several. */
    const rr_status status = rr_recover_i64(computed, error, max_den, &num, &den);
    if (status != RR_OK) {
        puts(rr_status_message(status));
        return 1;
    }
    printf("%.10f is %" PRId64 "/%" PRId64 "\n", computed, num, den);
    return 0;
}
