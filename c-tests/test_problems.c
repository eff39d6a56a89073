/* The calls that take a problem's data: floats as they were meant, spectra, factors and linear programs. */
#include <math.h>

#include "answers.h"

static rr_values *floats(size_t n, const double *x) {
    rr_values *list = NULL;
    CHECK(rr_values_new(&list, NULL) == RR_OK && rr_values_add_floats(list, n, x, 53, NULL) == RR_OK);
    return list;
}

static void floats_as_meant(void) {
    rr_values *tenths = floats(9, (const double[]){0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9});
    rr_values *computed = floats(2, (const double[]){1, 0.30000000000000004});
    rr_matrix *a = NULL;
    CHECK(rr_matrix_from_values(3, 3, tenths, NULL, NULL, &a, NULL) == RR_OK);
    CHECK(rr_rank(a, NULL, &answer, NULL) == RR_OK && answer_prints("2"));
    rr_matrix_free(a);
    CHECK(rr_values_take_bits(tenths, NULL) == RR_OK && rr_values_take_bits(NULL, NULL) == RR_INVALID);
    CHECK(rr_matrix_from_values(3, 3, tenths, NULL, NULL, &a, NULL) == RR_OK);
    CHECK(rr_rank(a, NULL, &answer, NULL) == RR_OK && answer_prints("3"));
    rr_matrix_free(a);
    answer = NULL;
    CHECK(rr_matrix_from_values(1, 2, computed, NULL, NULL, &a, &why) == RR_INVALID &&
          says("row 0, column 1"));
    rr_values_free(tenths);
    rr_values_free(computed);
}

static void an_answer_is_the_next_question(void) {
    rr_values *table = floats(4, (const double[]){2.0 / 3, 0.30000000000000004, 1.0 / 7, 0.5});
    rr_values *again = NULL;
    rr_matrix *a = NULL;
    double x[4] = {0};
    rr_values_describe(table, 2, NULL, NULL);
    CHECK(rr_guess(table, NULL, &answer, NULL) == RR_LIKELY);
    CHECK(rr_matrix_from_answer(answer, &a, NULL) == RR_OK &&
          rr_values_from_answer(answer, &again, NULL) == RR_OK);
    CHECK(rr_answer_doubles(answer, x, NULL) == RR_OK && x[1] == 0.3 && answer_prints("2/3 3/10\n1/7 1/2"));
    CHECK(rr_inverse(a, NULL, &answer, NULL) == RR_OK && answer_prints("105/61 -63/61\n-30/61 140/61"));
    CHECK(rr_guess(again, NULL, &answer, NULL) == RR_LIKELY && answer_prints("2/3 3/10\n1/7 1/2"));
    rr_matrix_free(a);
    rr_values_free(again);
    rr_values_free(table);
    CHECK(rr_matrix_from_answer(NULL, &a, NULL) == RR_INVALID &&
          rr_values_from_answer(NULL, &again, NULL) == RR_INVALID);
    CHECK(rr_answer_doubles(NULL, x, NULL) == RR_INVALID &&
          rr_answer_print(NULL, 0, NULL, NULL) == RR_INVALID);
}

static void a_candidate_is_no_answer(void) {
    int64_t num = 1;
    int64_t den = 1;
    double x = 0;
    rr_number *value = NULL;
    rr_matrix *a = NULL;
    CHECK(rr_guess(values("4.000000010662261"), NULL, &answer, NULL) == RR_AMBIGUOUS);
    CHECK(field_is(answer, "candidates", "4\n"));
    CHECK(rr_answer_i64(answer, &num, &den, NULL) == RR_OK && num == 0 && den == 0);
    CHECK(rr_answer_doubles(answer, &x, NULL) == RR_OK && isnan(x));
    CHECK(rr_answer_value(answer, 0, 53, &value, NULL) == RR_INVALID && value == NULL);
    CHECK(rr_matrix_from_answer(answer, &a, NULL) == RR_INVALID && answer_prints("?"));
}

static void words_and_doubles(void) {
    int64_t det = 0;
    double x = 0;
    CHECK(rr_det_i64(2, (const int64_t[]){2, 7, 8, 2}, &det) == RR_OK && det == -52);
    CHECK(rr_det_i64(2, (const int64_t[]){INT64_MAX, 0, 0, 2}, &det) == RR_OVERFLOW && det == 0);
    CHECK(rr_det_i64(0, NULL, &det) == RR_OK && det == 1 && rr_det_i64(1, NULL, &det) == RR_INVALID);
    CHECK(rr_number_to_f64(number("1/3"), &x) == RR_OK && x == 1.0 / 3);
    CHECK(rr_number_to_f64(number("-1e400"), &x) == RR_OK && x == -INFINITY);
    CHECK(rr_number_to_f64(NULL, &x) == RR_INVALID);
}

static void spectra(void) {
    rr_matrix *a = NULL;
    rr_answer *vectors = NULL;
    double parts[2] = {0};
    rr_matrix_from_i64(2, 2, (const int64_t[]){1, 1, 1, -1}, &a, NULL);
    CHECK(rr_charpoly(a, NULL, &answer, NULL) == RR_OK && answer_is(RR_NOTATION_SYMPY, "-2\n0\n1\n"));
    CHECK(rr_eigen(a, NULL, &answer, NULL) == RR_OK);
    const rr_answer *larger = rr_answer_part(answer, 1);
    CHECK(rr_answer_kind(larger) == RR_KIND_ALGEBRAIC && field_is(larger, "multiplicity", "1\n"));
    CHECK(rr_answer_doubles(rr_answer_field(larger, "value"), parts, NULL) == RR_OK && parts[0] == sqrt(2));
    CHECK(rr_answer_details(rr_answer_field(larger, "vectors"), 0, &vectors, NULL) == RR_OK);
    CHECK(rr_answer_part(rr_answer_part(vectors, 0), 1) != NULL && rr_answer_part(vectors, 1) == NULL);
    CHECK(answer_prints("-sqrt(2)\nsqrt(2)"));
    rr_answer_free(vectors);
    rr_matrix_free(a);
    CHECK(rr_eigen(NULL, NULL, &answer, &why) == RR_INVALID && says("a is NULL"));
    CHECK(rr_charpoly(NULL, NULL, &answer, &why) == RR_INVALID && says("a is NULL"));
}

static void polynomials(void) {
    const char *const entries[] = {"x", "1", "2", "x + 3"};
    CHECK(rr_factor("2*x^2 - 2*y^2", NULL, &answer, NULL) == RR_OK && field_is(answer, "constant", "2\n"));
    CHECK(field_is(rr_answer_part(rr_answer_field(answer, "factors"), 1), "multiplicity", "1\n"));
    rr_answer_free(answer);
    CHECK(rr_resultant("t - x", "t^2 - 2", "t", NULL, &answer, NULL) == RR_OK && answer_prints("x**2 - 2"));
    CHECK(rr_det_polynomials(2, entries, NULL, &answer, NULL) == RR_OK && answer_prints("x**2 + 3*x - 2"));
    rr_text *reason = NULL;
    CHECK(rr_explain_factors("x^2 - 2", 1, entries, &reason, NULL) == RR_OK && !text_is(reason, ""));
    CHECK(rr_explain_factors("x", 1, entries, &reason, NULL) == RR_OK && text_is(reason, ""));
    CHECK(rr_explain_factors("x", 1, NULL, &reason, NULL) == RR_INVALID && reason == NULL);
    CHECK(rr_factor(NULL, NULL, &answer, &why) == RR_INVALID && says("NULL"));
    CHECK(rr_resultant("t", "t", NULL, NULL, &answer, &why) == RR_INVALID && says("unknown is NULL"));
    CHECK(rr_det_polynomials(1, NULL, NULL, &answer, &why) == RR_INVALID && says("NULL"));
}

static void linear_programs(void) {
    rr_values *ones = floats(2, (const double[]){1, 1});
    rr_values *falling = floats(2, (const double[]){-1, 0});
    rr_values *small = floats(2, (const double[]){0.1, 0.1});
    rr_values *open = floats(1, (const double[]){INFINITY});
    rr_values *start = floats(2, (const double[]){0.2, 0.4000000001});
    rr_matrix *a = NULL;
    rr_matrix_from_i64(2, 2, (const int64_t[]){3, 1, 1, 2}, &a, NULL);
    CHECK(rr_optimum(ones, a, ones, open, NULL, NULL, start, NULL, values("0 1"), NULL, &answer, NULL) ==
          RR_OK);
    CHECK(field_is(answer, "kind", "optimal\n") && field_is(answer, "value", "3/5\n"));
    CHECK(field_is(answer, "x", "1/5\n2/5\n") && field_is(answer, "duals", "1/5\n2/5\n"));
    rr_answer_free(answer);
    CHECK(rr_optimum(ones, a, ones, NULL, NULL, small, NULL, NULL, NULL, NULL, &answer, NULL) == RR_OK);
    CHECK(field_is(answer, "kind", "infeasible\n"));
    rr_answer_free(answer);
    CHECK(rr_optimum(falling, a, ones, NULL, NULL, NULL, NULL, NULL, NULL, NULL, &answer, NULL) == RR_OK);
    CHECK(field_is(answer, "kind", "unbounded\n"));
    rr_answer_free(answer);
    CHECK(rr_optimum(ones, a, open, NULL, NULL, NULL, NULL, NULL, NULL, NULL, &answer, &why) == RR_INVALID &&
          says("entry 0 of the rows' lower bounds"));
    CHECK(rr_optimum(NULL, a, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, &answer, &why) == RR_INVALID &&
          says("c is NULL"));
    rr_matrix_free(a);
    rr_values *const lists[] = {ones, falling, small, open, start};
    for (size_t i = 0; i < 5; i++) {
        rr_values_free(lists[i]);
    }
}

int main(void) {
    floats_as_meant();
    an_answer_is_the_next_question();
    a_candidate_is_no_answer();
    words_and_doubles();
    spectra();
    polynomials();
    linear_programs();
    values(NULL);
    release_pool();
    return finish();
}
