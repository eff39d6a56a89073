/* What each call answers, beyond the case files. */
#include <math.h>

#include "check.h"

static rr_text *texts[4];
static rr_number *numbers[8];
static rr_text *why;

/* Compares the first of the numbers with a list such as "1 2/3", and frees them all. */
static int numbers_are(const char *expected) {
    char found[256] = "";
    for (size_t i = 0, used = 0, len = 0; i < 8; i++) {
        if (numbers[i] != NULL &&
            rr_number_to_buffer(numbers[i], RR_PART_FRACTION, found + used, 100, &len) == RR_OK) {
            used += len;
            found[used++] = ' ';
        }
        rr_number_free(numbers[i]);
        numbers[i] = NULL;
    }
    return strncmp(found, expected, strlen(expected)) == 0 &&
           strlen(found) == strlen(expected) + (*expected != '\0');
}

static void paper(void) {
    double error = 0;
    int64_t digits = 0;
    int64_t bits = 0;
    CHECK(rr_tolerance(170, RR_RULE_ZHANG_FENG, &error) == RR_OK && error == 1.0118262249168278e-07);
    CHECK(rr_tolerance(1, RR_RULE_UNIQUE, &error) == RR_OK && error == nextafter(0.5, 0));
    CHECK(rr_tolerance_str("65", RR_RULE_ZHANG_FENG, texts, NULL) == RR_OK && text_is(texts[0], "557440"));
    CHECK(rr_tolerance_str("10^10", RR_RULE_UNIQUE, texts, NULL) == RR_OK &&
          text_is(texts[0], "199999999980000000000"));
    CHECK(rr_tolerance_k_str("18", "19", texts, NULL) == RR_OK && text_is(texts[0], "12240"));
    CHECK(rr_precision_str("170", &digits, &bits, NULL) == RR_OK && digits == 5 && bits == 16);
    CHECK(rr_error_budget(2, 1, &error) == RR_OK && error == nextafter(0.25 - 0x1p-53, 0));
    CHECK(rr_error_budget(100000000, 1, &error) == RR_AMBIGUOUS && error == 0);

    CHECK(rr_expand_str("-0.8106507864", "171", &texts[0], &texts[1], &texts[2], NULL) == RR_OK);
    CHECK(text_is(texts[0], "[0; 1, 4, 3, 1, 1, 3, 1]") && text_is(texts[1], "-137") &&
          text_is(texts[2], "169"));
    CHECK(rr_expand_str("3.0001", "1e2", &texts[0], &texts[1], &texts[2], NULL) == RR_OK);
    CHECK(text_is(texts[0], "[3]") && text_is(texts[1], "3") && text_is(texts[2], "1"));
    CHECK(rr_convergent_str("3.14159265", 3, &texts[0], &texts[1], NULL) == RR_OK &&
          text_is(texts[0], "355") && text_is(texts[1], "113"));
    CHECK(rr_convergent_str("1/2", 2, &texts[0], &texts[1], NULL) == RR_NO_FRACTION && texts[0] == NULL);
    CHECK(strcmp(rr_version(), RATREC_VERSION) == 0 &&
          strcmp(rr_status_message(INT32_MIN), "unknown status") == 0);
    for (rr_status status = RR_NO_MEMORY; status <= RR_LIKELY; status++) {
        CHECK(strcmp(rr_status_message(status), rr_status_message(99)) != 0);
    }
}

static void exact_numbers(void) {
    const uint64_t limbs[] = {0, 6};
    uint64_t out[2] = {0};
    int64_t words[2];
    size_t count = 0;
    int32_t sign = 0;
    CHECK(rr_number_from_i64(6, -4, &numbers[0], NULL) == RR_OK &&
          rr_number_from_f64(0.375, &numbers[1], NULL) == RR_OK);
    CHECK(rr_number_from_limbs(-1, limbs, 2, -67, &numbers[2], NULL) == RR_OK &&
          rr_number_from_text("0.50x", 4, 0, &numbers[3], NULL) == RR_OK);
    CHECK(rr_number_from_quotient(numbers[1], numbers[0], &numbers[4], NULL) == RR_OK);
    CHECK(rr_nearest(number("3.14159265"), number("1e9"), number("100"), &numbers[5], NULL) == RR_OK);
    CHECK(rr_number_to_i64(numbers[0], &words[0], &words[1]) == RR_OK && words[0] == -3 && words[1] == 2);
    CHECK(numbers_are("-3/2 3/8 -3/4 1/2 -1/4 22/7"));
    CHECK(rr_number_to_i64(number("-2^63"), &words[0], &words[1]) == RR_OVERFLOW && words[0] == 0 &&
          words[1] == 0);
    CHECK(rr_number_to_limbs(number("-0x6p64"), RR_PART_NUMERATOR, out, 2, &count, &sign) == RR_OK);
    CHECK(count == 2 && sign == -1 && memcmp(out, limbs, sizeof out) == 0);
    CHECK(rr_number_to_text(number("10/4"), RR_PART_DENOMINATOR, texts) == RR_OK && text_is(texts[0], "2"));
}

/* Recovers from a new interval, which it frees. */
static int gives(rr_interval **made, const rr_known *known, rr_status status, const char *fraction) {
    rr_result *result = NULL;
    const int agrees = rr_recover_interval(*made, known, &result, NULL) == status &&
                       (fraction == NULL ? result == NULL : number_is(rr_result_fraction(result), fraction));
    rr_result_free(result);
    rr_interval_free(*made);
    return agrees;
}

static void general_interface(void) {
    const uint64_t third = 0x555;
    rr_interval *made = NULL;
    rr_known *known = NULL;
    rr_result *result = NULL;
    int32_t order = 9;
    int64_t bits = 9;
    CHECK(rr_interval_from_f64(1.0 / 3, 0, &made, NULL) == RR_OK &&
          gives(&made, up_to(NULL), RR_LIKELY, "1/3"));
    CHECK(rr_interval_from_f32(1.0F / 3, 0, &made, NULL) == RR_OK && gives(&made, up_to("99"), RR_OK, "1/3"));
    CHECK(rr_interval_from_limbs(-1, &third, 1, -12, 11, &made, NULL) == RR_OK &&
          gives(&made, up_to("99"), RR_OK, "-1/3"));
    CHECK(rr_interval_from_text("0.33333333333333331", 19, RR_FORM_PRINTED_F64, 0, &made, NULL) == RR_OK &&
          gives(&made, up_to("99"), RR_OK, "1/3"));
    CHECK(rr_interval_from_text("0.333333343", 11, RR_FORM_PRINTED_F32, 0, &made, NULL) == RR_OK &&
          gives(&made, up_to("99"), RR_OK, "1/3"));
    CHECK(rr_interval_from_ends(number("1"), number("2"), RR_ENDS_LOWER_OPEN, &made, NULL) == RR_OK &&
          gives(&made, up_to("1"), RR_OK, "2"));
    CHECK(rr_interval_from_ball(number("1.5"), number("0.5"), RR_ENDS_UPPER_OPEN, &made, NULL) == RR_OK &&
          gives(&made, up_to("1"), RR_OK, "1"));
    CHECK(rr_interval_from_ends(number("1"), number("2"), RR_ENDS_OPEN, &made, NULL) == RR_OK &&
          gives(&made, up_to("1"), RR_NO_FRACTION, NULL));
    CHECK(rr_interval_from_f64(10.25, 0, &made, NULL) == RR_OK &&
          rr_interval_widen(made, number("0.15"), number("1/100"), NULL) == RR_OK);
    CHECK(gives(&made, up_to("1"), RR_OK, "10"));
    CHECK(rr_known_divides(number("60"), &known, NULL) == RR_OK &&
          rr_interval_from_f64(0.42, 0.005, &made, NULL) == RR_OK && gives(&made, known, RR_OK, "5/12"));
    rr_known_free(known);
    CHECK(rr_known_bounds(number("9"), number("4"), &known, NULL) == RR_OK &&
          rr_interval_from_f64(5, 1, &made, NULL) == RR_OK && gives(&made, known, RR_OK, "4"));
    rr_known_free(known);

    CHECK(rr_recover_interval(interval("0.33"), up_to("100"), &result, NULL) == RR_AMBIGUOUS);
    CHECK(number_is(rr_result_second(result), "9/28") && number_is(rr_result_unique_up_to(result), "27"));
    CHECK(rr_result_digits_needed(result) == 5 && fabs(rr_result_log10_chance(result) - log10(0.08)) < 1e-9);
    rr_result_free(result);
    CHECK(rr_compare(interval("0.3333"), number("99"), interval("1/3"), NULL, &order, &bits, NULL) == RR_OK &&
          order == 0 && bits == 0);
    CHECK(rr_compare(interval("0.31"), NULL, interval("1/3"), NULL, &order, &bits, NULL) == RR_OK &&
          order == -1);
    CHECK(rr_compare(interval("0.33"), number("99"), interval("1/3"), NULL, &order, &bits, NULL) ==
              RR_UNDECIDED &&
          bits == 11);
    CHECK(rr_compare(interval("0.31"), number("2"), interval("1/3"), NULL, &order, &bits, NULL) ==
          RR_NO_FRACTION);
    const rr_interval *const entries[] = {interval("0.2500"), interval("-0.1667")};
    CHECK(rr_recover_intervals(2, entries, up_to("20"), numbers, &numbers[2], NULL) == RR_OK &&
          numbers_are("3 -2 12"));
    CHECK(rr_recover_intervals(2, entries, up_to("11"), numbers, &numbers[2], NULL) == RR_NO_FRACTION &&
          numbers_are(""));
}

/* What the callbacks below do. */
struct script {
    size_t values;
    int32_t compute;
    int32_t check;
};

static int32_t sevenths(void *context, int64_t bits, size_t n, rr_interval **values) {
    const struct script *script = context;
    for (size_t i = 0; i < n && i < script->values; i++) {
        CHECK(bits > 0 && rr_interval_from_f64((double)(i + 1) / 7, 0, &values[i], NULL) == RR_OK);
    }
    return script->compute;
}

static int32_t judge(void *context, size_t n, const rr_number *const *num, const rr_number *den) {
    CHECK(n == 2 && number_is(num[1], "2") && number_is(den, "7"));
    return ((const struct script *)context)->check;
}

static rr_status refine(struct script script, const char *max_den) {
    return rr_refine(2, sevenths, judge, &script, up_to(max_den), 512, numbers, &numbers[2], &why);
}

static void precision_on_demand(void) {
    CHECK(refine((struct script){2, 0, 1}, "100") == RR_OK && numbers_are("1 2 7"));
    CHECK(refine((struct script){2, 0, 1}, NULL) == RR_LIKELY && numbers_are("1 2 7"));
    CHECK(refine((struct script){2, 0, 0}, NULL) == RR_UNDECIDED && numbers_are("") && why == NULL);
    CHECK(refine((struct script){2, 0, -1}, NULL) == RR_CALLBACK && numbers_are("") &&
          text_is(why, "the check function returned -1"));
    CHECK(refine((struct script){2, 5, 1}, NULL) == RR_CALLBACK &&
          text_is(why, "the compute function returned 5"));
    CHECK(refine((struct script){1, 0, 1}, NULL) == RR_CALLBACK &&
          text_is(why, "the compute function left a value NULL"));
}

static void factors(void) {
    const char *const approximate[] = {"1.000000000000x+.6250000000067y+1.124999999530z+.5000000000000",
                                       "1.000000000000x-1.125000000015y-.3749999995480z-.5000000000000"};
    const char *polynomial = "-16-56*y-48*z+64*x^2-32*x*y+48*x*z-45*y^2-96*y*z-27*z^2";
    CHECK(rr_recover_factors(polynomial, 2, approximate, texts, &texts[2], NULL) == RR_OK);
    CHECK(text_is(texts[0], "x + 5/8*y + 9/8*z + 1/2") && text_is(texts[1], "x - 9/8*y - 3/8*z - 1/2") &&
          text_is(texts[2], "64"));
    CHECK(rr_recover_factors(polynomial, 1, approximate, texts, &texts[2], &why) == RR_UNDECIDED &&
          !texts[0] && !texts[2] && !why);

    /* 4x^2 - 1, from x - 0.501 in two parts, and 2x + 1 with a stray square. */
    const size_t counts[] = {2, 3, 3};
    int32_t exponents[] = {2, 0, 1, 0, 0, 2, 1, 0};
    const rr_number *const coefficients[] = {number("4"),      number("-1"),    number("1"), number("-0.3"),
                                             number("-0.201"), number("1e-12"), number("2"), number("1")};
    CHECK(rr_recover_factor_terms(1, 2, counts, exponents, coefficients, numbers, &numbers[6], NULL) ==
              RR_OK &&
          numbers_are("1 -1/2 0 0 1 1/2 4"));
    CHECK(rr_recover_factor_terms(1, 1, counts, exponents, coefficients, numbers, &numbers[6], NULL) ==
              RR_UNDECIDED &&
          numbers_are(""));
    exponents[0] = -2;
    CHECK(rr_recover_factor_terms(1, 2, counts, exponents, coefficients, numbers, &numbers[6], &why) ==
              RR_INVALID &&
          text_is(why, "an exponent is negative"));
}

static int32_t halve(void *context, size_t n, double *x) {
    for (size_t i = 0; i < n; i++) {
        x[i] /= 2.5;
    }
    return *(const int32_t *)context;
}

static int32_t cancel_late(void *context, double done) { return context != NULL && done > 0.1; }

static void solves(void) {
    const int64_t a[] = {2, 1, 1, 3};
    const int64_t b[] = {1, 2, 2, 4};
    const int64_t starts[] = {0, 2, 4};
    const int64_t columns[] = {0, 1, 0, 1};
    const rr_number *const entries[] = {number("1/2"), number("0"), number("0"), number("1")};
    rr_matrix *sparse = NULL;
    rr_matrix *rhs = NULL;
    int32_t code = 0;
    CHECK(rr_solve_i64(2, a, b, texts, &texts[2], NULL) == RR_OK && text_is(texts[0], "1") &&
          text_is(texts[1], "3") && text_is(texts[2], "5"));
    CHECK(rr_solve_i64(2, b, a, texts, &texts[2], &why) == RR_SINGULAR && !texts[0] && !texts[2] &&
          text_is(why, "the matrix is singular"));
    CHECK(rr_matrix_from_csr(2, starts, columns, a, &sparse, NULL) == RR_OK &&
          rr_matrix_from_numbers(2, 2, entries, &rhs, NULL) == RR_OK);
    CHECK(rr_solve(sparse, rhs, NULL, cancel_late, NULL, numbers, &numbers[4], NULL) == RR_OK &&
          numbers_are("3 -2 -1 4 10"));
    CHECK(rr_solve(sparse, rhs, halve, NULL, &code, numbers, &numbers[4], NULL) == RR_OK &&
          numbers_are("3 -2 -1 4 10"));
    CHECK(rr_solve(sparse, rhs, NULL, cancel_late, &code, numbers, &numbers[4], &why) == RR_CALLBACK &&
          text_is(why, "the progress function returned 1"));
    code = -3;
    CHECK(rr_solve(sparse, rhs, halve, NULL, &code, numbers, &numbers[4], &why) == RR_CALLBACK &&
          text_is(why, "the solver function returned -3"));
    rr_matrix_free(sparse);
    rr_matrix_free(rhs);
}

int main(void) {
    paper();
    exact_numbers();
    general_interface();
    precision_on_demand();
    factors();
    solves();
    release_pool();
    return finish();
}
