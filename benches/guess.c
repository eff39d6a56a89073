/* Guesses and closed forms: one double, real results, look-alikes, a matrix, and a million entries. */
#include <math.h>
#include <string.h>

#include "cases.h"
#include "harness.h"
#include "ratrec.h"

enum { MILLION = 1000000, SINGLES = 4096, MOST_CASES = 4096, DEN = 123457, ORDER = 100 };

static double x[MILLION];
static int64_t num[MILLION];
static size_t count;
static rr_values *values;

static void run_each(void) {
    int64_t den = 0;
    double chance = 0;
    for (size_t i = 0; i < count; i++) {
        rr_guess_vector(1, x + i, NULL, num, &den, &chance, NULL);
    }
}

static void run_guess(void) {
    rr_answer *answer = NULL;
    require(rr_guess(values, NULL, &answer, NULL) >= 0, "rr_guess");
    rr_answer_free(answer);
}

static void run_identify(void) {
    rr_answer *answer = NULL;
    require(rr_identify(values, 0, NULL, NULL, &answer, NULL) >= 0, "rr_identify");
    rr_answer_free(answer);
}

static void run_rank(void) {
    rr_matrix *matrix = NULL;
    rr_answer *answer = NULL;
    require(rr_matrix_from_values(ORDER, ORDER, values, NULL, NULL, &matrix, NULL) == RR_OK &&
                rr_rank(matrix, NULL, &answer, NULL) == RR_OK,
            "rr_rank");
    rr_answer_free(answer);
    rr_matrix_free(matrix);
}

static void run_vector(void) {
    int64_t den = 0;
    double chance = 0;
    require(rr_guess_vector(MILLION, x, NULL, num, &den, &chance, NULL) == RR_LIKELY && den == DEN,
            "rr_guess_vector");
}

static void run_recover(void) {
    int64_t den = 0;
    require(rr_recover_vector(MILLION, x, 1e-13, MILLION, num, &den) == RR_OK && den == DEN,
            "rr_recover_vector");
}

static double timed(job_fn job) {
    double best = 0;
    rr_values_new(&values, NULL), rr_values_add_floats(values, count, x, 53, NULL);
    race(&job, 1, 0, &best);
    rr_values_free(values);
    return best;
}

static int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void summary(const char *name, double *times, size_t len) {
    qsort(times, len, sizeof *times, ascending);
    printf("| %s | %.1f | %.0f |\n", name, 1e6 * times[len / 2], 1e6 * times[len - 1]);
}

int main(int argc, char **argv) {
    static double times[2][MOST_CASES];
    size_t lens[2] = {0};
    double best[2];
    require(argc == 2, "usage: guess CASES_DIRECTORY");
    puts("| Job | Median, µs | Slowest, µs |\n|---|---|---|");
    for (int is_fraction = 1; is_fraction >= 0; is_fraction--) {
        for (count = 0; count < SINGLES; count++) {
            x[count] = is_fraction ? (double)uniform_between(-3000, 3000) / (double)uniform_between(1, 1000)
                                   : uniform();
        }
        printf("| one double, %s (mean) | %.2f | |\n", is_fraction ? "a fraction" : "random",
               1e6 * timed(run_each) / SINGLES);
    }
    for (cases_open(argv[1], "guess"); cases_next();) {
        const int is_look_alike = cases_field("den") == NULL;
        for (count = 0; cases_item("x", count) != NULL; count++) {
            x[count] = strtod(cases_item("x", count), NULL);
        }
        times[is_look_alike][lens[is_look_alike]++] = timed(run_guess);
    }
    summary("`guess.jsonl`, results", times[0], lens[0]),
        summary("`guess.jsonl`, look-alikes", times[1], lens[1]);
    for (count = 0; count < (size_t)ORDER * ORDER; count++) {
        x[count] = (double)uniform_between(-999, 999) / 100;
    }
    printf("| `rank` of 100 by 100 doubles with two decimals | %.0f | |\n", 1e6 * timed(run_rank));
    for (size_t i = 0; i < MILLION; i++) {
        x[i] = (double)uniform_between(-4L * DEN, 4L * DEN) / DEN + 1e-14 * (2 * uniform() - 1);
    }
    race((const job_fn[]){run_vector, run_recover}, 2, 0.5, best);
    /* Before identify builds its tables. */
    const double peak = peak_megabytes(run_vector);
    for (size_t i = 0; i < 200; i++) {
        count = 1, x[0] = i % 2 == 0
                              ? sqrt((double)uniform_between(2, 50) / M_PI) / (double)uniform_between(1, 20)
                              : uniform();
        times[i % 2][i / 2] = timed(run_identify);
    }
    summary("`identify`, a root over π", times[0], 100),
        summary("`identify`, a random double", times[1], 100);
    printf("\nA million entries over one denominator take %.1f ms, which is %.1f times `rr_recover_vector`. "
           "The process peaks at %.0f MB.\n",
           1e3 * best[0], best[0] / best[1], peak);
    return 0;
}
