/* Built for Microsoft's ABI and linked through ratrec.lib. Its C runtime is not to be had here, so the exit
 * status is the only output. */
#include <ratrec.h>

int main(void) {
    const double x[] = {0.8106507864, 1099511627776.0 / 3};
    int64_t num[2];
    int64_t den[2];
    rr_status status[2];
    if (rr_recover_array(2, x, 2e-7, 170, num, den, status) < 0 || status[0] != RR_OK) {
        return 1;
    }
    if (num[0] != 137 || den[0] != 169) {
        return 2;
    }
    if (rr_recover_i64(x[1], 0, 5, num, den) != RR_OK || num[0] != 1099511627776 || den[0] != 3) {
        return 3;
    }
    return rr_recover_str("no number", NULL, "9", NULL, NULL, NULL) == RR_INVALID ? 0 : 4;
}
