/* Lattice reduction and minimal polynomials, beside FLINT and PARI. */
#include <flint/arb.h>
#include <flint/fmpz_lll.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_poly.h>
#include <flint/qqbar.h>
#include <math.h>
#include <string.h>

#include "harness.h"
#include "pari_peer.h"
#include "ratrec.h"

double peer_reduce(size_t m, const char *text, uint64_t *bits);

static flint_rand_t state;
enum { MAX_SAMPLES = 8 };
/* Each job goes through all of them. */
static struct sample {
    fmpz_mat_t basis;
    qqbar_t root;
    slong degree, digits;
    char *decimal;
    rr_values *values;
    rr_number *height;
} samples[MAX_SAMPLES];
static int count;
#define FOR_EACH_SAMPLE for (struct sample *sample = samples; sample < samples + count; sample++)
static slong flint_bits;

static void run_lll(const fmpz_mat_t basis, double delta) {
    fmpz_mat_t copy;
    fmpz_lll_t settings;
    fmpz_mat_init_set(copy, basis);
    fmpz_lll_context_init(settings, delta, 0.51, Z_BASIS, APPROX);
    fmpz_lll(copy, NULL, settings);
    flint_bits = 0;
    for (slong j = 0; j < fmpz_mat_ncols(copy); j++) {
        flint_bits = FLINT_MAX(flint_bits, (slong)fmpz_bits(fmpz_mat_entry(copy, 0, j)));
    }
    fmpz_mat_clear(copy);
}

static void run_default_lll(void) {
    FOR_EACH_SAMPLE
        run_lll(sample->basis, 0.99);
}

static void run_weak_lll(void) {
    FOR_EACH_SAMPLE
        run_lll(sample->basis, 0.75);
}

static void reduction(const char *name, slong n, int is_knapsack) {
    const job_fn jobs[] = {run_weak_lll, run_default_lll};
    const flint_bitcnt_t size = (flint_bitcnt_t)(30 * n);
    double best[2], ours = INFINITY;
    uint64_t bits = 0;
    fmpz_mat_struct *basis = samples->basis;
    count = 1;
    fmpz_mat_init(basis, n, n + is_knapsack);
    for (slong i = 0; i < n; i++) {
        fmpz_one_2exp(fmpz_mat_entry(basis, i, i), is_knapsack || i == 0 ? 0 : size);
        if (is_knapsack || i > 0) {
            fmpz_randbits(is_knapsack ? fmpz_mat_entry(basis, i, n) : fmpz_mat_entry(basis, 0, i), state,
                          size);
        }
    }
    char *text = flint_calloc((size_t)(n * (n + 1)), size / 4 + 4), *end = text;
    for (slong at = 0; at < n * fmpz_mat_ncols(basis); at++) {
        fmpz_get_str(end, 16, fmpz_mat_entry(basis, at / fmpz_mat_ncols(basis), at % fmpz_mat_ncols(basis)));
        end += strlen(end), *end++ = ' ';
    }
    race(jobs, 2, 0.3, best);
    for (int round = 0; round < 5; round++) {
        ours = fmin(ours, peer_reduce((size_t)fmpz_mat_ncols(basis), text, &bits));
    }
    printf("| %s | %ld | %.2f | %.1f | %.1f | %+ld |\n", name, n, 1e3 * ours, best[1] / ours, best[0] / ours,
           (slong)bits - flint_bits);
    flint_free(text), fmpz_mat_clear(basis);
}

static void ask(const struct sample *sample, const rr_number *bound, rr_status expected) {
    rr_answer *answer = NULL;
    require(rr_minpoly(sample->values, (size_t)sample->degree, bound, NULL, NULL, &answer, NULL) ==
                    expected &&
                rr_answer_len(answer) == (size_t)sample->degree + 1,
            "rr_minpoly");
    rr_answer_free(answer);
}

static void run_likely(void) {
    FOR_EACH_SAMPLE
        ask(sample, NULL, RR_LIKELY);
}

static void run_proved(void) {
    FOR_EACH_SAMPLE
        ask(sample, sample->height, RR_OK);
}

static void run_algdep(void) {
    FOR_EACH_SAMPLE
        require(pari_algdep(sample->decimal, sample->degree) > 0, "algdep");
}

static void run_qqbar(void) {
    qqbar_t found;
    acb_t x;
    qqbar_init(found), acb_init(x);
    FOR_EACH_SAMPLE {
        const slong bits = (slong)(3.3219 * (double)sample->digits);
        arb_set_str(acb_realref(x), sample->decimal, 4 * sample->digits);
        mag_set_ui_2exp_si(arb_radref(acb_realref(x)), 1, 1 - bits);
        (void)qqbar_guess(found, x, sample->degree, qqbar_height_bits(sample->root) + 1, 0, bits);
    }
    qqbar_clear(found), acb_clear(x);
}

static void prepare(struct sample *sample) {
    arb_t x, power;
    fmpz_t bound;
    arb_init(x), arb_init(power), fmpz_init(bound);
    qqbar_height(bound, sample->root);
    const slong n = qqbar_degree(sample->root) + 1,
                digits = (slong)(1.25 * (double)n * log10(fmpz_get_d(bound)) + 10);
    sample->degree = n - 1, sample->digits = digits;
    qqbar_get_arb(x, sample->root, 4 * digits + 200);
    sample->decimal = arb_get_str(x, digits, ARB_STR_NO_RADIUS);
    char *text = fmpz_get_str(NULL, 10, bound);
    rr_number_from_text(text, strlen(text), 0, &sample->height, NULL);
    rr_values_new(&sample->values, NULL),
        rr_values_add_text(sample->values, 1, sample->decimal, strlen(sample->decimal), NULL);
    fmpz_mat_init(sample->basis, n, n + 1);
    arb_ui_pow_ui(power, 10, (ulong)digits, 4 * digits + 200);
    for (slong i = 0; i < n; i++) {
        fmpz_one(fmpz_mat_entry(sample->basis, i, i));
        arf_get_fmpz(fmpz_mat_entry(sample->basis, i, n), arb_midref(power), ARF_RND_NEAR);
        arb_mul(power, power, x, 4 * digits + 200);
    }
    flint_free(text), arb_clear(x), arb_clear(power), fmpz_clear(bound);
}

static void polynomials(const char *name) {
    const job_fn jobs[] = {run_likely, run_proved, run_default_lll, run_weak_lll, run_algdep, run_qqbar};
    double best[6];
    FOR_EACH_SAMPLE
        prepare(sample);
    race(jobs, 6, 1.5, best);
    printf("| %s | %ld | %.2f | %.1f | %.1f | %.1f | %.1f | %.1f |\n", name, samples->digits,
           1e3 * best[0] / count, best[2] / best[0], best[3] / best[0], best[4] / best[0], best[5] / best[0],
           best[2] / best[1]);
    FOR_EACH_SAMPLE {
        rr_values_free(sample->values), rr_number_free(sample->height), fmpz_mat_clear(sample->basis),
            flint_free(sample->decimal);
    }
}

/* Of an irreducible polynomial, between 0 and 1. */
static void random_root(qqbar_t root, slong d, int64_t bound) {
    fmpz_poly_t poly;
    qqbar_ptr roots = _qqbar_vec_init(d);
    fmpz_poly_init(poly);
    for (int is_found = 0; !is_found;) {
        for (slong i = 0; i <= d; i++) {
            fmpz_poly_set_coeff_si(poly, i, uniform_between(-bound, bound));
        }
        qqbar_roots_fmpz_poly(roots, poly, 0);
        for (slong i = 0; i < d && !is_found; i++) {
            is_found = qqbar_is_real(roots + i) && qqbar_sgn_re(roots + i) > 0 &&
                       qqbar_degree(roots + i) == d &&
                       arf_cmp_si(arb_midref(acb_realref(QQBAR_ENCLOSURE(roots + i))), 1) < 0;
            qqbar_set(root, roots + i);
        }
    }
    _qqbar_vec_clear(roots, d), fmpz_poly_clear(poly);
}

/* At a low degree the times of single polynomials differ by a quarter. */
static void random_polynomial(const char *name, slong d, int64_t bound) {
    count = d <= 16 ? MAX_SAMPLES : 1;
    FOR_EACH_SAMPLE
        random_root(sample->root, d, bound);
    polynomials(name);
}

static void radicals(const char *name, ulong order) {
    qqbar_ptr root = samples[0].root, other = samples[1].root;
    qqbar_set_ui(root, 3), qqbar_root_ui(root, root, order);
    qqbar_set_ui(other, 2), qqbar_root_ui(other, other, order);
    qqbar_sub(root, root, other), count = 1;
    polynomials(name);
}

int main(void) {
    (void)setvbuf(stdout, NULL, _IOLBF, 0);
    pari_start(), flint_rand_init(state), count = MAX_SAMPLES;
    FOR_EACH_SAMPLE
        qqbar_init(sample->root);
    puts("| Basis | Dimension | ratrec, ms | Over `fmpz_lll` | With δ = 0.75 | First row, bits longer "
         "|\n|---|---|---|---|---|---|");
    for (slong n = 8; n <= 64; n *= 2) {
        reduction("knapsack", n, 1), reduction("simultaneous approximation", n, 0);
    }
    puts("\n| Degree, height | Digits | ratrec, ms | Over `fmpz_lll` | With δ = 0.75 | Over `algdep` | Over "
         "`qqbar_guess` | Proved, over `fmpz_lll` |\n|---|---|---|---|---|---|---|---|");
    random_polynomial("8, 10⁶", 8, 1000000), random_polynomial("16, 10⁶", 16, 1000000);
    random_polynomial("32, 10⁹", 32, 1000000000), random_polynomial("64, 10⁹", 64, 1000000000);
    radicals("3^(1/6) − 2^(1/6)", 6), radicals("3^(1/8) − 2^(1/8)", 8);
    return 0;
}
