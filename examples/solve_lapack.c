/* An exact solution from LAPACK's own LU: dgetrf once, and dgetrs as the solver callback. */
#include <stdio.h>

#include <ratrec_gmp.h>

void dgetrf_(const int *m, const int *n, double *a, const int *lda, int *pivots, int *info);
void dgetrs_(const char *trans, const int *n, const int *columns, const double *a, const int *lda,
             const int *pivots, double *b, const int *ldb, int *info, size_t trans_len);

/* The five-point Laplacian on a square grid. */
enum { SIDE = 6, N = SIDE * SIDE };

struct factors {
    double by_columns[N][N];
    int pivots[N];
};

struct sparse {
    int64_t row_starts[N + 1];
    int64_t columns[5 * N];
    int64_t values[5 * N];
};

static void assemble(struct sparse *a, struct factors *lu) {
    int64_t stored = 0;
    for (int i = 0; i < N; i++) {
        for (int j = 0; j < N; j++) {
            const int across = i % SIDE - j % SIDE;
            const int down = i / SIDE - j / SIDE;
            if (across * across + down * down <= 1) {
                a->columns[stored] = j;
                a->values[stored] = i == j ? 4 : -1;
                lu->by_columns[j][i] = (double)a->values[stored++];
            }
        }
        a->row_starts[i + 1] = stored;
    }
}

static int32_t apply_inverse(void *context, size_t n, double *x) {
    const struct factors *lu = context;
    const int order = (int)n;
    const int one = 1;
    int info = 0;
    dgetrs_("N", &order, &one, lu->by_columns[0], &order, lu->pivots, x, &order, &info, 1);
    return info;
}

/* Independently, in GMP: a times the numerators is b times the denominator. */
static int solves(const struct sparse *a, const int64_t *b, rr_number *const *num, const rr_number *den) {
    mpz_t sum;
    mpz_t term;
    int holds = 1;
    mpz_inits(sum, term, NULL);
    for (int i = 0; i < N; i++) {
        holds &= rr_number_to_mpz(den, RR_PART_NUMERATOR, sum) == RR_OK;
        mpz_mul_si(sum, sum, b[i]);
        for (int64_t at = a->row_starts[i]; at < a->row_starts[i + 1]; at++) {
            holds &= rr_number_to_mpz(num[a->columns[at]], RR_PART_NUMERATOR, term) == RR_OK;
            mpz_mul_si(term, term, a->values[at]);
            mpz_sub(sum, sum, term);
        }
        holds &= mpz_sgn(sum) == 0;
    }
    mpz_clears(sum, term, NULL);
    return holds;
}

int main(void) {
    static struct sparse entries;
    static struct factors lu;
    const int64_t load[N] = {1};
    const int order = N;
    int info = 0;
    rr_matrix *a = NULL;
    rr_matrix *b = NULL;
    rr_number *num[N] = {NULL};
    rr_number *den = NULL;
    rr_text *why = NULL;
    char top[64];
    char bottom[64];
    size_t len = 0;

    assemble(&entries, &lu);
    dgetrf_(&order, &order, lu.by_columns[0], &order, lu.pivots, &info);

    /* RR_OK then means that a x = b exactly. That a is nonsingular is our claim, not ratrec's. */
    rr_status status = rr_matrix_from_csr(N, entries.row_starts, entries.columns, entries.values, &a, &why);
    status = status < 0 ? status : rr_matrix_from_i64(N, 1, load, &b, &why);
    status = status < 0 ? status : rr_solve(a, b, apply_inverse, NULL, &lu, num, &den, &why);
    rr_number_to_buffer(num[0], RR_PART_FRACTION, top, sizeof top, &len);
    rr_number_to_buffer(den, RR_PART_FRACTION, bottom, sizeof bottom, &len);
    printf("x[0] = %s/%s: %s %s\n", top, bottom, rr_status_message(status), rr_text_data(why));
    const int is_right = info == 0 && status == RR_OK && solves(&entries, load, num, den);

    for (int i = 0; i < N; i++) {
        rr_number_free(num[i]);
    }
    rr_number_free(den);
    rr_text_free(why);
    rr_matrix_free(a);
    rr_matrix_free(b);
    return is_right ? 0 : 1;
}
