/* Optional: GMP's numbers in and out, inline, so that the library itself does not link GMP.
 *
 * The rules at the top of ratrec.h apply, except that a GMP argument may only be NULL where that
 * is said. Where there is no fraction, an mpq_t is set to 0, since GMP has no 0/0. */
#ifndef RATREC_GMP_H
#define RATREC_GMP_H

#include <gmp.h>

#include "ratrec.h"
#include "ratrec_wide.h"

#if GMP_NUMB_BITS != 64
#error "ratrec_gmp.h needs GMP with 64-bit limbs"
#endif

static inline rr_status rr_number_from_mpz(mpz_srcptr x, rr_number **number, rr_text **why) {
    return rr_number_from_limbs(mpz_sgn(x), mpz_limbs_read(x), mpz_size(x), 0, number, why);
}

static inline rr_status rr_number_from_mpq(mpq_srcptr x, rr_number **number, rr_text **why) {
    rr_number *num = NULL;
    rr_number *den = NULL;
    rr_status status = rr_number_from_mpz(mpq_numref(x), &num, why);
    status = status < 0 ? status : rr_number_from_mpz(mpq_denref(x), &den, why);
    if (status == RR_OK) {
        status = rr_number_from_quotient(num, den, number, why);
    } else if (number != NULL) {
        *number = NULL;
    }
    rr_number_free(num);
    rr_number_free(den);
    return status;
}

/* RR_PART_NUMERATOR or RR_PART_DENOMINATOR of the number. */
static inline rr_status rr_number_to_mpz(const rr_number *number, int32_t part, mpz_ptr out) {
    size_t count = 0;
    int32_t sign = 0;
    rr_status status = rr_number_to_limbs(number, part, NULL, 0, &count, &sign);
    mpz_set_ui(out, 0);
    if (status == RR_OVERFLOW) {
        status =
            rr_number_to_limbs(number, part, mpz_limbs_write(out, (mp_size_t)count), count, &count, &sign);
        mpz_limbs_finish(out, sign * (mp_size_t)count);
    }
    return status;
}

static inline rr_status rr_number_to_mpq(const rr_number *number, mpq_ptr out) {
    rr_status status = rr_number_to_mpz(number, RR_PART_NUMERATOR, mpq_numref(out));
    status = status < 0 ? status : rr_number_to_mpz(number, RR_PART_DENOMINATOR, mpq_denref(out));
    if (status < 0) {
        mpq_set_ui(out, 0, 1);
    }
    return status;
}

/* Not part of the interface. Takes over the interval that was made with this status. */
static inline rr_status rr_recover_owned_(rr_status status, rr_interval *interval, mpq_srcptr error,
                                          mpz_srcptr max_den, mpq_ptr fraction, rr_text **why) {
    rr_number *radius = NULL;
    rr_number *bound = NULL;
    rr_known *known = NULL;
    rr_result *result = NULL;
    status = status < 0 || error == NULL ? status : rr_number_from_mpq(error, &radius, why);
    status = status < 0 ? status : rr_interval_widen(interval, radius, NULL, why);
    if (max_den == NULL) {
        status = status < 0 ? status : rr_known_nothing(0, &known, why);
    } else {
        status = status < 0 ? status : rr_number_from_mpz(max_den, &bound, why);
        status = status < 0 ? status : rr_known_bounds(bound, NULL, &known, why);
    }
    status = status < 0 ? status : rr_recover_interval(interval, known, &result, why);
    const rr_status copied = rr_number_to_mpq(rr_result_fraction(result), fraction);
    status = result != NULL && copied < 0 ? copied : status;
    rr_result_free(result);
    rr_known_free(known);
    rr_number_free(bound);
    rr_number_free(radius);
    rr_interval_free(interval);
    return status;
}

#ifdef RR_HAS_LONG_DOUBLE
/* As rr_recover. A NULL error is zero; with a NULL max_den the best outcome is RR_LIKELY. */
static inline rr_status rr_recover_long_double(long double x, mpq_srcptr error, mpz_srcptr max_den,
                                               mpq_ptr fraction, rr_text **why) {
    rr_interval *interval = NULL;
    const rr_status status = rr_interval_from_long_double(x, &interval, why);
    return rr_recover_owned_(status, interval, error, max_den, fraction, why);
}
#endif

#ifdef RR_HAS_FLOAT128
/* As rr_recover_long_double. */
static inline rr_status rr_recover_float128(__float128 x, mpq_srcptr error, mpz_srcptr max_den,
                                            mpq_ptr fraction, rr_text **why) {
    rr_interval *interval = NULL;
    const rr_status status = rr_interval_from_float128(x, &interval, why);
    return rr_recover_owned_(status, interval, error, max_den, fraction, why);
}
#endif

#endif
