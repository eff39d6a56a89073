/* Doubles: the array call and the scalar call beside the textbook loop. */
#include <libavutil/rational.h>
#include <limits.h>
#include <math.h>
#include <string.h>

#include "cases.h"
#include "harness.h"
#include "ratrec.h"

int64_t peer_approximate_float(double x);
size_t peer_deferred(size_t n, const double *x, const double *errors, int64_t max_den);

enum { COUNT = 65536, DECADES = 19 };

static double x[COUNT], errors[COUNT];
static int64_t num[COUNT], den[COUNT];
static rr_status status[COUNT];
/* Stretches of the data that share a bound. */
static struct {
    size_t start, end;
    int64_t max_den;
} groups[DECADES];
static size_t group_count;
static int errors_differ;

static void textbook(double value, double error, int64_t max_den, int64_t *p, int64_t *q) {
    double p0 = 0, q0 = 1, p1 = 1, q1 = 0, rest = value;
    for (;;) {
        const double whole = floor(rest), p2 = whole * p1 + p0, q2 = whole * q1 + q0;
        if (q2 > (double)max_den) {
            *p = *q = 0;
            return;
        }
        if (fabs(value * q2 - p2) <= error * q2) {
            *p = (int64_t)p2;
            *q = (int64_t)q2;
            return;
        }
        p0 = p1, q0 = q1, p1 = p2, q1 = q2;
        rest = 1 / (rest - whole);
    }
}

#define FOR_EACH_ELEMENT                                                                                     \
    for (size_t g = 0; g < group_count; g++)                                                                 \
        for (size_t i = groups[g].start; i < groups[g].end; i++)

static void run_textbook(void) {
    FOR_EACH_ELEMENT
        textbook(x[i], errors[i], groups[g].max_den, &num[i], &den[i]);
}

static void run_scalar(void) {
    FOR_EACH_ELEMENT
        status[i] = rr_recover_i64(x[i], errors[i], groups[g].max_den, &num[i], &den[i]);
}

static void run_num_rational(void) {
    FOR_EACH_ELEMENT
        den[i] = peer_approximate_float(x[i]);
}

static void run_ffmpeg(void) {
    FOR_EACH_ELEMENT
        den[i] = av_d2q(x[i], groups[g].max_den > INT_MAX ? INT_MAX : (int)groups[g].max_den).den;
}

static void run_array(void) {
    for (size_t g = 0; g < group_count; g++) {
        const size_t at = groups[g].start, n = groups[g].end - at;
        const int64_t max_den = groups[g].max_den;
        const rr_status worst =
            errors_differ
                ? rr_recover_array_errors(n, x + at, errors + at, max_den, num + at, den + at, status + at)
                : rr_recover_array(n, x + at, errors[at], max_den, num + at, den + at, status + at);
        require(worst >= 0, "rr_recover_array");
    }
}

static void report(const char *name) {
    const job_fn jobs[] = {run_textbook, run_num_rational, run_ffmpeg, run_scalar, run_array};
    double best[5];
    size_t deferred = 0;
    race(jobs, 5, 1.5, best);
    for (size_t g = 0; g < group_count; g++) {
        const size_t at = groups[g].start;
        deferred += peer_deferred(groups[g].end - at, x + at, errors + at, groups[g].max_den);
    }
    const double count = (double)groups[group_count - 1].end;
    printf("| %s | %.1f | %.1f | %.2f | %.2f | %.2f | %.3f%% |\n", name, 1e9 * best[0] / count,
           best[0] / best[4], best[0] / best[3], best[0] / best[1], best[0] / best[2],
           100 * (double)deferred / count);
}

/* width is the error in units of 1/N^2. With a scale of 0 each value has its own. */
static void synthetic(const char *name, int64_t max_den, double width, int rational, double scale) {
    const double error = width / ((double)max_den * (double)max_den);
    char label[100];
    for (size_t i = 0; i < COUNT; i++) {
        const double size = scale > 0 ? scale : pow(10, 8 * uniform() - 5);
        const int64_t q = uniform_between(1, max_den), reach = (int64_t)(size * (double)q);
        const double fraction = (double)uniform_between(-reach, reach) / (double)q;
        x[i] = rational ? fraction + error * (2 * uniform() - 1) : scale * (2 * uniform() - 1);
        errors[i] = error;
    }
    groups[0].start = 0, groups[0].end = COUNT, groups[0].max_den = max_den, group_count = 1;
    (void)snprintf(label, sizeof label, "%s, N = 1e%.0f", name, log10((double)max_den));
    report(label);
}

/* The array call takes one bound, so the values are grouped by their bound's decade. */
static void real_data(const char *directory) {
    size_t count = 0;
    int64_t max_den = 1;
    for (group_count = 0; group_count < DECADES - 1; group_count++) {
        const int64_t above = max_den == 1 ? 0 : max_den;
        max_den *= 10;
        groups[group_count].start = count, groups[group_count].max_den = max_den;
        for (cases_open(directory, "real"); cases_next();) {
            const int64_t bound = strtoll(cases_field("max_den"), NULL, 10);
            if (strcmp(cases_field("call"), "double") == 0 && bound > above && bound <= max_den) {
                x[count] = strtod(cases_field("x"), NULL);
                errors[count++] = strtod(cases_field("error"), NULL);
            }
        }
        groups[group_count].end = count;
    }
    errors_differ = 1;
    report("`real.jsonl`");
}

int main(int argc, char **argv) {
    require(argc == 2, "usage: doubles CASES_DIRECTORY");
    puts("| Data | Textbook, ns | `rr_recover_array` | `rr_recover_i64` | `approximate_float` | `av_d2q` | "
         "Leave the vector path |");
    puts("|---|---|---|---|---|---|---|");
    for (int64_t max_den = 1000; max_den <= 1000000; max_den *= 1000) {
        synthetic("fractions", max_den, 0.05, 1, 4);
        synthetic("fractions of sizes 1e-5 to 1e3", max_den, 0.05, 1, 0);
        synthetic("random reals", max_den, 0.05, 0, 4);
        synthetic("widest unique tolerance", max_den, 0.5, 1, 4);
        synthetic("ambiguous, error 20/N²", max_den, 20, 1, 4);
    }
    synthetic("fractions below 1e-4", 1000000, 0.05, 1, 1e-4);
    synthetic("fractions too long for singles", 100000000, 0.05, 1, 0.01);
    real_data(argv[1]);
    return 0;
}
