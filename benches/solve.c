/* Exact solves with decimal text out, beside FLINT. */
#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>
#include <string.h>

#include "harness.h"
#include "ratrec.h"

enum { LARGEST = 1000 };

static int64_t a[LARGEST * LARGEST], b[LARGEST];
static size_t n, answer_bytes;

static void run_ratrec(void) {
    static rr_text *num[LARGEST];
    rr_text *den = NULL;
    require(rr_solve_i64(n, a, b, num, &den, NULL) == RR_OK, "rr_solve_i64");
    answer_bytes = rr_text_len(den);
    for (size_t i = 0; i < n; i++) {
        answer_bytes += rr_text_len(num[i]);
        rr_text_free(num[i]);
    }
    rr_text_free(den);
}

static void run_flint(void) {
    const slong order = (slong)n;
    fmpz_mat_t matrix, rhs, x;
    fmpz_t den;
    fmpz_mat_init(matrix, order, order), fmpz_mat_init(rhs, order, 1), fmpz_mat_init(x, order, 1),
        fmpz_init(den);
    for (slong i = 0; i < order; i++) {
        fmpz_set_si(fmpz_mat_entry(rhs, i, 0), b[i]);
        for (slong j = 0; j < order; j++) {
            fmpz_set_si(fmpz_mat_entry(matrix, i, j), a[i * order + j]);
        }
    }
    require(fmpz_mat_solve(x, den, matrix, rhs), "fmpz_mat_solve");
    for (slong i = 0; i <= order; i++) {
        flint_free(fmpz_get_str(NULL, 10, i < order ? fmpz_mat_entry(x, i, 0) : den));
    }
    fmpz_mat_clear(matrix), fmpz_mat_clear(rhs), fmpz_mat_clear(x), fmpz_clear(den);
}

typedef int64_t (*entry_fn)(size_t i, size_t j);

static int64_t dense(size_t i, size_t j) { return (void)i, (void)j, uniform_between(-1000, 1000); }

/* Times the least common multiple of 1 to 39. */
static int64_t hilbert(size_t i, size_t j) { return 5342931457063200 / (int64_t)(i + j + 1); }

static int64_t pascal(size_t i, size_t j) {
    return i == 0 || j == 0 ? 1 : a[(i - 1) * n + j] + a[i * n + j - 1];
}

/* Elimination with partial pivoting doubles the last column at each step. */
static int64_t growth(size_t i, size_t j) {
    return j == n - 1 ? uniform_between(1, 1000) : i == j ? 1000 : j < i ? -999 : 0;
}

/* The last two rows are equal after rounding to doubles. */
static int64_t nearly_singular(size_t i, size_t j) {
    return i < n - 2 ? dense(i, j) : i == n - 2 ? dense(i, j) * (1LL << 52) : a[(i - 1) * n + j] + (j == 0);
}

static void fill(size_t order, entry_fn entry) {
    n = order;
    for (size_t i = 0; i < n; i++) {
        b[i] = dense(i, 0);
        for (size_t j = 0; j < n; j++) {
            a[i * n + j] = entry(i, j);
        }
    }
}

static void report(const char *name, size_t order, entry_fn entry) {
    const job_fn jobs[] = {run_ratrec, run_flint};
    double best[2];
    fill(order, entry);
    race(jobs, 2, 1, best);
    printf("| %s | %zu | %.3f | %.3f | %.2f |\n", name, n, 1e3 * best[0], 1e3 * best[1], best[1] / best[0]);
}

int main(void) {
    fill(LARGEST, dense);
    const double peak = peak_megabytes(run_ratrec), flint_peak = peak_megabytes(run_flint);
    puts("| Matrix | n | ratrec, ms | FLINT, ms | Over FLINT |\n|---|---|---|---|---|");
    report("Hilbert", 20, hilbert);
    report("Pascal", 30, pascal);
    report("growth in elimination", 200, growth);
    report("singular after rounding", 200, nearly_singular);
    report("random", 50, dense);
    report("random", 200, dense);
    report("random", 500, dense);
    report("random", LARGEST, dense);
    printf("\nAt n = %d the matrix takes %.0f MB and the answer %.1f MB of text. The process peaks at %.0f "
           "MB; with FLINT, at %.0f MB.\n",
           LARGEST, sizeof a / 1e6, (double)answer_bytes / 1e6, peak, flint_peak);
    return 0;
}
