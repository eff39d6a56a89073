/* Many digits, text in and text out, beside FLINT and PARI. */
#include <flint/fmpq.h>
#include <flint/fmpz.h>
#include <string.h>

#include "harness.h"
#include "pari_peer.h"
#include "ratrec.h"

enum { MAX_SAMPLES = 2000 };

static struct {
    char *text, *num, *den;
    rr_interval *interval;
    rr_result *result;
} samples[MAX_SAMPLES];
static size_t count;
static ulong digits;
static char max_den[32];
static rr_known *known;

static void check(size_t i, const char *num, const char *den, const char *who) {
    require(strcmp(num, samples[i].num) == 0 && strcmp(den, samples[i].den) == 0, who);
}

static void ten_to(fmpz_t power, ulong exponent) { fmpz_ui_pow_ui(power, 10, exponent); }

static void make_samples(void) {
    flint_rand_t state;
    fmpz_t low, den, num, scaled, common;
    flint_rand_init(state);
    fmpz_init(low), fmpz_init(den), fmpz_init(num), fmpz_init(scaled), fmpz_init(common);
    count = digits > 200000 ? 1 : 200000 / digits;
    count = count > MAX_SAMPLES ? MAX_SAMPLES : count;
    (void)snprintf(max_den, sizeof max_den, "1e%lu", digits / 2 - 1);
    ten_to(low, digits / 2 - 2);
    for (size_t i = 0; i < count; i++) {
        do {
            fmpz_mul_ui(den, low, 9), fmpz_randm(den, state, den), fmpz_add(den, den, low);
            fmpz_randm(num, state, den), fmpz_gcd(common, num, den);
        } while (!fmpz_is_one(common));
        /* The leading 1 keeps the zeros after the point, and is then overwritten. */
        ten_to(common, digits), fmpz_mul(scaled, num, common), fmpz_fdiv_q(scaled, scaled, den),
            fmpz_add(scaled, scaled, common);
        samples[i].text = flint_malloc(digits + 4);
        fmpz_get_str(samples[i].text + 1, 10, scaled);
        samples[i].text[0] = '0', samples[i].text[1] = '.';
        samples[i].num = fmpz_get_str(NULL, 10, num), samples[i].den = fmpz_get_str(NULL, 10, den);
    }
    fmpz_clear(low), fmpz_clear(den), fmpz_clear(num), fmpz_clear(scaled), fmpz_clear(common);
    flint_rand_clear(state);
}

static void run_ratrec(void) {
    for (size_t i = 0; i < count; i++) {
        rr_text *num = NULL, *den = NULL;
        require(rr_recover_str(samples[i].text, NULL, max_den, &num, &den, NULL) == RR_OK, "rr_recover_str");
        check(i, rr_text_data(num), rr_text_data(den), "ratrec");
        rr_text_free(num), rr_text_free(den);
    }
}

static void run_flint(int modular) {
    fmpz_t centre, scale, low, high;
    fmpq_t found;
    fmpz_init(centre), fmpz_init(scale), fmpz_init(low), fmpz_init(high), fmpq_init(found);
    for (size_t i = 0; i < count; i++) {
        fmpz *num = fmpq_numref(found), *den = fmpq_denref(found);
        fmpz_set_str(centre, samples[i].text + 2, 10), ten_to(scale, digits);
        if (modular) {
            /* q * centre - p * scale is below q. The call needs that remainder coprime to q, so it
             * declines some inputs; the value it reached is right all the same, and is checked. */
            ten_to(high, digits / 2 - 1);
            (void)fmpq_reconstruct_fmpz_2(found, centre, scale, high, high);
            fmpz_neg(num, num), fmpz_addmul(num, den, centre), fmpz_divexact(num, num, scale);
        } else {
            fmpz_sub_ui(low, centre, 1), fmpz_add_ui(high, centre, 1);
            _fmpq_simplest_between(num, den, low, scale, high, scale);
        }
        char *num_text = fmpz_get_str(NULL, 10, num), *den_text = fmpz_get_str(NULL, 10, den);
        check(i, num_text, den_text, modular ? "fmpq_reconstruct_fmpz_2" : "_fmpq_simplest_between");
        flint_free(num_text), flint_free(den_text);
    }
    fmpz_clear(centre), fmpz_clear(scale), fmpz_clear(low), fmpz_clear(high), fmpq_clear(found);
}

static void run_simplest_between(void) { run_flint(0); }

static void run_reconstruct(void) { run_flint(1); }

static void run_pari(void) {
    for (size_t i = 0; i < count; i++) {
        require(pari_finds(samples[i].text, (long)digits, samples[i].num, samples[i].den), "bestappr");
    }
}

/* The three phases, through the general interface. */
static void run_parse(void) {
    for (size_t i = 0; i < count; i++) {
        rr_interval_free(samples[i].interval);
        require(rr_interval_from_text(samples[i].text, digits + 2, RR_FORM_DIGITS, 0, &samples[i].interval,
                                      NULL) == RR_OK,
                "parse");
    }
}

static void run_expand(void) {
    for (size_t i = 0; i < count; i++) {
        rr_result_free(samples[i].result);
        require(rr_recover_interval(samples[i].interval, known, &samples[i].result, NULL) == RR_OK, "expand");
    }
}

static void run_print(void) {
    for (size_t i = 0; i < count; i++) {
        rr_text *text = NULL;
        require(rr_number_to_text(rr_result_fraction(samples[i].result), RR_PART_FRACTION, &text) == RR_OK,
                "print");
        rr_text_free(text);
    }
}

static void report(void) {
    const job_fn jobs[] = {run_ratrec, run_simplest_between, run_reconstruct, run_pari,
                           run_parse,  run_expand,           run_print};
    double best[7];
    rr_number *bound = NULL;
    make_samples();
    require(rr_number_from_text(max_den, strlen(max_den), 0, &bound, NULL) == RR_OK &&
                rr_known_bounds(bound, NULL, &known, NULL) == RR_OK,
            "bound");
    /* bestappr is quadratic in time and space: at 100,000 digits it overflows a 1 GB stack. */
    const int with_pari = digits <= 10000;
    job_fn chosen[7];
    memcpy(chosen, jobs, sizeof jobs);
    chosen[3] = with_pari ? run_pari : run_parse;
    race(chosen, 7, 2, best);
    const double phases = (best[4] + best[5] + best[6]) / 100;
    printf("| %lu | %.2f | %.2f | %.2f | ", digits, 1e6 * best[0] / (double)count, best[1] / best[0],
           best[2] / best[0]);
    with_pari ? printf("%.1f", best[3] / best[0]) : printf("not run");
    printf(" | %.0f / %.0f / %.0f |\n", best[4] / phases, best[5] / phases, best[6] / phases);
    rr_number_free(bound), rr_known_free(known);
}

int main(void) {
    digits = 1000000;
    make_samples();
    const double peak = peak_megabytes(run_ratrec);
    pari_start();
    puts("| Digits | ratrec, µs | Over `_fmpq_simplest_between` | Over `fmpq_reconstruct_fmpz_2` | Over "
         "`bestappr` | Parse / expand / print, % |");
    puts("|---|---|---|---|---|---|");
    const ulong sizes[] = {40, 44, 60, 100, 300, 1000, 10000, 100000, 1000000};
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
        digits = sizes[i];
        report();
    }
    printf("\nPeak resident memory of the process at a million digits: %.0f MB.\n", peak);
    return 0;
}
