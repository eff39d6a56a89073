/* zeta(10) / pi^10 as a fraction: ratrec asks MPFR for as many bits as it needs. */
#include <inttypes.h>
#include <stdio.h>

#include <ratrec_mpfr.h>

enum { ORDER = 10 };

static int32_t compute(void *context, int64_t bits, size_t n, rr_interval **values) {
    mpfr_t zeta;
    mpfr_t power;
    rr_number *radius = NULL;
    const uint64_t one = 1;
    (void)context;
    (void)n;
    printf("asked for %" PRId64 " bits\n", bits);

    /* The value is below 1, and fewer than 16 roundings go into it: 8 guard bits cover them. */
    mpfr_inits2((mpfr_prec_t)bits + 8, zeta, power, (mpfr_ptr)NULL);
    mpfr_zeta_ui(zeta, ORDER, MPFR_RNDN);
    mpfr_const_pi(power, MPFR_RNDN);
    mpfr_pow_ui(power, power, ORDER, MPFR_RNDN);
    mpfr_div(zeta, zeta, power, MPFR_RNDN);

    rr_status status = rr_interval_from_mpfr(zeta, &values[0], NULL);
    status = status < 0 ? status : rr_number_from_limbs(1, &one, 1, -bits - 1, &radius, NULL);
    status = status < 0 ? status : rr_interval_widen(values[0], radius, NULL, NULL);
    rr_number_free(radius);
    mpfr_clears(zeta, power, (mpfr_ptr)NULL);
    return status;
}

/* Independently, by Euler's recurrence: (k + 1/2) z(2k) is the sum of z(2j) z(2k - 2j). */
static int is_eulers_value(int64_t num, int64_t den) {
    mpq_t z[ORDER / 2 + 1];
    mpq_ptr scratch = z[0];
    for (unsigned k = 0; k <= ORDER / 2; k++) {
        mpq_init(z[k]);
    }
    mpq_set_ui(z[1], 1, 6);
    for (unsigned k = 2; k <= ORDER / 2; k++) {
        for (unsigned j = 1; j < k; j++) {
            mpq_mul(scratch, z[j], z[k - j]);
            mpq_add(z[k], z[k], scratch);
        }
        mpq_set_ui(scratch, 2, 2 * k + 1);
        mpq_mul(z[k], z[k], scratch);
    }
    const int agrees = mpq_cmp_si(z[ORDER / 2], num, (unsigned long)den) == 0;
    for (unsigned k = 0; k <= ORDER / 2; k++) {
        mpq_clear(z[k]);
    }
    return agrees;
}

int main(void) {
    rr_known *nothing = NULL;
    rr_number *num = NULL;
    rr_number *den = NULL;
    rr_text *why = NULL;
    int64_t p = 0;
    int64_t q = 0;
    int64_t one = 0;

    /* No bound on the denominator is given, so the answer is likely and not proved. */
    rr_known_nothing(0, &nothing, NULL);
    const rr_status status = rr_refine(1, compute, NULL, NULL, nothing, 0, &num, &den, &why);
    const int found = status == RR_LIKELY && rr_number_to_i64(num, &p, &one) == RR_OK &&
                      rr_number_to_i64(den, &q, &one) == RR_OK;
    printf("zeta(10)/pi^10 = %" PRId64 "/%" PRId64 ": %s %s\n", p, q, rr_status_message(status),
           rr_text_data(why));

    rr_text_free(why);
    rr_number_free(num);
    rr_number_free(den);
    rr_known_free(nothing);
    mpfr_free_cache();
    return found && is_eulers_value(p, q) ? 0 : 1;
}
