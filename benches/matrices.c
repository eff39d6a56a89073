/* Long entries, determinants, ranks and null spaces beside FLINT; threads; very large systems. */
#include <flint/fmpq.h>
#include <flint/fmpq_mat.h>
#include <flint/fmpz_mat.h>
#include <flint/ulong_extras.h>
#include <string.h>

#include "harness.h"
#include "ratrec.h"

static flint_rand_t state;
static fmpq_mat_t a, b;
static fmpz_mat_t whole;
static rr_matrix *our_a, *our_b;
static rr_options *options;
static rr_answer *answer;

static rr_matrix *converted(const fmpq_mat_t matrix) {
    rr_values *values = NULL;
    rr_matrix *made = NULL;
    const slong rows = fmpq_mat_nrows(matrix), columns = fmpq_mat_ncols(matrix);
    rr_values_new(&values, NULL);
    for (slong at = 0; at < rows * columns; at++) {
        const fmpq *entry = fmpq_mat_entry(matrix, at / columns, at % columns);
        char *text = fmpq_get_str(NULL, 10, entry);
        const int64_t word = fmpz_get_si(fmpq_numref(entry));
        const int is_word = fmpz_is_one(fmpq_denref(entry)) && fmpz_fits_si(fmpq_numref(entry));
        require((is_word ? rr_values_add_i64(values, 1, &word, NULL)
                         : rr_values_add_text(values, 1, text, strlen(text), NULL)) == RR_OK,
                "a value");
        flint_free(text);
    }
    require(rr_matrix_from_values((size_t)rows, (size_t)columns, values, NULL, NULL, &made, NULL) == RR_OK,
            "a matrix");
    rr_values_free(values);
    return made;
}

#define ASK(call, ...)                                                                                       \
    (rr_answer_free(answer), require(call(__VA_ARGS__, options, &answer, NULL) == RR_OK, #call))
static void our_solve(void) { ASK(rr_solve_rows, our_a, our_b, 0, NULL, NULL, NULL); }
static void our_first(void) { ASK(rr_solve_rows, our_a, our_b, 1, (const int64_t[]){0}, NULL, NULL); }
static void our_det(void) { ASK(rr_det, our_a); }
static void our_rank(void) { ASK(rr_rank, our_a); }
static void our_nullspace(void) { ASK(rr_nullspace, our_a); }

static void on_two_threads(void) {
    rr_options_set(options, RR_OPTION_THREADS, 2, NULL), our_solve(),
        rr_options_set(options, RR_OPTION_THREADS, 1, NULL);
}

/* The first entry of FLINT's answer, or for a null space its size. */
static fmpq_t theirs;

static void flint_solve(void) {
    fmpq_mat_t x;
    fmpq_mat_init(x, fmpq_mat_nrows(b), 1);
    require(fmpq_mat_solve(x, a, b), "fmpq_mat_solve");
    fmpq_set(theirs, fmpq_mat_entry(x, 0, 0)), fmpq_mat_clear(x);
}

static void flint_det(void) { fmpq_one(theirs), fmpz_mat_det(fmpq_numref(theirs), whole); }

static void flint_rank(void) { fmpq_set_si(theirs, fmpz_mat_rank(whole), 1); }

static void flint_nullspace(void) {
    fmpz_mat_t basis;
    fmpz_mat_init(basis, fmpz_mat_ncols(whole), fmpz_mat_ncols(whole));
    fmpq_set_si(theirs, fmpz_mat_nullspace(basis, whole) * fmpz_mat_ncols(whole), 1);
    fmpz_mat_clear(basis);
}

enum { FRACTIONS = -1, HILBERT = -2, DEFICIENT = -3, PRIMES = -4 };

/* kind is the digits of an entry, or one of the above. */
static void fill(slong rows, slong columns, slong kind) {
    fmpz_t bound;
    fmpz_init(bound), fmpz_ui_pow_ui(bound, 10, (ulong)(kind > 0 ? kind : 3));
    fmpq_mat_init(a, rows, columns), fmpq_mat_init(b, rows, 1), fmpz_mat_init(whole, rows, columns);
    for (slong i = 0, prime = (1L << 28) - 58 * rows; i < rows; i++) {
        prime = (slong)n_nextprime((ulong)prime, 1);
        fmpq_set_si(fmpq_mat_entry(b, i, 0), uniform_between(-1000, 1000), 1);
        for (slong j = 0; j < columns; j++) {
            fmpq *entry = fmpq_mat_entry(a, i, j);
            fmpz_randm(fmpq_numref(entry), state, bound);
            fmpq_mul_si(entry, entry, (uniform() < 0.5 ? -1 : 1) * (kind == PRIMES ? prime : 1));
            if (kind == FRACTIONS || kind == HILBERT) {
                fmpq_set_si(entry, kind == HILBERT ? 1 : uniform_between(-999, 999),
                            (ulong)(kind == HILBERT ? i + j + 1 : uniform_between(100, 999)));
            } else if (kind == DEFICIENT && i >= rows - 10) {
                fmpq_add(entry, fmpq_mat_entry(a, i - 20, j), fmpq_mat_entry(a, i - 40, j));
            }
            fmpz_set(fmpz_mat_entry(whole, i, j), fmpq_numref(entry));
        }
    }
    our_a = converted(a), our_b = converted(b), fmpz_clear(bound);
}

static void release(void) {
    fmpq_mat_clear(a), fmpq_mat_clear(b), fmpz_mat_clear(whole), rr_matrix_free(our_a), rr_matrix_free(our_b);
}

static void report(const char *name, slong rows, slong columns, slong kind, job_fn ours, job_fn peer) {
    const job_fn jobs[] = {ours, peer};
    double best[2];
    rr_text *text = NULL;
    fill(rows, columns, kind);
    race(jobs, 2, 0.7, best);
    char *expected = fmpq_get_str(NULL, 10, theirs);
    rr_answer_text(answer, RR_NOTATION_SYMPY, &text, NULL);
    require(ours == our_nullspace ? fmpq_equal_si(theirs, (slong)rr_answer_len(answer))
                                  : strncmp(rr_text_data(text), expected, strlen(expected)) == 0,
            name);
    printf("| %s | %.1f | %.2f |\n", name, 1e3 * best[0], best[1] / best[0]);
    rr_text_free(text), flint_free(expected), release();
}

/* Trefethen's matrix with the first unit vector, or a bidiagonal one with ones. */
static void sparse_system(size_t n, int is_trefethen) {
    const size_t room = n * (is_trefethen ? 40 : 2);
    int64_t *rows = calloc(3 * room, sizeof *rows), *columns = rows + room, *entries = columns + room;
    size_t count = 0;
    rr_values *values = NULL;
    require(rows != NULL, "memory");
    for (int64_t i = 0, prime = 2; i < (int64_t)n; i++) {
        rows[count] = columns[count] = i, entries[count++] = prime;
        for (int64_t step = 1; step <= i && (is_trefethen || step == 1); step *= 2) {
            rows[count] = i, columns[count] = i - step, entries[count++] = is_trefethen ? 1 : -2;
            if (is_trefethen) {
                rows[count] = i - step, columns[count] = i, entries[count++] = 1;
            }
        }
        prime = is_trefethen ? (int64_t)n_nextprime((ulong)prime, 1) : prime;
    }
    rr_values_new(&values, NULL), rr_values_add_i64(values, count, entries, NULL);
    rr_matrix_from_values(n, n, values, rows, columns, &our_a, NULL);
    rr_values_free(values), rr_values_new(&values, NULL),
        rr_values_add_i64(values, 1, (const int64_t[]){1}, NULL);
    rr_matrix_from_values(n, 1, values, rows, columns, &our_b, NULL);
    rr_values_free(values), free(rows);
}

static size_t order;

static void run_large(void) {
    sparse_system(order, order < 1000000);
    const double start = seconds_now();
    order < 1000000 ? our_first() : our_solve();
    const double took = seconds_now() - start;
    rr_text *text = NULL;
    fmpq_t first;
    rr_answer_text(answer, RR_NOTATION_SYMPY, &text, NULL), fmpq_init(first);
    require(fmpq_set_str(first, strndup(rr_text_data(text), strcspn(rr_text_data(text), "\n")), 10) == 0,
            "a fraction");
    printf("| %s, order %zu | %.12f | %zu | %.2f ",
           order < 1000000 ? "Trefethen, entry (1, 1)" : "bidiagonal", order, fmpq_get_d(first),
           fmpz_sizeinbase(fmpq_denref(first), 10), took);
    (void)fflush(stdout);
}

int main(void) {
    const size_t orders[] = {1000000, 2000, 20000};
    double best[2];
    (void)setvbuf(stdout, NULL, _IOLBF, 0);
    flint_rand_init(state), fmpq_init(theirs), rr_options_new(&options, NULL);
    puts("| System | First entry | Digits of its denominator | s | Peak, MB |\n|---|---|---|---|---|");
    for (size_t i = 0; i < (getenv("RATREC_BENCH_LONG") != NULL ? 3U : 2U); i++) {
        order = orders[i];
        printf("| %.0f |\n", peak_megabytes(run_large));
    }
    puts("\n| Job | ratrec, ms | Over FLINT |\n|---|---|---|");
    report("solve, order 100, 20 digits", 100, 100, 20, our_solve, flint_solve);
    report("solve, order 100, 100 digits", 100, 100, 100, our_solve, flint_solve);
    report("solve, order 100, three-digit fractions", 100, 100, FRACTIONS, our_solve, flint_solve);
    report("solve, Hilbert 200", 200, 200, HILBERT, our_solve, flint_solve);
    report("solve, order 10, 1,000 digits", 10, 10, 1000, our_solve, flint_solve);
    report("solve, order 2, 100,000 digits", 2, 2, 100000, our_solve, flint_solve);
    report("solve, order 2, 1,000,000 digits", 2, 2, 1000000, our_solve, flint_solve);
    report("determinant, order 500", 500, 500, 3, our_det, flint_det);
    report("determinant, order 100, a 28-bit prime in each row", 100, 100, PRIMES, our_det, flint_det);
    report("rank, order 500", 500, 500, 3, our_rank, flint_rank);
    report("rank 490, order 500", 500, 500, DEFICIENT, our_rank, flint_rank);
    report("null space, 290 × 300", 290, 300, 3, our_nullspace, flint_nullspace);
    fill(1000, 1000, 3);
    race((const job_fn[]){our_solve, on_two_threads}, 2, 10, best);
    printf("\nAt order 1,000 two threads are %.2f times as fast as one.\n", best[0] / best[1]);
    return 0;
}
