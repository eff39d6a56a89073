/* Under any cap on memory, a large call answers or gives RR_NO_MEMORY. It never aborts. */
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "check.h"

enum { ORDER = 500, SMALLER = 120, MANY = ORDER * ORDER, DIGITS = 200000, CALLS = 13, MOST_MEGABYTES = 400 };

static int64_t words[MANY];
static int64_t places[MANY];
static double doubles[MANY];
static char digits[DIGITS + 1];
static rr_text *texts[ORDER + 1];

/* Nothing is freed: the process ends. */
static rr_status on_matrix(int which) {
    const size_t n = which == 2 ? SMALLER : which == 5 ? MANY : ORDER;
    const size_t rows = which == 4 ? SMALLER - 5 : n;
    const size_t columns = which == 4 ? SMALLER : n;
    const int64_t *where = which == 5 ? places : NULL;
    rr_values *values = NULL;
    rr_matrix *a = NULL;
    rr_answer *answer = NULL;
    rr_values_new(&values, NULL);
    rr_status status = rr_values_add_i64(values, which == 5 ? MANY : rows * columns, words, NULL);
    status = status < 0 ? status : rr_matrix_from_values(rows, columns, values, where, where, &a, NULL);
    return status < 0 ? status
                      : (which == 1   ? rr_det
                         : which == 2 ? rr_inverse
                         : which == 4 ? rr_nullspace
                                      : rr_rank)(a, NULL, &answer, NULL);
}

static int32_t stop_soon(void *reports, double done) {
    (void)done;
    return ++*(int *)reports > 8;
}

/* Left alone it takes hours, so a search that is well under way counts as an answer. */
static rr_status large_lattice(const rr_values *values) {
    rr_options *options = NULL;
    rr_answer *answer = NULL;
    int reports = 0;
    rr_options_new(&options, NULL), rr_options_set_callbacks(options, stop_soon, NULL, &reports, NULL);
    const rr_status status = rr_minpoly(values, 512, NULL, NULL, options, &answer, NULL);
    return status == RR_CALLBACK ? RR_UNDECIDED : status;
}

static rr_status large_call(int which) {
    rr_values *values = NULL;
    rr_answer *answer = NULL;
    int64_t den = 0;
    double chance = 0;
    switch (which) {
    case 0:
        return rr_solve_i64(ORDER, words, words + 7, texts, texts + ORDER, NULL);
    case 6:
        return rr_recover_str(digits, NULL, "1e100010", texts, texts + 1, NULL);
    case 7:
        return rr_recover_vector(MANY, doubles, 1e-7, 100000, places, &den);
    case 8:
        return rr_guess_vector(MANY, doubles, NULL, places, &den, &chance, NULL);
    case 9:
        rr_values_new(&values, NULL);
        return rr_values_add_floats(values, MANY / 5, doubles, 53, NULL) < 0
                   ? RR_NO_MEMORY
                   : rr_guess(values, NULL, &answer, NULL);
    case 10:
    case 11:
        rr_values_new(&values, NULL), rr_values_add_text(values, 1, digits, which == 10 ? 2000 : 16, NULL);
        return which == 10 ? large_lattice(values) : rr_identify(values, 0, NULL, NULL, &answer, NULL);
    case 12:
        return rr_prove("a^6 + b^6 + c^6 + d^6 + e^6 + f^6 >= 6*a*b*c*d*e*f", 0, NULL, NULL, &answer, NULL);
    default:
        return on_matrix(which);
    }
}

static rlim_t address_space_in_use(void) {
    char line[100] = "";
    FILE *file = fopen("/proc/self/statm", "r");
    CHECK(file != NULL && fgets(line, sizeof line, file) != NULL && fclose(file) == 0);
    return strtoul(line, NULL, 10) * (rlim_t)sysconf(_SC_PAGESIZE);
}

/* The caps rise until the call has answered under three of them. */
static void sweep(int which) {
    int answers = 0;
    for (rlim_t megabytes = 1; answers < 3 && megabytes < MOST_MEGABYTES; megabytes += 1 + megabytes / 8) {
        const rlim_t bytes = address_space_in_use() + (megabytes << 20U);
        char about[40];
        int end = -1;
        const pid_t child = fork();
        if (child == 0) {
            /* A hang has to fail this test, and not to stall it. */
            alarm(120);
            const rr_status status =
                setrlimit(RLIMIT_AS, &(struct rlimit){bytes, bytes}) == 0 ? large_call(which) : RR_INVALID;
            _exit(status >= 0 ? 0 : status == RR_NO_MEMORY ? 1 : 2);
        }
        (void)snprintf(about, sizeof about, "call %d with %d MB", which, (int)megabytes);
        CHECK_ABOUT(waitpid(child, &end, 0) == child && WIFEXITED(end) && WEXITSTATUS(end) < 2, about);
        answers += end == 0;
    }
    CHECK(answers == 3);
}

int main(void) {
    uint64_t state = 1;
    for (size_t i = 0; i < MANY; i++) {
        state = state * 6364136223846793005U + 1442695040888963407U;
        words[i] = (int64_t)(state >> 54U) - 512, places[i] = (int64_t)i,
        doubles[i] = (double)words[i] / 9973;
        digits[i % DIGITS] = (char)(i % DIGITS == 1 ? '.' : '1' + (state >> 40U) % 9);
    }
    for (int which = 0; which < CALLS; which++) {
        sweep(which);
    }
    return finish();
}
