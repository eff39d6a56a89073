#include "convert.h"

#include <math.h>
#include <string.h>

/* So many last bits of a noisy real may be wrong, as most results have been through several steps. */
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

static const rr_number *scaled_integer(session *call, GEN x, long exponent) {
    rr_number **made = new_numbers(call, 1);
    checked(call, rr_number_from_limbs((int32_t)signe(x), limbs_of(x), (size_t)lgefint(x) - 2, exponent, made,
                                       why(call)));
    return *made;
}

const rr_number *exact_number(session *call, GEN x) {
    long shift = 0;
    if (typ(x) == t_INT || typ(x) == t_REAL) {
        GEN whole = typ(x) == t_INT ? x : signe(x) == 0 ? gen_0 : mantissa_real(x, &shift);
        return scaled_integer(call, whole, -shift);
    }
    rr_number **made = new_numbers(call, 1);
    if (typ(x) == t_FRAC) {
        checked(call, rr_number_from_quotient(exact_number(call, gel(x, 1)), exact_number(call, gel(x, 2)),
                                              made, why(call)));
    } else if (typ(x) == t_STR) {
        checked(call, rr_number_from_text(GSTR(x), strlen(GSTR(x)), 0, made, why(call)));
    } else {
        pari_err_TYPE("ratrec", x);
    }
    return *made;
}

const rr_number *optional_number(session *call, GEN x) { return x == NULL ? NULL : exact_number(call, x); }

void store_interval(session *call, GEN x, GEN error, enum reals reals, rr_interval **interval) {
    const long noise = reals == NOISY ? NOISE_BITS : 0;
    const rr_number *relative = NULL;
    if (typ(x) == t_STR) {
        checked(call,
                rr_interval_from_text(GSTR(x), strlen(GSTR(x)), RR_FORM_DIGITS, 0, interval, why(call)));
    } else if (typ(x) == t_REAL && signe(x) != 0) {
        long shift = 0;
        GEN whole = mantissa_real(x, &shift);
        checked(call, rr_interval_from_limbs((int32_t)signe(x), limbs_of(whole), (size_t)lgefint(whole) - 2,
                                             -shift, bit_prec(x), interval, why(call)));
        relative = noise == 0 ? NULL : scaled_integer(call, gen_1, noise - bit_prec(x));
    } else {
        /* A real zero stands for anything below 2^expo. */
        const rr_number *radius =
            typ(x) == t_REAL ? scaled_integer(call, gen_1, expo(x) + noise) : exact_number(call, gen_0);
        checked(call,
                rr_interval_from_ball(exact_number(call, x), radius, RR_ENDS_CLOSED, interval, why(call)));
    }
    if (error != NULL || relative != NULL) {
        checked(call, rr_interval_widen(*interval, optional_number(call, error), relative, why(call)));
    }
}

int is_meant_as_zero(GEN x) { return typ(x) == t_REAL && signe(x) == 0 && expo(x) < 0; }

const rr_known *known_bound(session *call, GEN max_den) {
    rr_known **made = new_known(call);
    checked(call, max_den == NULL ? rr_known_nothing(0, made, why(call))
                                  : rr_known_bounds(exact_number(call, max_den), NULL, made, why(call)));
    return *made;
}

static GEN gp_part(session *call, const rr_number *number, int32_t part) {
    size_t count = 0;
    int32_t sign = 0;
    rr_number_to_limbs(number, part, NULL, 0, &count, &sign);
    GEN limbs = new_chunk(count);
    checked(call, rr_number_to_limbs(number, part, limbs, count, &count, &sign));
    GEN x = cgetipos((long)count + 2);
    for (long i = 0; i < (long)count; i++) {
        *int_W(x, i) = limbs[i];
    }
    setsigne(x, sign);
    return x;
}

GEN gp_number(session *call, const rr_number *number) {
    GEN num = gp_part(call, number, RR_PART_NUMERATOR);
    GEN den = gp_part(call, number, RR_PART_DENOMINATOR);
    return equali1(den) ? num : mkfrac(num, den);
}

GEN gp_vector(session *call, const rr_number *const *nums, const rr_number *den, long count) {
    GEN vector = cgetg(count + 1, t_VEC);
    GEN common = gp_number(call, den);
    for (long i = 0; i < count; i++) {
        gel(vector, i + 1) = gdiv(gp_number(call, nums[i]), common);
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

GEN as_list(GEN x) {
    if (x == NULL) {
        return cgetg(1, t_VEC);
    }
    return is_matvec_t(typ(x)) ? entries_of(x) : mkvec(x);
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
