/* The calls that take lists of values and options, and give answers. */
#include <math.h>
#include <pthread.h>

#include "answers.h"

static void guesses(void) {
    enum { MANY = 5000 };
    static double x[MANY];
    static int64_t num[MANY];
    int64_t den = 0;
    double chance = 0;
    CHECK(rr_guess(values("0.30000000000000004 -0x2/0x6 7"), NULL, &answer, NULL) == RR_LIKELY &&
          answer_is(RR_NOTATION_HEX, "0x3/0xa\n-0x1/0x3\n0x7\n"));
    CHECK(rr_guess(values("0.25 nan"), NULL, &answer, NULL) == RR_AMBIGUOUS &&
          answer_is(RR_NOTATION_SYMPY, "1/4\n\n"));
    CHECK(rr_guess(values("0.25 1,5"), NULL, &answer, &why) == RR_PARSE && says("entry 1"));
    CHECK(rr_guess(NULL, NULL, &answer, &why) == RR_INVALID && says("values is NULL"));
    CHECK(rr_guess(values("1"), NULL, NULL, &why) == RR_INVALID && says("answer is NULL"));
    for (int i = 0; i < MANY; i++) {
        x[i] = (i - 99) / 1237.0 * (1 + 1e-14 * (i % 3));
    }
    CHECK(rr_guess_vector(MANY, x, NULL, num, &den, &chance, NULL) == RR_LIKELY && den == 1237 &&
          num[MANY - 1] == MANY - 100 && chance < -6);
    x[4321] = sqrt(2);
    CHECK(rr_guess_vector(MANY, x, NULL, num, &den, &chance, NULL) == RR_AMBIGUOUS && den == 0 &&
          num[0] == 0);
    x[4321] = NAN;
    CHECK(rr_guess_vector(MANY, x, NULL, num, &den, &chance, NULL) == RR_INVALID && num[0] == 0);
    CHECK(rr_guess_vector(1, x, NULL, NULL, &den, &chance, NULL) == RR_INVALID);
}

static void algebra(void) {
    const char *const bad[] = {"zeta(", NULL};
    rr_matrix *a = NULL;
    CHECK(rr_identify(values("1.0823232337111381"), 0, NULL, NULL, &answer, NULL) == RR_LIKELY &&
          answer_is(RR_NOTATION_GP, "Pi^4/90\n"));
    CHECK(rr_identify(values("1"), 1, bad, NULL, &answer, &why) == RR_PARSE && says("a constant"));
    CHECK(rr_identify(values("1"), 1, bad + 1, NULL, &answer, &why) == RR_INVALID && says("NULL"));
    CHECK(rr_minpoly(values("1.2599210498948731647672"), 4, number("100"), NULL, NULL, &answer, NULL) ==
              RR_OK &&
          answer_is(RR_NOTATION_SYMPY, "-2\n0\n0\n1\n"));
    CHECK(rr_minpoly(values("3.14159265358979"), 2, number("100"), NULL, NULL, &answer, NULL) ==
              RR_NO_FRACTION &&
          rr_answer_field(answer, "reason") != NULL && answer_is(RR_NOTATION_SYMPY, ""));
    CHECK(rr_minpoly(values("1"), 513, NULL, NULL, NULL, &answer, &why) == RR_LIMIT && says("max_degree"));
    CHECK(rr_relations(values("1 2 3"), 1, NULL, NULL, NULL, &answer, &why) == RR_INVALID &&
          says("imaginary"));
    CHECK(rr_matrix_from_values(2, 2, values("0.1 1/3 2 1e30"), NULL, NULL, &a, NULL) == RR_OK);
    CHECK(rr_det(a, NULL, &answer, NULL) == RR_OK &&
          answer_is(RR_NOTATION_SYMPY, "299999999999999999999999999998/3\n"));
    CHECK(rr_solve_rows(a, a, 1, (const int64_t[]){-1}, NULL, NULL, NULL, &answer, &why) == RR_INVALID &&
          says("row"));
    CHECK(rr_solutions(a, NULL, NULL, &answer, &why) == RR_INVALID && says("b is NULL"));
    rr_matrix_free(a);
    CHECK(rr_matrix_from_values(2, 2, values("1"), (const int64_t[]){2}, (const int64_t[]){0}, &a, &why) ==
              RR_INVALID &&
          says("outside"));
    CHECK(rr_matrix_from_values(2, 2, values("1"), NULL, NULL, &a, &why) == RR_INVALID &&
          says("rows times columns"));
}

static void errors_and_shapes(void) {
    rr_values *table = NULL;
    rr_values_new(&table, NULL);
    rr_values_add_floats(table, 4, (const double[]){0.5 + 1e-9, 1.0 / 3 - 1e-9, 0.25, 0.2 + 2e-9}, 53, NULL);
    CHECK(rr_values_describe(table, 2, values("1e-8"), NULL) == RR_OK);
    CHECK(rr_guess(table, NULL, &answer, NULL) == RR_LIKELY &&
          answer_is(RR_NOTATION_SYMPY, "1/2\n1/3\n1/4\n1/5\n"));
    CHECK(rr_values_describe(table, 2, values("0"), NULL) == RR_OK);
    CHECK(rr_guess(table, NULL, &answer, NULL) == RR_AMBIGUOUS);
    rr_answer_free(answer), rr_values_free(table);
    CHECK(rr_values_describe(NULL, 0, NULL, NULL) == RR_INVALID);
    CHECK(rr_answer_part(NULL, 0) == NULL && rr_answer_field(NULL, NULL) == NULL &&
          rr_answer_extent(NULL, 0) < 0);
}

static void proofs(void) {
    const char *const names[] = {"x"};
    const size_t sizes[] = {2};
    const double near[] = {1.0000001, 1.9999999, 1.9999999, 4.0000001};
    rr_matrix *a = NULL;
    rr_matrix *b = NULL;
    CHECK(rr_prove("x^3 + 2 >= 3*x", 1, (const char *const[]){"x >= 0"}, NULL, &answer, NULL) == RR_OK);
    CHECK(rr_answer_kind(answer) == RR_KIND_RECORD && field_is(answer, "holds", "1\n"));
    rr_answer_free(answer);
    CHECK(rr_prove("x^2 > 0", 0, NULL, NULL, &answer, NULL) == RR_OK && field_is(answer, "holds", "0\n") &&
          field_is(rr_answer_field(answer, "counterexample"), "x", "0\n"));
    rr_answer_free(answer);
    CHECK(rr_prove(NULL, 0, NULL, NULL, &answer, &why) == RR_INVALID && says("claim is NULL"));
    CHECK(rr_prove("x >= 0", 1, NULL, NULL, &answer, &why) == RR_INVALID && says("NULL"));
    CHECK(rr_root(1, (const char *const[]){"x^2 = 2"}, 1, names, near, NULL, NULL, &answer, NULL) == RR_OK &&
          field_is(answer, "polynomial", "-2\n0\n1\n") &&
          field_is(rr_answer_field(answer, "coordinates"), "x", "0\n1\n"));
    rr_answer_free(answer);
    CHECK(rr_root(1, names, 1, names, NULL, NULL, NULL, &answer, &why) == RR_INVALID && says("NULL"));
    rr_matrix_from_values(3, 4, values("1 0 0 0 0 1 1 0 0 0 0 1"), NULL, NULL, &a, NULL);
    rr_matrix_from_values(3, 1, values("1 4 4"), NULL, NULL, &b, NULL);
    CHECK(rr_semidefinite(a, b, 1, sizes, 4, near, NULL, &answer, NULL) == RR_OK);
    const rr_answer *block = rr_answer_part(rr_answer_field(answer, "blocks"), 0);
    int64_t num[4] = {0};
    int64_t den[4] = {0};
    CHECK(rr_answer_extent(block, 0) == 2 && rr_answer_extent(block, 1) == 2 &&
          rr_answer_i64(block, num, den, NULL) == RR_OK && num[1] == 2 && num[3] == 4 && den[3] == 1);
    rr_answer_free(answer);
    CHECK(rr_semidefinite(a, b, 1, NULL, 4, near, NULL, &answer, &why) == RR_INVALID && says("NULL"));
    rr_matrix_free(a), rr_matrix_free(b);
}

static int32_t cancel_and_go_on(void *options, double done) {
    (void)done;
    rr_options_cancel(options);
    return 0;
}

/* Left alone, the search takes minutes. */
static void cancelling(void) {
    enum { DIGITS = 50000 };
    static char text[DIGITS];
    uint64_t state = 1;
    rr_options *options = NULL;
    rr_values *list = NULL;
    for (size_t i = 0; i < DIGITS; i++) {
        state = state * 6364136223846793005U + 1;
        text[i] = (char)(i == 1 ? '.' : '1' + (state >> 40U) % 9);
    }
    rr_options_new(&options, NULL), rr_values_new(&list, NULL),
        rr_values_add_text(list, 1, text, DIGITS, NULL);
    CHECK(rr_options_set(options, RR_OPTION_THREADS, 0.5, NULL) == RR_INVALID &&
          rr_options_set(options, RR_OPTION_EFFORT, NAN, NULL) == RR_INVALID);
    rr_options_set_callbacks(options, cancel_and_go_on, NULL, options, NULL);
    CHECK(rr_minpoly(list, 400, NULL, NULL, options, &answer, &why) == RR_CALLBACK && says("cancelled"));
    rr_values_free(list), rr_options_free(options);
}

#ifdef __GLIBC__
static int32_t end_thread(void *context, int64_t bits, size_t n, rr_interval **intervals) {
    (void)bits, (void)n;
    rr_interval_from_f64(0.5, 0, intervals, NULL);
    pthread_exit(context);
}

static void *refine_until_ended(void *known) {
    rr_number *found[2];
    rr_refine(1, end_thread, NULL, NULL, known, 0, found, found + 1, NULL);
    return known;
}

static void a_thread_ends_in_a_callback(void) {
    pthread_t thread;
    void *result = NULL;
    CHECK(pthread_create(&thread, NULL, refine_until_ended, up_to(NULL)) == 0 &&
          pthread_join(thread, &result) == 0);
    CHECK(result == PTHREAD_CANCELED); // NOLINT(performance-no-int-to-ptr): POSIX defines it so.
}
#endif

int main(void) {
    guesses();
    algebra();
    errors_and_shapes();
    proofs();
    cancelling();
#ifdef __GLIBC__
    a_thread_ends_in_a_callback();
#else
    puts("The end of a thread in a callback is not tested: it needs glibc.");
#endif
    values(NULL), release_pool();
    return finish();
}
