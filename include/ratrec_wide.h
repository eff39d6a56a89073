/* Optional: intervals of long double and __float128, taken apart inline.
 *
 * Only the bits of the value are read, so no floating-point state matters. The rules at the top
 * of ratrec.h apply. RR_HAS_LONG_DOUBLE and RR_HAS_FLOAT128 say which calls exist. */
#ifndef RATREC_WIDE_H
#define RATREC_WIDE_H

#include <float.h>
#include <math.h>
#include <string.h>

#include "ratrec.h"

#if !defined(__BYTE_ORDER__) || __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__

/* Not part of the interface. Both wide formats have a sign and 15 bits of exponent in top. */
static inline rr_status rr_wide_interval_(uint64_t top, const uint64_t significand[2], int64_t precision,
                                          rr_interval **interval, rr_text **why) {
    const int64_t biased = (int64_t)(top & 0x7FFFU);
    if (biased == 0x7FFF) {
        return rr_interval_from_f64(HUGE_VAL, 0, interval, why);
    }
    /* Below the second binade the spacing is fixed, also at the smallest normal number. */
    return rr_interval_from_limbs((top & 0x8000U) != 0 ? -1 : 1, significand, 2,
                                  (biased > 1 ? biased : 1) - 16382 - precision, biased > 1 ? precision : 0,
                                  interval, why);
}

/* Every real that rounds to the IEEE binary128 number in these 16 bytes. */
static inline rr_status rr_interval_from_binary128(const void *bytes, rr_interval **interval, rr_text **why) {
    uint64_t words[2];
    if (bytes == NULL) {
        return rr_interval_from_limbs(1, NULL, 2, 0, 0, interval, why);
    }
    memcpy(words, bytes, sizeof words);
    const uint64_t top = words[1] >> 48U;
    words[1] = (words[1] & 0xFFFFFFFFFFFFU) | ((top & 0x7FFFU) != 0 ? 0x1000000000000U : 0U);
    return rr_wide_interval_(top, words, 113, interval, why);
}

#if LDBL_MANT_DIG == 53 || LDBL_MANT_DIG == 64 || LDBL_MANT_DIG == 113
#define RR_HAS_LONG_DOUBLE 1

/* Every real that rounds to x. */
static inline rr_status rr_interval_from_long_double(long double x, rr_interval **interval, rr_text **why) {
#if LDBL_MANT_DIG == 64
    uint64_t words[2] = {0, 0};
    memcpy(words, &x, 10);
    const uint64_t top = words[1];
    words[1] = 0;
    return rr_wide_interval_(top, words, 64, interval, why);
#elif LDBL_MANT_DIG == 113
    return rr_interval_from_binary128(&x, interval, why);
#else
    return rr_interval_from_f64((double)x, 0, interval, why);
#endif
}
#endif

#ifdef __SIZEOF_FLOAT128__
#define RR_HAS_FLOAT128 1

/* Every real that rounds to x. */
static inline rr_status rr_interval_from_float128(__float128 x, rr_interval **interval, rr_text **why) {
    return rr_interval_from_binary128(&x, interval, why);
}
#endif

#endif
#endif
