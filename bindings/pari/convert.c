#include "convert.h"

#include <math.h>
#include <string.h>

/* PARI does not promise correct rounding, and most results have been through several steps. */
enum { NOISE_BITS = 8 };

/* The order of a t_INT's own limbs depends on how PARI was built. */
static const ulong *limbs_of(GEN x) {
    const long count = lgefint(x) - 2;
    ulong *limbs = (ulong *)new_chunk((size_t)count);
    for (long i = 0; i < count; i++) {
        limbs[i] = (ulong)*int_W(x, i);
    }
    return limbs;
}

static const rr_number *scaled_integer(session *own, GEN x, long exponent) {
    rr_number **made = new_numbers(own, 1);
    checked(own, rr_number_from_limbs((int32_t)signe(x), limbs_of(x), (size_t)lgefint(x) - 2, exponent, made,
                                      why(own)));
    return *made;
}

const rr_number *exact_number(session *own, GEN x) {
    long shift = 0;
    if (typ(x) == t_INT || typ(x) == t_REAL) {
        GEN whole = typ(x) == t_INT ? x : signe(x) == 0 ? gen_0 : mantissa_real(x, &shift);
        return scaled_integer(own, whole, -shift);
    }
    rr_number **made = new_numbers(own, 1);
    if (typ(x) == t_FRAC) {
        checked(own, rr_number_from_quotient(exact_number(own, gel(x, 1)), exact_number(own, gel(x, 2)), made,
                                             why(own)));
    } else if (typ(x) == t_STR) {
        checked(own, rr_number_from_text(GSTR(x), strlen(GSTR(x)), 0, made, why(own)));
    } else {
        pari_err_TYPE("ratrec", x);
    }
    return *made;
}

const rr_number *optional_number(session *own, GEN x) { return x == NULL ? NULL : exact_number(own, x); }

void store_interval(session *own, GEN x, GEN error, rr_interval **interval) {
    const long noise = error == NULL ? NOISE_BITS : 0;
    const rr_number *relative = NULL;
    if (typ(x) == t_STR) {
        checked(own, rr_interval_from_text(GSTR(x), strlen(GSTR(x)), RR_FORM_DIGITS, 0, interval, why(own)));
    } else if (typ(x) == t_REAL && signe(x) != 0) {
        long shift = 0;
        GEN whole = mantissa_real(x, &shift);
        checked(own, rr_interval_from_limbs((int32_t)signe(x), limbs_of(whole), (size_t)lgefint(whole) - 2,
                                            -shift, bit_prec(x), interval, why(own)));
        relative = noise == 0 ? NULL : scaled_integer(own, gen_1, noise - bit_prec(x));
    } else {
        /* A real zero stands for anything below 2^expo. */
        const rr_number *radius =
            typ(x) == t_REAL ? scaled_integer(own, gen_1, expo(x) + noise) : exact_number(own, gen_0);
        checked(own, rr_interval_from_ball(exact_number(own, x), radius, RR_ENDS_CLOSED, interval, why(own)));
    }
    checked(own, rr_interval_widen(*interval, error == NULL ? NULL : exact_number(own, error), relative,
                                   why(own)));
}

const rr_known *known_bound(session *own, GEN max_den) {
    rr_known **made = new_known(own);
    checked(own, max_den == NULL ? rr_known_nothing(0, made, why(own))
                                 : rr_known_bounds(exact_number(own, max_den), NULL, made, why(own)));
    return *made;
}

static GEN gp_part(session *own, const rr_number *number, int32_t part) {
    size_t count = 0;
    int32_t sign = 0;
    rr_number_to_limbs(number, part, NULL, 0, &count, &sign);
    GEN limbs = new_chunk(count);
    checked(own, rr_number_to_limbs(number, part, limbs, count, &count, &sign));
    GEN x = cgetipos((long)count + 2);
    for (long i = 0; i < (long)count; i++) {
        *int_W(x, i) = limbs[i];
    }
    setsigne(x, sign);
    return x;
}

GEN gp_number(session *own, const rr_number *number) {
    GEN num = gp_part(own, number, RR_PART_NUMERATOR);
    GEN den = gp_part(own, number, RR_PART_DENOMINATOR);
    return equali1(den) ? num : mkfrac(num, den);
}

GEN gp_vector(session *own, const rr_number *const *nums, const rr_number *den, long count) {
    GEN vector = cgetg(count + 1, t_VEC);
    GEN common = gp_number(own, den);
    for (long i = 0; i < count; i++) {
        gel(vector, i + 1) = gdiv(gp_number(own, nums[i]), common);
    }
    return vector;
}

GEN entries_of(GEN x) {
    if (!is_matvec_t(typ(x))) {
        pari_err_TYPE("ratrec", x);
    }
    if (typ(x) != t_MAT || lg(x) == 1) {
        return x;
    }
    const long columns = lg(x) - 1;
    GEN entries = cgetg(nbrows(x) * columns + 1, t_VEC);
    for (long at = 0; at < lg(entries) - 1; at++) {
        gel(entries, at + 1) = gcoeff(x, at / columns + 1, at % columns + 1);
    }
    return entries;
}

GEN matrix_by_rows(GEN entries, long rows, long columns) {
    GEN matrix = zeromatcopy(rows, columns);
    for (long at = 0; at < rows * columns; at++) {
        gcoeff(matrix, at / columns + 1, at % columns + 1) = gel(entries, at + 1);
    }
    return matrix;
}

GEN in_shape_of(GEN x, GEN entries) {
    if (typ(x) == t_MAT) {
        return lg(entries) == 1 ? x : matrix_by_rows(entries, nbrows(x), lg(x) - 1);
    }
    settyp(entries, typ(x));
    return entries;
}

GEN gp_logarithm(double x) { return isinf(x) ? mkmoo() : isnan(x) ? mkoo() : dbltor(x); }
