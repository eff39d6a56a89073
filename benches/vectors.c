/* Common denominators: the case file beside FLINT's LLL, and a long vector beside the array call. */
#include <flint/fmpz.h>
#include <flint/fmpz_lll.h>
#include <flint/fmpz_mat.h>
#include <math.h>
#include <string.h>

#include "cases.h"
#include "harness.h"
#include "ratrec.h"

enum { LONG = 1000000, CASES = 120, FEW_ENTRIES = 8 };

static double x[LONG], error;
static int64_t num[LONG], den[LONG], max_den;
static rr_status status[LONG], verdict;
static size_t n;

static void run_vector(void) { verdict = rr_recover_vector(n, x, error, max_den, num, den); }

static void run_array(void) {
    require(rr_recover_array(n, x, error, max_den, num, den, status) >= 0, "array");
}

/* Reduction alone: no search, and no proof. The radius is scaled to 2^20, as in ratrec. */
static void reduce(slong entries) {
    const double scale = ceil(1048576 / error);
    fmpz_mat_t basis;
    fmpz_lll_t settings;
    fmpz_mat_init(basis, entries + 1, entries + 1);
    fmpz_set_ui(fmpz_mat_entry(basis, 0, 0), 1048576);
    for (slong i = 1; i <= entries; i++) {
        fmpz *modulus = fmpz_mat_entry(basis, i, i), *centre = fmpz_mat_entry(basis, 0, i);
        fmpz_set_d(modulus, scale), fmpz_set_d(centre, ldexp(x[i - 1], 100));
        fmpz_mul(centre, centre, modulus), fmpz_fdiv_q_2exp(centre, centre, 100),
            fmpz_mod(centre, centre, modulus);
    }
    fmpz_lll_context_init_default(settings);
    fmpz_lll(basis, NULL, settings);
    fmpz_mat_clear(basis);
}

static void run_lll(void) { reduce((slong)n); }

static void run_short_lll(void) { reduce(n < FEW_ENTRIES ? (slong)n : FEW_ENTRIES); }

static int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double median(double *values, size_t count) {
    qsort(values, count, sizeof *values, ascending);
    return values[count / 2];
}

/* Only the vectors with at least one entry that is ambiguous by itself, or all. */
static void case_file(const char *directory, int hard_only) {
    const job_fn jobs[] = {run_vector, run_lll, run_short_lll};
    double times[CASES], ratios[2][CASES], best[3];
    int verdicts[RR_LIKELY] = {0};
    size_t count = 0;
    for (cases_open(directory, "vectors"); cases_next();) {
        for (n = 0; cases_item("x", n) != NULL; n++) {
            x[n] = strtod(cases_item("x", n), NULL);
        }
        error = strtod(cases_field("error"), NULL), max_den = strtoll(cases_field("max_den"), NULL, 10);
        run_array();
        size_t ambiguous = 0;
        for (size_t i = 0; i < n; i++) {
            ambiguous += status[i] == RR_AMBIGUOUS;
        }
        if (hard_only && (ambiguous < n || strcmp(cases_field("enough"), "true") != 0)) {
            continue;
        }
        race(jobs, 3, 0.01, best);
        require(verdict >= 0 && count < CASES, "rr_recover_vector");
        verdicts[verdict]++;
        times[count] = best[0], ratios[0][count] = best[1] / best[0], ratios[1][count++] = best[2] / best[0];
    }
    const double middle = median(times, count), over_whole = median(ratios[0], count),
                 over_short = median(ratios[1], count);
    printf("| %s | %d / %d / %d | %.1f | %.0f | %.1f (least %.2f) | %.1f |\n",
           hard_only ? "`enough`, and every entry ambiguous alone" : "all", verdicts[RR_OK],
           verdicts[RR_AMBIGUOUS], verdicts[RR_UNDECIDED], 1e6 * middle, 1e6 * times[count - 1], over_whole,
           ratios[0][0], over_short);
}

static void long_vector(const char *name, double radius) {
    const job_fn jobs[] = {run_array, run_vector};
    double best[2];
    n = LONG, max_den = 1000000, error = radius;
    for (size_t i = 0; i < n; i++) {
        x[i] = (double)uniform_between(-3999000, 3999000) / 999000 + error * (uniform() - 0.5);
    }
    race(jobs, 2, 0.5, best);
    require(verdict == RR_OK && den[0] == 999000, name);
    printf("| %s | %.1f | %.2f |\n", name, 1e3 * best[1], best[0] / best[1]);
}

int main(int argc, char **argv) {
    require(argc == 2, "usage: vectors CASES_DIRECTORY");
    puts("| Vectors | OK / ambiguous / undecided | Median, µs | Slowest, µs | Over `fmpz_lll` on all "
         "entries, median | On the first 8 |");
    puts("|---|---|---|---|---|---|");
    case_file(argv[1], 0);
    case_file(argv[1], 1);
    puts("\n| A million entries | ms | Over the array call |\n|---|---|---|");
    long_vector("each unique alone", 5e-14);
    long_vector("most ambiguous alone", 1e-10);
    return 0;
}
