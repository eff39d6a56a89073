/* Sparse systems beside SPEX. Usage: sparse [NAME.mtx...], each with its NAME.rhs.mtx. */
#include <SPEX.h>
#include <math.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>

#include "harness.h"
#include "ratrec.h"

enum { ROOM = 1 << 17, NODES = 3000, SPEX_SECONDS = 60 };

static struct triplets {
    size_t count;
    int64_t rows[ROOM], columns[ROOM], values[ROOM];
} a, b;
static int64_t n;
/* The first and the last entry of each side's answer. */
static char *ends[2][2];

static void read_market(const char *path, struct triplets *matrix) {
    FILE *file = fopen(path, "r");
    char line[256], *end = NULL;
    require(file != NULL, path);
    matrix->count = 0;
    for (int is_first = 1; fgets(line, sizeof line, file) != NULL && matrix->count < ROOM;) {
        const int64_t row = strtoll(line, &end, 10), column = strtoll(end, &end, 10);
        if (line[0] != '%' && is_first) {
            n = row, is_first = 0;
        } else if (line[0] != '%') {
            matrix->rows[matrix->count] = row - 1, matrix->columns[matrix->count] = column - 1;
            matrix->values[matrix->count++] = strtoll(end, NULL, 10);
        }
    }
    (void)fclose(file);
}

static rr_matrix *own_matrix(const struct triplets *matrix, int64_t columns) {
    rr_values *values = NULL;
    rr_matrix *made = NULL;
    rr_values_new(&values, NULL), rr_values_add_i64(values, matrix->count, matrix->values, NULL);
    rr_matrix_from_values((size_t)n, (size_t)columns, values, matrix->rows, matrix->columns, &made, NULL);
    rr_values_free(values);
    return made;
}

static void run_ratrec(void) {
    rr_matrix *left = own_matrix(&a, n), *right = own_matrix(&b, 1);
    rr_answer *answer = NULL;
    require(rr_solve_rows(left, right, 0, NULL, NULL, NULL, NULL, &answer, NULL) == RR_OK, "rr_solve_rows");
    for (int side = 0; side < 2; side++) {
        rr_number *entry = NULL;
        rr_text *text = NULL;
        rr_answer_value(answer, (size_t)(side * (n - 1)), 0, &entry, NULL),
            rr_number_to_text(entry, RR_PART_FRACTION, &text);
        free(ends[0][side]), ends[0][side] = strdup(rr_text_data(text));
        rr_text_free(text), rr_number_free(entry);
    }
    rr_answer_free(answer), rr_matrix_free(left), rr_matrix_free(right);
}

static SPEX_matrix spex_matrix(const struct triplets *matrix, int64_t columns, SPEX_kind kind) {
    SPEX_matrix triplets = NULL, made = NULL;
    require(SPEX_matrix_allocate(&triplets, SPEX_TRIPLET, SPEX_INT64, n, columns, (int64_t)matrix->count,
                                 false, true, NULL) == SPEX_OK,
            "SPEX");
    for (size_t at = 0; at < matrix->count; at++) {
        triplets->i[at] = matrix->rows[at], triplets->j[at] = matrix->columns[at],
        triplets->x.int64[at] = matrix->values[at];
    }
    triplets->nz = (int64_t)matrix->count;
    require(SPEX_matrix_copy(&made, kind, SPEX_MPZ, triplets, NULL) == SPEX_OK, "SPEX_matrix_copy");
    SPEX_matrix_free(&triplets, NULL);
    return made;
}

static void run_spex(void) {
    SPEX_matrix left = spex_matrix(&a, n, SPEX_CSC), right = spex_matrix(&b, 1, SPEX_DENSE), x = NULL;
    require(SPEX_lu_backslash(&x, SPEX_MPQ, left, right, NULL) == SPEX_OK, "SPEX_lu_backslash");
    for (int side = 0; side < 2; side++) {
        mpq_srcptr entry = x->x.mpq[side * (n - 1)];
        free(ends[1][side]);
        ends[1][side] = mpq_get_str(
            malloc(mpz_sizeinbase(mpq_numref(entry), 10) + mpz_sizeinbase(mpq_denref(entry), 10) + 3), 10,
            entry);
    }
    SPEX_matrix_free(&left, NULL), SPEX_matrix_free(&right, NULL), SPEX_matrix_free(&x, NULL);
}

static void give_up(int signal_number) { (void)signal_number, _exit(0); }

static void run_spex_for_a_while(void) { (void)signal(SIGALRM, give_up), alarm(SPEX_SECONDS), run_spex(); }

static double *ratios;

static const char *name;

/* In a process of its own, so that the peaks are this system's alone. */
static void compare(void) {
    const job_fn jobs[] = {run_ratrec, run_spex};
    const double own_peak = peak_megabytes(run_ratrec), start = seconds_now(),
                 peak = peak_megabytes(run_spex_for_a_while);
    const int has_finished = seconds_now() - start < SPEX_SECONDS;
    double best[2] = {0, SPEX_SECONDS};
    race(jobs, has_finished ? 2 : 1, 0.3, best);
    require(!has_finished || (strcmp(ends[0][0], ends[1][0]) == 0 && strcmp(ends[0][1], ends[1][1]) == 0),
            name);
    printf("| %s | %ld | %.1f | %s%.1f | %.0f / %.0f |\n", name, n, 1e3 * best[0],
           has_finished ? "" : "over ", best[1] / best[0], own_peak, peak);
    ratios[0] += has_finished && n >= 305 ? log(best[1] / best[0]) : 0, ratios[1] += has_finished && n >= 305;
}

static void add(int64_t row, int64_t column, int64_t value) {
    a.rows[a.count] = row, a.columns[a.count] = column, a.values[a.count++] = value;
}

/* Conductances on a grid of this width, with a leak at the first node and a current into the last. */
static void network(const char *title, int64_t width) {
    static int64_t diagonal[NODES];
    n = NODES, a.count = 0, name = title;
    for (int64_t node = 0; node < n; node++) {
        diagonal[node] = node == 0;
        for (int is_above = 0; is_above < 2; is_above++) {
            const int64_t other = is_above            ? node - width
                                  : node % width == 0 ? -1
                                                      : node - 1,
                          conductance = uniform_between(1, 9);
            if (other >= 0) {
                add(node, other, -conductance), add(other, node, -conductance);
                diagonal[node] += conductance, diagonal[other] += conductance;
            }
        }
    }
    for (int64_t node = 0; node < n; node++) {
        add(node, node, diagonal[node]);
    }
    b.count = 1, b.rows[0] = n - 1, b.columns[0] = 0, b.values[0] = 1;
    peak_megabytes(compare);
}

int main(int argc, char **argv) {
    (void)setvbuf(stdout, NULL, _IOLBF, 0);
    ratios = mmap(NULL, 2 * sizeof *ratios, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    SPEX_initialize();
    puts("| System | Rows | ratrec, ms | Over SPEX | Peak MB, ratrec / SPEX |\n|---|---|---|---|---|");
    for (int i = 1; i < argc; i++) {
        char path[4096];
        read_market(argv[i], &a);
        argv[i][strlen(argv[i]) - strlen(".mtx")] = '\0';
        (void)snprintf(path, sizeof path, "%s.rhs.mtx", argv[i]);
        read_market(path, &b);
        name = strrchr(argv[i], '/') != NULL ? strrchr(argv[i], '/') + 1 : argv[i];
        peak_megabytes(compare);
    }
    network("network, 3 wide", 3), network("network, 10 wide", 10);
    printf("\nFrom 305 rows up, where SPEX finishes, the geometric mean is %.1f.\n",
           exp(ratios[0] / ratios[1]));
    return 0;
}
