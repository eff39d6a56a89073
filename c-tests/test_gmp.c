/* The inline headers, against real GMP and MPFR. */
#include "check.h"
#include "ratrec_mpfr.h"

static mpq_t found;
static mpq_t truth;
static mpz_t bound;

static void mpfr_values(void) {
    gmp_randstate_t state;
    mpfr_t x;
    mpq_t error;
    rr_number *copy = NULL;
    gmp_randinit_default(state), mpfr_init(x), mpq_init(error);
    for (mp_bitcnt_t bits = 2; bits < 200000; bits += bits / 2) {
        mpz_urandomb(mpq_numref(truth), state, bits + 3);
        mpz_rrandomb(mpq_denref(truth), state, bits);
        mpz_mul_si(mpq_numref(truth), mpq_numref(truth), bits % 2 == 0 ? 1 : -1);
        mpq_canonicalize(truth);
        mpz_set(bound, mpq_denref(truth));
        mpfr_set_prec(x, (mpfr_prec_t)(2 * bits + 40));
        mpfr_set_q(x, truth, MPFR_RNDN);
        CHECK(rr_recover_mpfr(x, NULL, bound, found, NULL) == RR_OK && mpq_equal(found, truth));
        CHECK(rr_recover_mpfr(x, NULL, NULL, found, NULL) == RR_LIKELY && mpq_equal(found, truth));

        /* One unit further the fraction no longer rounds to x, until an error allows for that. */
        mpfr_nextabove(x);
        CHECK(rr_recover_mpfr(x, NULL, bound, found, NULL) == RR_NO_FRACTION && mpq_sgn(found) == 0);
        mpq_set_ui(error, 1, 1), mpq_div_2exp(error, error, 2 * bits + 20);
        CHECK(rr_recover_mpfr(x, error, bound, found, NULL) == RR_OK && mpq_equal(found, truth));
        CHECK(rr_number_from_mpq(truth, &copy, NULL) == RR_OK && rr_number_to_mpq(copy, found) == RR_OK &&
              mpq_equal(found, truth));
        rr_number_free(copy);
    }
    rr_text *why = NULL;
    mpfr_set_zero(x, -1);
    CHECK(rr_recover_mpfr(x, NULL, bound, found, NULL) == RR_OK && mpq_sgn(found) == 0);
    mpq_set_si(error, -1, 2);
    CHECK(rr_recover_mpfr(x, error, bound, found, &why) == RR_INVALID &&
          text_is(why, "error must not be negative"));
    mpfr_set_nan(x);
    CHECK(rr_recover_mpfr(x, NULL, bound, found, &why) == RR_INVALID &&
          text_is(why, "the value must be finite"));
    mpfr_set_ui_2exp(x, 1, 100000000, MPFR_RNDN);
    CHECK(rr_recover_mpfr(x, NULL, bound, found, NULL) == RR_LIMIT);
    gmp_randclear(state), mpfr_clear(x), mpq_clear(error);
}

/* Whether the interval's ends are halfway to the neighbours that the hardware gives. */
static int has_ends(rr_interval *span, long double below, long double x, long double above) {
    const long double neighbours[] = {below, above};
    int agrees = 1;
    mpfr_t end;
    mpfr_t other;
    mpfr_inits2(300, end, other, (mpfr_ptr)NULL);
    /* With an error of zero, a miss by less than rounding noise decides too. */
    rr_number *zero = NULL;
    rr_number_from_i64(0, 1, &zero, NULL);
    rr_interval_widen(span, zero, NULL, NULL);
    for (int at = 0; at < 4; at++) {
        rr_interval *point = NULL;
        int32_t order = 0;
        int64_t bits = 0;
        mpfr_set_ld(end, x, MPFR_RNDN), mpfr_set_ld(other, neighbours[at / 2], MPFR_RNDN);
        mpfr_add(end, end, other, MPFR_RNDN), mpfr_div_2ui(end, end, 1, MPFR_RNDN);
        at % 2 == 0 ? mpfr_nextbelow(end) : mpfr_nextabove(end);
        rr_interval_from_mpfr(end, &point, NULL);
        rr_interval_widen(point, zero, NULL, NULL);
        agrees &= rr_compare(span, NULL, point, NULL, &order, &bits, NULL) ==
                  (at == 0 || at == 3 ? RR_OK : RR_UNDECIDED);
        rr_interval_free(point);
    }
    mpfr_clears(end, other, (mpfr_ptr)NULL);
    rr_number_free(zero);
    rr_interval_free(span);
    return agrees;
}

static void wide_floats(void) {
    const long double values[] = {0, 1, -2, 1.0L / 3, LDBL_MIN, 2 * LDBL_MIN, -LDBL_MIN / 8, LDBL_MAX / 2};
    rr_interval *span = NULL;
    for (size_t i = 0; i < sizeof values / sizeof *values; i++) {
        const long double x = values[i];
        CHECK(rr_interval_from_long_double(x, &span, NULL) == RR_OK &&
              has_ends(span, nextafterl(x, -INFINITY), x, nextafterl(x, INFINITY)));
    }
    mpz_set_ui(bound, 1000000000);
    mpq_set_si(truth, -123456789, 999999937);
    CHECK(rr_recover_long_double(-123456789.0L / 999999937, NULL, bound, found, NULL) == RR_OK &&
          mpq_equal(found, truth));
    CHECK(rr_recover_long_double(NAN, NULL, bound, found, NULL) == RR_INVALID);
    CHECK(rr_interval_from_binary128(NULL, &span, NULL) == RR_INVALID && span == NULL);
#ifdef RR_HAS_FLOAT128
    mpz_set_ui(bound, 10000000000000000);
    mpq_set_si(truth, -1234567890123456, 9999999999999937);
    CHECK(rr_recover_float128((__float128)-1234567890123456 / 9999999999999937, NULL, bound, found, NULL) ==
              RR_OK &&
          mpq_equal(found, truth));
    CHECK(rr_recover_float128((__float128)(1.0L / 3), NULL, bound, found, NULL) == RR_NO_FRACTION);
    CHECK(rr_recover_float128((__float128)INFINITY, NULL, bound, found, NULL) == RR_INVALID);
#endif
}

/* The argument "mpfr" leaves out long double, which Valgrind rounds to double. */
int main(int argc, char **argv) {
    mpq_init(found), mpq_init(truth), mpz_init(bound);
    mpfr_values();
    if (argc < 2 || strcmp(argv[1], "mpfr") != 0) {
        wide_floats();
    }
    mpq_clear(found), mpq_clear(truth), mpz_clear(bound), mpfr_free_cache();
    return finish();
}
