/* LAPACK's inverse of a small matrix goes in with no hints, and exact values come out. */
#include <stdio.h>

#include <ratrec.h>

enum { N = 3 };

void dgesv_(const int *n, const int *columns, double *a, const int *a_stride, int *pivots, double *b,
            const int *b_stride, int *info);

int main(void) {
    const int64_t a[N * N] = {2, 7, 1, 8, 2, 8, 1, 8, 3};
    const int n = N;
    double factors[N * N];
    double x[N * N] = {1, 0, 0, 0, 1, 0, 0, 0, 1};
    int pivots[N];
    int info = 0;
    for (int i = 0; i < N * N; i++) {
        factors[i] = (double)a[i];
    }
    dgesv_(&n, &n, factors, &n, pivots, x, &n, &info);

    int64_t num[N * N];
    int64_t den = 0;
    double chance = 0;
    if (info != 0 || rr_guess_vector(sizeof x / sizeof *x, x, NULL, num, &den, &chance, NULL) != RR_LIKELY) {
        return 1;
    }
    puts("LAPACK inverts a matrix, and ratrec is told no error and no bound:\n");
    int holds = 1;
    for (int i = 0; i < N * N; i++) {
        int64_t product = 0;
        for (int k = 0; k < N; k++) {
            product += a[i / N * N + k] * num[k * N + i % N];
        }
        holds = holds && product == (i / N == i % N ? den : 0);
        printf("  %20.17f  is  %lld/%lld\n", x[i], (long long)num[i], (long long)den);
    }
    printf("\nLikely: random reals fit as well with a chance of 10^%.0f.\n", chance);
    printf("Checked in integers, the product is the identity: %s\n", holds ? "yes" : "NO");
    return holds ? 0 : 1;
}
