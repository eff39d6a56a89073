/* Optional: MPFR's numbers in, inline, so that the library itself does not link MPFR.
 *
 * The rules of ratrec_gmp.h apply. */
#ifndef RATREC_MPFR_H
#define RATREC_MPFR_H

#include <mpfr.h>

#include "ratrec_gmp.h"

/* Every real that rounds to x at its precision; a zero is exact. */
static inline rr_status rr_interval_from_mpfr(mpfr_srcptr x, rr_interval **interval, rr_text **why) {
    mpz_t significand;
    if (!mpfr_number_p(x)) {
        return rr_interval_from_f64(HUGE_VAL, 0, interval, why);
    }
    mpz_init(significand);
    const mpfr_exp_t exponent = mpfr_zero_p(x) ? 0 : mpfr_get_z_2exp(significand, x);
    const rr_status status =
        rr_interval_from_limbs(mpz_sgn(significand), mpz_limbs_read(significand), mpz_size(significand),
                               exponent, mpfr_get_prec(x), interval, why);
    mpz_clear(significand);
    return status;
}

/* As rr_recover. A NULL error is zero; with a NULL max_den the best outcome is RR_LIKELY. */
static inline rr_status rr_recover_mpfr(mpfr_srcptr x, mpq_srcptr error, mpz_srcptr max_den, mpq_ptr fraction,
                                        rr_text **why) {
    rr_interval *interval = NULL;
    const rr_status status = rr_interval_from_mpfr(x, &interval, why);
    return rr_recover_owned_(status, interval, error, max_den, fraction, why);
}

#endif
