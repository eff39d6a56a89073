#include "workload.h"

#include <stdlib.h>
#include <string.h>

#include "ratrec.h"

enum { COUNT = 80, ORDER = 40, DIGITS = 12000 };

struct run {
    uint64_t hash;
    uint64_t random;
    void (*in_callback)(void);
    rr_text *t[ORDER + 1];
    rr_number *n[ORDER + 1];
};

static void mix(struct run *run, const void *data, size_t len) {
    for (size_t i = 0; i < len; i++) {
        run->hash = (run->hash ^ ((const unsigned char *)data)[i]) * 1099511628211U;
    }
}

static void mix_number(struct run *run, const rr_number *number) {
    rr_text *text = NULL;
    rr_number_to_text(number, RR_PART_FRACTION, &text);
    mix(run, rr_text_data(text), rr_text_len(text));
    rr_text_free(text);
}

/* Takes in a status and every handle that the call returned. */
static void took(struct run *run, rr_status status) {
    mix(run, rr_status_message(status), strlen(rr_status_message(status)));
    for (size_t i = 0; i <= ORDER; i++) {
        mix(run, rr_text_data(run->t[i]), rr_text_len(run->t[i]));
        mix_number(run, run->n[i]);
        rr_text_free(run->t[i]), rr_number_free(run->n[i]);
        run->t[i] = NULL, run->n[i] = NULL;
    }
}

static uint64_t draw(struct run *run) {
    return run->random = run->random * 6364136223846793005U + 1442695040888963407U;
}

static void machine_floats(struct run *run) {
    /* Subnormal, signalling NaN, infinity, the largest double and one third come first. */
    uint64_t bits[COUNT] = {3, 0x7FF0000000000001U, 0x7FF0000000000000U, 0x7FEFFFFFFFFFFFFFU,
                            0x3FD5555555555555U};
    uint32_t short_bits[COUNT] = {3, 0x7F800001U, 0x7F800000U, 0x7F7FFFFFU, 0x3EAAAAABU};
    double x[COUNT];
    double errors[COUNT];
    float singles[COUNT];
    struct {
        int64_t num[COUNT];
        int64_t den[COUNT];
        rr_status status[COUNT];
        double tolerances[2];
    } out;
    memset(&out, 0, sizeof out);
    for (size_t i = 0; i < COUNT; i++) {
        bits[i] = i < 5 ? bits[i] : 0x3FC0000000000000U + (draw(run) >> 9);
        short_bits[i] = i < 5 ? short_bits[i] : 0x3E000000U + (uint32_t)(draw(run) >> 38);
        errors[i] = i == 0 ? 0x1p-1073 : 1e-7;
    }
    memcpy(x, bits, sizeof x), memcpy(singles, short_bits, sizeof singles);
#define TOOK(call) (took(run, call), mix(run, &out, sizeof out))
    for (size_t i = 0; i < 6; i++) {
        TOOK(rr_recover(x[i], errors[i], 3000, run->t, run->t + 1));
        TOOK(rr_recover_i64(x[i], errors[i], 3000, out.num, out.den));
        TOOK(rr_recover_i64_f32(singles[i], 0, 3000, out.num, out.den));
        TOOK(rr_nearest_i64(x[i], 3000, out.num, out.den));
        TOOK(rr_error_budget(3000, x[i], out.tolerances));
        TOOK(rr_number_from_f64(x[i], run->n, run->t));
    }
    TOOK(rr_tolerance(170, RR_RULE_ZHANG_FENG, out.tolerances + 1));
    TOOK(rr_recover_array(COUNT, x, 0x1p-1073, 100000000, out.num, out.den, out.status));
    TOOK(rr_recover_array_errors(COUNT, x, errors, 3000, out.num, out.den, out.status));
    TOOK(rr_recover_array_f32(COUNT, singles, 0, 3000, out.num, out.den, out.status));
    TOOK(rr_recover_array_errors_f32(COUNT, singles, errors, 3000, out.num, out.den, out.status));
    TOOK(rr_recover_vector(4, x + 5, 1e-11, 1000000000, out.num, out.den));
    TOOK(rr_precision_str("10^99", out.num, out.den, run->t));
}

static void texts(struct run *run) {
    char *digits = calloc(DIGITS + 1, 1);
    const char *const approximate[] = {"0.9999x - 0.5", "3x + 1.0001"};
    for (size_t i = 0; digits != NULL && i < DIGITS; i++) {
        digits[i] = (char)(i == 1 ? '.' : '0' + (draw(run) >> 40) % 10);
    }
    mix(run, rr_version(), strlen(rr_version()));
    took(run, rr_recover_str(digits, "1.5e-11999", "7^8000", run->t, run->t + 1, run->t + 2));
    took(run, rr_recover_str("0,5", NULL, "9", run->t, run->t + 1, run->t + 2));
    took(run, rr_expand_str("0.8106507864", "171", run->t, run->t + 1, run->t + 2, run->t + 3));
    took(run, rr_convergent_str(digits, 500, run->t, run->t + 1, run->t + 2));
    took(run, rr_tolerance_str("1e30", RR_RULE_UNIQUE, run->t, run->t + 1));
    took(run, rr_tolerance_k_str("1e30", "7", run->t, run->t + 1));
    took(run, rr_recover_factors("6x^2 - x - 1", 2, approximate, run->t, run->t + 2, run->t + 3));
    free(digits);
}

static int32_t called_back(void *context) {
    const struct run *run = context;
    if (run->in_callback != NULL) {
        run->in_callback();
    }
    return 0;
}

static int32_t compute(void *context, int64_t bits, size_t n, rr_interval **values) {
    (void)bits, (void)n;
    return called_back(context) + rr_interval_from_f64(0x1.5555555555555p-2, 0, values, NULL);
}

static int32_t check(void *context, size_t n, const rr_number *const *num, const rr_number *den) {
    (void)n, (void)num, (void)den;
    return called_back(context) + 1;
}

static int32_t progress(void *context, double done) {
    /* The reports before the last follow the clock. */
    if (done >= 1) {
        mix(context, &done, sizeof done);
    }
    return called_back(context);
}

static int32_t leave_as_is(void *context, size_t n, double *x) {
    mix(context, x, n * sizeof *x);
    return called_back(context);
}

static void evidence(struct run *run, const rr_interval *interval, const rr_known *known) {
    rr_result *result = NULL;
    took(run, rr_recover_interval(interval, known, &result, run->t));
    const double chance = rr_result_log10_chance(result);
    const int64_t digits = rr_result_digits_needed(result);
    mix(run, &chance, sizeof chance), mix(run, &digits, sizeof digits);
    mix_number(run, rr_result_fraction(result)), mix_number(run, rr_result_second(result)),
        mix_number(run, rr_result_unique_up_to(result));
    rr_result_free(result);
}

static void general(struct run *run) {
    const int64_t limb = 1000;
    const size_t counts[] = {1, 1};
    const int32_t exponents[] = {2, 2};
    rr_number *numbers[4] = {NULL};
    rr_interval *intervals[6] = {NULL};
    rr_known *known[3] = {NULL};
    int64_t words[4] = {0};
    size_t len = 0;
    int32_t code = 0;
    rr_number_from_text("0.3141592", 9, 0, &numbers[0], NULL);
    rr_number_from_i64(1, 1000000, &numbers[1], NULL);
    rr_number_from_limbs(1, &limb, 1, 0, &numbers[2], NULL);
    rr_number_from_quotient(numbers[0], numbers[2], &numbers[3], NULL);
    rr_interval_from_f64(0x1p-1074, 0, &intervals[0], NULL);
    rr_interval_from_f32(0x1.555556p-2F, 0, &intervals[1], NULL);
    rr_interval_from_text("0.1", 3, RR_FORM_PRINTED_F64, 0, &intervals[2], NULL);
    rr_interval_from_limbs(1, &limb, 1, -12, 20, &intervals[3], NULL);
    rr_interval_from_ball(numbers[0], numbers[1], RR_ENDS_OPEN, &intervals[4], NULL);
    rr_interval_from_ends(numbers[3], numbers[3], RR_ENDS_CLOSED, &intervals[5], NULL);
    rr_interval_widen(intervals[3], numbers[1], numbers[1], NULL);
    rr_known_bounds(numbers[2], NULL, &known[0], NULL);
    rr_known_divides(numbers[2], &known[1], NULL);
    rr_known_nothing(0x1p-1060, &known[2], NULL);
    for (size_t i = 0; i < 18; i++) {
        evidence(run, intervals[i / 3], known[i % 3]);
    }
    took(run, rr_recover_intervals(2, (const rr_interval *const *)intervals + 1, known[0], run->n, run->n + 2,
                                   run->t));
    took(run, rr_refine(1, compute, check, run, known[0], 0, run->n, run->n + 1, run->t));
    took(run, rr_nearest(numbers[0], numbers[2], NULL, run->n, run->t));
    took(run, rr_recover_factor_terms(1, 1, counts, exponents, (const rr_number *const *)numbers, run->n,
                                      run->n + 1, run->t));
    took(run, rr_compare(intervals[1], numbers[2], intervals[4], NULL, &code, words, run->t));
    took(run, rr_number_to_i64(numbers[3], words, words + 1));
    took(run, rr_number_to_limbs(numbers[3], RR_PART_DENOMINATOR, words + 2, 1, &len, &code));
    took(run, rr_number_to_buffer(numbers[2], RR_PART_FRACTION, (char *)(words + 3), 8, &len));
    mix(run, words, sizeof words);
    for (size_t i = 0; i < 6; i++) {
        rr_number_free(i < 4 ? numbers[i] : NULL), rr_interval_free(intervals[i]),
            rr_known_free(i < 3 ? known[i] : NULL);
    }
}

static void solves(struct run *run) {
    int64_t a[ORDER * ORDER];
    const int64_t starts[] = {0, 1};
    rr_matrix *matrices[4] = {NULL};
    rr_number *near_one = NULL;
    for (size_t i = 0; i < sizeof a / sizeof *a; i++) {
        a[i] = (int64_t)(draw(run) >> 54) - 512;
    }
    took(run, rr_solve_i64(ORDER, a, a + 7, run->t, run->t + ORDER, NULL));
    /* Singular in doubles, so the factorisation divides by zero. */
    took(run, rr_solve_i64(2, (const int64_t[]){INT64_MAX, INT64_MAX, INT64_MAX, INT64_MAX - 1}, a, run->t,
                           run->t + 2, NULL));
    rr_number_from_i64(1001, 1000, &near_one, NULL);
    rr_matrix_from_i64(ORDER, ORDER, a, &matrices[0], NULL);
    rr_matrix_from_i64(ORDER, 1, a + 7, &matrices[1], NULL);
    rr_matrix_from_numbers(1, 1, (const rr_number *const *)&near_one, &matrices[2], NULL);
    rr_matrix_from_csr(1, starts, starts, a, &matrices[3], NULL);
    took(run, rr_solve(matrices[0], matrices[1], NULL, progress, run, run->n, run->n + ORDER, run->t));
    took(run, rr_solve(matrices[2], matrices[3], leave_as_is, NULL, run, run->n, run->n + 1, run->t));
    rr_number_free(near_one);
    for (size_t i = 0; i < 4; i++) {
        rr_matrix_free(matrices[i]);
    }
}

/* Takes in a status and all that an answer holds, and frees that. */
static void answered(struct run *run, rr_status status, rr_answer **answer) {
    struct {
        int64_t num[ORDER];
        int64_t den[ORDER];
        rr_status status[ORDER];
        int32_t flags[ORDER];
        double chance[ORDER];
        double error[ORDER];
        double nearest[ORDER];
    } out;
    rr_answer *details = NULL;
    memset(&out, 0, sizeof out);
    took(run, status);
    took(run, rr_answer_text(*answer, RR_NOTATION_LATEX, run->t, run->t + 1));
    took(run, rr_answer_print(*answer, RR_NOTATION_GP, run->t, run->t + 1));
    took(run, rr_answer_value(*answer, 0, 200, run->n, run->t));
    if (rr_answer_len(*answer) <= ORDER) {
        took(run, rr_answer_i64(*answer, out.num, out.den, run->t));
        took(run, rr_answer_evidence(*answer, out.status, out.flags, out.chance, out.error, run->t));
        took(run, rr_answer_doubles(*answer, out.nearest, run->t));
    }
    took(run, rr_answer_details(*answer, 0, &details, run->t));
    took(run, rr_answer_text(details, RR_NOTATION_HEX, run->t, run->t + 1));
    const rr_answer *part = rr_answer_part(*answer, 0);
    const int64_t shape[] = {rr_answer_kind(*answer), rr_answer_extent(*answer, 0), rr_answer_kind(part),
                             rr_answer_field(*answer, rr_answer_name(part)) == part};
    mix(run, &out, sizeof out), mix(run, shape, sizeof shape);
    rr_answer_free(details), rr_answer_free(*answer);
}

static void searches(struct run *run) {
    const double x[] = {0x1.6a09e667f3bcdp0, 0x1.3333333333334p-2, 0x1p-1074};
    const char *const constants[] = {"log(pi)"};
    const int64_t words[] = {0, 3};
    rr_options *options = NULL;
    rr_values *values[3] = {NULL};
    rr_interval *third = NULL;
    rr_number *height = NULL;
    rr_known *known = NULL;
    rr_matrix *matrices[2] = {NULL};
    rr_answer *answer = NULL;
    int64_t found[3] = {0};
    double chance = 0;
    rr_options_new(&options, NULL), rr_values_new(&values[0], NULL), rr_values_new(&values[1], NULL);
    took(run, rr_options_set(options, RR_OPTION_CHANCE, 0x1p-20, run->t));
    rr_values_on_demand(1, compute, run, &values[2], NULL);
    rr_interval_from_f32(0x1.555556p-2F, 0, &third, NULL), rr_number_from_i64(20, 1, &height, NULL);
    rr_values_add_floats(values[0], 1, x, 53, NULL), rr_values_add_floats(values[1], 2, x + 1, 53, NULL);
    rr_values_add_i64(values[1], 1, words + 1, NULL), rr_values_add_text(values[1], 1, "0.25", 4, NULL);
    rr_values_take_bits(values[0], NULL), rr_values_take_bits(values[1], NULL);
    rr_matrix_from_values(2, 2, values[1], NULL, NULL, &matrices[0], NULL);
    rr_matrix_from_values(2, 1, values[0], words, words, &matrices[1], NULL);
    rr_values_add_interval(values[1], third, NULL), rr_known_nothing(0, &known, NULL);
    took(run, rr_explain(third, known, run->t, run->t + 1));
    took(run, rr_guess_vector(1, x + 1, options, found, found + 1, &chance, run->t));
    took(run, rr_search_digits(3, height, found + 2, run->t));
    took(run, rr_search_advice(values[0], 3, 1, height, options, run->t, run->t + 1));
    took(run, rr_values_describe(values[1], 0, NULL, run->t));
    mix(run, found, sizeof found), mix(run, &chance, sizeof chance);
#define ANSWERED(call, ...) answered(run, call(__VA_ARGS__, options, &answer, run->t), &answer)
    ANSWERED(rr_guess, values[1]);
    ANSWERED(rr_identify, values[0], 1, constants);
    ANSWERED(rr_minpoly, values[0], 2, height, NULL);
    ANSWERED(rr_minpoly, values[2], 2, height, NULL);
    ANSWERED(rr_relations, values[1], 0, NULL, NULL);
    ANSWERED(rr_det, matrices[0]);
    ANSWERED(rr_rank, matrices[1]);
    ANSWERED(rr_inverse, matrices[0]);
    ANSWERED(rr_nullspace, matrices[0]);
    ANSWERED(rr_solutions, matrices[0], matrices[1]);
    ANSWERED(rr_solve_rows, matrices[0], matrices[1], 1, words, NULL, NULL);
    ANSWERED(rr_prove, "x^4 + 3 >= 4*x", 0, NULL);
    ANSWERED(rr_semidefinite, matrices[0], matrices[1], 1, (const size_t[]){1}, 2, x);
    ANSWERED(rr_root, 1, (const char *const[]){"x^2 = 2"}, 1, (const char *const[]){"x"}, x, NULL);
    rr_options_set_callbacks(options, NULL, check, run, NULL);
    ANSWERED(rr_guess, values[0]);
    rr_options_cancel(options), rr_options_attach(options);
    took(run, rr_recover_str("0.5", NULL, "9", run->t, run->t + 1, run->t + 2));
    rr_options_attach(NULL), rr_options_free(options);
    rr_interval_free(third), rr_number_free(height), rr_known_free(known);
    for (size_t i = 0; i < 3; i++) {
        rr_values_free(values[i]), rr_matrix_free(i < 2 ? matrices[i] : NULL);
    }
}

static void problems(struct run *run) {
    const double tenths[] = {0x1.999999999999ap-4, 0x1.3333333333333p-2, 0x1.5555555555555p-2, 1};
    const char *const entries[] = {"x", "1", "y", "x - y"};
    const rr_options *options = NULL;
    rr_values *values = NULL;
    rr_values *costs = NULL;
    rr_matrix *a = NULL;
    rr_matrix *column = NULL;
    rr_number *third = NULL;
    rr_answer *answer = NULL;
    int64_t det = 0;
    double nearest = 0;
    rr_values_new(&values, NULL);
    rr_values_add_floats(values, 4, tenths, 53, NULL);
    took(run, rr_matrix_from_values(2, 2, values, NULL, NULL, &a, run->t));
    rr_values_free(values);
    rr_values_new(&values, NULL);
    rr_values_add_floats(values, 2, tenths + 1, 53, NULL);
    rr_guess(values, NULL, &answer, NULL);
    took(run, rr_values_from_answer(answer, &costs, run->t));
    took(run, rr_matrix_from_answer(answer, &column, run->t));
    rr_answer_free(answer);
    rr_number_from_i64(1, 3, &third, NULL);
    took(run, rr_number_to_f64(third, &nearest));
    took(run, rr_det_i64(2, (const int64_t[]){2, 7, 8, 2}, &det));
    mix(run, &nearest, sizeof nearest), mix(run, &det, sizeof det);
    ANSWERED(rr_charpoly, a);
    ANSWERED(rr_eigen, a);
    took(run, rr_explain_factors("x^2 - 2", 2, entries, run->t, run->t + 1));
    ANSWERED(rr_factor, "x^4 - y^4");
    ANSWERED(rr_resultant, "t^2 - x", "t^3 - 2", "t");
    ANSWERED(rr_det_polynomials, 2, entries);
    ANSWERED(rr_optimum, costs, a, values, NULL, NULL, NULL, NULL, NULL, NULL);
    rr_number_free(third);
    rr_values_free(values), rr_values_free(costs);
    rr_matrix_free(a), rr_matrix_free(column);
}

uint64_t workload_digest(void (*in_callback)(void)) {
    struct run run = {14695981039346656037U, 1, in_callback, {NULL}, {NULL}};
    machine_floats(&run);
    texts(&run);
    general(&run);
    solves(&run);
    searches(&run);
    problems(&run);
    return run.hash;
}
