/* Each NULL, zero length, small buffer and value outside its domain gets its status. */
#include <math.h>

#include "check.h"

/* Outputs of every kind, which settle() inspects and frees after each call. */
static rr_text *t[3];
static rr_number *n[3];
static rr_interval *made;
static rr_known *knowledge;
static rr_result *result;
static rr_matrix *matrix;
static rr_text *why;
static int64_t w[2];
static int32_t code;
static double real;
static size_t size;
static char buffer[16];

static int omitted;

/* An error leaves no handle, and an outcome no message. */
static int settle(rr_status status, int expects_message) {
    int handles = (made != NULL) + (knowledge != NULL) + (result != NULL) + (matrix != NULL);
    for (int i = 0; i < 3; i++) {
        handles += (t[i] != NULL) + (n[i] != NULL);
        rr_text_free(t[i]), rr_number_free(n[i]);
        t[i] = NULL, n[i] = NULL;
    }
    const int is_clean =
        (status >= 0 || handles == 0) && (rr_text_len(why) > 0) == (status < 0 && expects_message);
    rr_interval_free(made), rr_known_free(knowledge), rr_result_free(result), rr_matrix_free(matrix),
        rr_text_free(why);
    made = NULL, knowledge = NULL, result = NULL, matrix = NULL, why = NULL;
    return is_clean;
}

static void expect(rr_status status, rr_status expected, const char *call, int line) {
    const int is_clean = settle(status, strstr(call, "&why") != NULL);
    record(status == expected && is_clean, call, rr_status_message(status), line);
}

#define EXPECT(expected, call) expect(call, expected, #call, __LINE__)
/* The k-th pointer that the call requires. */
#define P(k, pointer) (omitted == (k) ? NULL : (pointer))
/* Makes the call whole, then without each of its pointers in turn. */
#define EACH_NULL(count, call)                                                                               \
    for (omitted = 0; omitted <= (count); omitted++)                                                         \
    expect(call, omitted == 0 ? RR_OK : RR_INVALID, #call, __LINE__)

static int32_t half(void *context, int64_t bits, size_t count, rr_interval **values) {
    (void)context, (void)bits;
    return count == 0 ? 0 : rr_interval_from_f64(0.5, 0, values, NULL);
}

static const double x = 0.5;
static const float single = 0.5F;
static const double zero = 0;
static const int64_t ints[] = {0, 1};

static void null_in_short_calls(void) {
    const char *factor = "x";
    EACH_NULL(1, rr_tolerance(9, 0, P(1, &real)));
    EACH_NULL(1, rr_error_budget(9, 1, P(1, &real)));
    EACH_NULL(2, rr_tolerance_str(P(1, "9"), 0, P(2, t), &why));
    EACH_NULL(3, rr_tolerance_k_str(P(1, "9"), P(2, "9"), P(3, t), &why));
    EACH_NULL(3, rr_precision_str(P(1, "9"), P(2, w), P(3, w + 1), &why));
    EACH_NULL(2, rr_recover(x, 0, 9, P(1, t), P(2, t + 1)));
    EACH_NULL(2, rr_recover_i64(x, 0, 9, P(1, w), P(2, w + 1)));
    EACH_NULL(2, rr_recover_i64_f32(single, 0, 9, P(1, w), P(2, w + 1)));
    EACH_NULL(2, rr_nearest_i64(x, 9, P(1, w), P(2, w + 1)));
    EACH_NULL(4, rr_recover_array(1, P(1, &x), 0, 9, P(2, w), P(3, w + 1), P(4, &code)));
    EACH_NULL(4, rr_recover_array_f32(1, P(1, &single), 0, 9, P(2, w), P(3, w + 1), P(4, &code)));
    EACH_NULL(5, rr_recover_array_errors(1, P(1, &x), P(5, &zero), 9, P(2, w), P(3, w + 1), P(4, &code)));
    EACH_NULL(
        5, rr_recover_array_errors_f32(1, P(1, &single), P(5, &zero), 9, P(2, w), P(3, w + 1), P(4, &code)));
    CHECK(w[0] == 0 && w[1] == 0 && code == RR_INVALID);
    EACH_NULL(3, rr_recover_vector(1, P(1, &x), 0, 9, P(2, w), P(3, w + 1)));
    EACH_NULL(4, rr_recover_str(P(1, "0.500"), NULL, P(2, "9"), P(3, t), P(4, t + 1), &why));
    EACH_NULL(5, rr_expand_str(P(1, "0.5"), P(2, "9"), P(3, t), P(4, t + 1), P(5, t + 2), &why));
    EACH_NULL(3, rr_convergent_str(P(1, "0.5"), 1, P(2, t), P(3, t + 1), &why));
    EACH_NULL(
        5, rr_recover_factors(P(1, "x"), 1, P(2, &(const char *){P(3, factor)}), P(4, t), P(5, t + 1), &why));
    EACH_NULL(4, rr_solve_i64(1, P(1, ints + 1), P(2, ints), P(3, t), P(4, t + 1), &why));
}

static void null_in_general_calls(const rr_number *one, rr_interval *span, const rr_known *known,
                                  const rr_matrix *unit) {
    const size_t counts[] = {1, 1};
    const int32_t exponents[] = {1, 1};
    EACH_NULL(2, rr_number_from_text(P(1, "1"), 1, 0, P(2, n), &why));
    EACH_NULL(1, rr_number_from_i64(1, 2, P(1, n), &why));
    EACH_NULL(1, rr_number_from_f64(x, P(1, n), &why));
    EACH_NULL(2, rr_number_from_limbs(1, P(1, ints), 2, 0, P(2, n), &why));
    EACH_NULL(3, rr_number_from_quotient(P(1, one), P(2, one), P(3, n), &why));
    EACH_NULL(3, rr_number_to_i64(P(1, one), P(2, w), P(3, w + 1)));
    EACH_NULL(2, rr_number_to_text(P(1, one), 0, P(2, t)));
    EACH_NULL(3, rr_number_to_buffer(P(1, one), 0, P(2, buffer), 2, P(3, &size)));
    EACH_NULL(4, rr_number_to_limbs(P(1, one), 1, P(2, buffer + 1), 1, P(3, &size), P(4, &code)));
    EACH_NULL(1, rr_interval_from_f64(x, 0, P(1, &made), &why));
    EACH_NULL(1, rr_interval_from_f32(single, 0, P(1, &made), &why));
    EACH_NULL(2, rr_interval_from_text(P(1, "1"), 1, 0, 0, P(2, &made), &why));
    EACH_NULL(2, rr_interval_from_limbs(1, P(1, ints), 2, 0, 0, P(2, &made), &why));
    EACH_NULL(3, rr_interval_from_ball(P(1, one), P(2, one), 0, P(3, &made), &why));
    EACH_NULL(3, rr_interval_from_ends(P(1, one), P(2, one), 0, P(3, &made), &why));
    EACH_NULL(1, rr_interval_widen(P(1, span), NULL, NULL, &why));
    EACH_NULL(2, rr_known_bounds(P(1, one), NULL, P(2, &knowledge), &why));
    EACH_NULL(2, rr_known_divides(P(1, one), P(2, &knowledge), &why));
    EACH_NULL(1, rr_known_nothing(0.5, P(1, &knowledge), &why));
    EACH_NULL(3, rr_recover_interval(P(1, span), P(2, known), P(3, &result), &why));
    EACH_NULL(3, rr_nearest(P(1, one), P(2, one), NULL, P(3, n), &why));
    EACH_NULL(4, rr_compare(P(1, span), NULL, P(2, span), NULL, P(3, &code), P(4, w), &why));
    EACH_NULL(5, rr_recover_intervals(1, P(1, &(const rr_interval *){P(2, span)}), P(3, known), P(4, n),
                                      P(5, n + 1), &why));
    EACH_NULL(4, rr_refine(1, P(1, half), NULL, NULL, P(2, known), 0, P(3, n), P(4, n + 1), &why));
    EACH_NULL(6, rr_recover_factor_terms(1, 1, P(1, counts), P(2, exponents),
                                         P(3, ((const rr_number *[]){one, P(4, one)})), P(5, n), P(6, n + 1),
                                         &why));
    EACH_NULL(2, rr_matrix_from_i64(1, 1, P(1, ints), P(2, &matrix), &why));
    EACH_NULL(3, rr_matrix_from_numbers(1, 1, P(1, &(const rr_number *){P(2, one)}), P(3, &matrix), &why));
    EACH_NULL(4, rr_matrix_from_csr(1, P(1, ints), P(2, ints), P(3, ints), P(4, &matrix), &why));
    EACH_NULL(4, rr_solve(P(1, unit), P(2, unit), NULL, NULL, NULL, P(3, n), P(4, n + 1), &why));
    CHECK(*rr_text_data(NULL) == '\0' && rr_text_len(NULL) == 0 && !rr_result_fraction(NULL) &&
          !rr_result_second(NULL));
    CHECK(!rr_result_unique_up_to(NULL) && rr_result_log10_chance(NULL) == 0 &&
          rr_result_digits_needed(NULL) == 0);
}

static void lengths_and_buffers(const rr_known *known) {
    EXPECT(RR_OK, rr_recover_array(0, NULL, 0, 9, NULL, NULL, NULL));
    EXPECT(RR_OK, rr_recover_array_errors_f32(0, NULL, NULL, 9, NULL, NULL, NULL));
    EXPECT(RR_INVALID, rr_recover_array(0, NULL, -1, 9, NULL, NULL, NULL));
    EXPECT(RR_INVALID, rr_recover_array(SIZE_MAX, &x, 0, 9, w, w + 1, &code));
    EXPECT(RR_OK, rr_recover_vector(0, NULL, 0, 9, NULL, w));
    EXPECT(RR_OK, rr_recover_intervals(0, NULL, known, NULL, n, &why));
    EXPECT(RR_OK, rr_refine(0, half, NULL, NULL, known, 0, NULL, n, &why));
    EXPECT(RR_OK, rr_recover_factors("3", 0, NULL, NULL, t, &why));
    EXPECT(RR_OK, rr_solve_i64(0, NULL, NULL, NULL, t, &why));
    EXPECT(RR_OK, rr_matrix_from_i64(0, 5, NULL, &matrix, &why));
    EXPECT(RR_OK, rr_matrix_from_csr(0, ints, NULL, NULL, &matrix, &why));
    EXPECT(RR_OK, rr_number_from_limbs(0, NULL, 0, 0, n, &why));
    EXPECT(RR_PARSE, rr_number_from_text(NULL, 0, 0, n, &why));
    EXPECT(RR_PARSE, rr_interval_from_text("1\0", 2, 0, 0, &made, &why));
    CHECK(rr_number_to_buffer(number("-1/3"), RR_PART_FRACTION, buffer, 4, &size) == RR_OVERFLOW &&
          size == 4 && buffer[0] == '\0');
    CHECK(rr_number_to_buffer(number("-1/3"), RR_PART_FRACTION, NULL, 0, &size) == RR_OVERFLOW && size == 4);
    CHECK(rr_number_to_buffer(number("-1/3"), RR_PART_FRACTION, buffer, 5, &size) == RR_OK &&
          strcmp(buffer, "-1/3") == 0);
    CHECK(rr_number_to_limbs(number("2^64"), RR_PART_NUMERATOR, w, 1, &size, &code) == RR_OVERFLOW &&
          size == 2 && code == 1);
}

static void domains(const rr_number *one, rr_interval *span, const rr_known *known) {
    EXPECT(RR_INVALID, rr_tolerance(0, 0, &real));
    EXPECT(RR_INVALID, rr_tolerance(9, 2, &real));
    EXPECT(RR_INVALID, rr_tolerance_str("9", -1, t, &why));
    EXPECT(RR_INVALID, rr_error_budget(9, INFINITY, &real));
    EXPECT(RR_INVALID, rr_expand_str("0.5", "0", t, t + 1, t + 2, &why));
    EXPECT(RR_INVALID, rr_convergent_str("0.5", -1, t, t + 1, &why));
    EXPECT(RR_INVALID, rr_nearest_i64(NAN, 9, w, w + 1));
    EXPECT(RR_INVALID, rr_recover_vector(1, &x, NAN, 9, w, w + 1));
    EXPECT(RR_INVALID, rr_number_from_i64(1, 0, n, &why));
    EXPECT(RR_INVALID, rr_number_from_f64(NAN, n, &why));
    EXPECT(RR_INVALID, rr_number_from_quotient(one, number("0"), n, &why));
    EXPECT(RR_INVALID, rr_number_from_text("1", 1, -1, n, &why));
    EXPECT(RR_LIMIT, rr_number_from_text("123", 3, 2, n, &why));
    EXPECT(RR_INVALID, rr_number_to_text(one, 3, t));
    EXPECT(RR_INVALID, rr_number_to_limbs(one, RR_PART_FRACTION, w, 2, &size, &code));
    EXPECT(RR_INVALID, rr_interval_from_text("1", 1, 3, 0, &made, &why));
    EXPECT(RR_INVALID, rr_interval_from_limbs(1, ints, 2, 0, -1, &made, &why));
    EXPECT(RR_INVALID, rr_interval_from_ball(one, one, 4, &made, &why));
    EXPECT(RR_INVALID, rr_interval_widen(span, one, number("-1"), &why));
    EXPECT(RR_OK, rr_recover_interval(span, known, &result, &why));
    EXPECT(RR_INVALID, rr_known_bounds(number("2.5"), NULL, &knowledge, &why));
    EXPECT(RR_INVALID, rr_known_nothing(-1, &knowledge, &why));
    EXPECT(RR_INVALID, rr_refine(1, half, NULL, NULL, known, -1, n, n + 1, &why));
    EXPECT(RR_INVALID, rr_matrix_from_csr(1, (const int64_t[]){0, -1}, ints, ints, &matrix, &why));
    EXPECT(RR_INVALID, rr_matrix_from_csr(1, ints, (const int64_t[]){-1}, ints, &matrix, &why));
    EXPECT(RR_PARSE, rr_recover_factors("x", 1, (const char *[]){"x\xff"}, t, t + 1, &why));
    CHECK(rr_recover_str("0.5\xc3", NULL, "9", t, t + 1, &why) == RR_PARSE &&
          text_is(why, "x: the text is not UTF-8 (at byte 3)"));
}

int main(void) {
    rr_matrix *unit = NULL;
    rr_interval *span = interval("1/2");
    CHECK(rr_matrix_from_i64(1, 1, ints + 1, &unit, NULL) == RR_OK);
    null_in_short_calls();
    null_in_general_calls(number("1"), span, up_to("9"), unit);
    lengths_and_buffers(up_to("9"));
    domains(number("1"), span, up_to("9"));
    rr_matrix_free(unit);
    release_pool();
    return finish();
}
