/* Under a cap of 1 GiB: input past each limit is refused before any real work, the largest
 * allowed number works on a small stack, and running out of memory is a status. */
#include <pthread.h>
#include <sys/resource.h>
#include <time.h>

#include "check.h"

enum { MOST_DIGITS = 10000000 };

static char text[2 * MOST_DIGITS];
static rr_text *t[3];

static void expect_refusal(rr_status status, clock_t start, const char *call, int line) {
    /* Processor time, and a bound far above the cost: this finds work done before the check. */
    record(status == RR_LIMIT && clock() - start < CLOCKS_PER_SEC, call, rr_status_message(status), line);
}

static clock_t started;
#define REFUSED(call) (started = clock(), expect_refusal(call, started, #call, __LINE__))

static const char *repeated(char c, size_t count) {
    memset(text, c, count);
    text[count] = '\0';
    return text;
}

static void past_the_limits(void) {
    const int64_t ints[] = {0, 100000001};
    const size_t counts[] = {100001};
    rr_number *made = NULL;
    rr_interval *span = NULL;
    rr_matrix *matrix = NULL;
    REFUSED(rr_recover_str(repeated('1', MOST_DIGITS + 1), NULL, "9", t, t + 1, NULL));
    REFUSED(rr_recover_str("1e10000001", NULL, "9", t, t + 1, NULL));
    REFUSED(rr_recover_str("0x1p34000001", NULL, "9", t, t + 1, NULL));
    REFUSED(rr_recover_str("1`10000001", NULL, "9", t, t + 1, NULL));
    REFUSED(rr_recover_str("1e10000000", "1e-10000000", "10^10000001", t, t + 1, NULL));
    REFUSED(rr_expand_str("1e10000000", "7^20000000", t, t + 1, t + 2, NULL));
    REFUSED(rr_number_from_limbs(1, ints, 531251, 0, &made, NULL));
    REFUSED(rr_number_from_limbs(1, ints, 1, INT64_MIN, &made, NULL));
    REFUSED(rr_interval_from_limbs(1, ints, 2, 0, 34000001, &span, NULL));
    REFUSED(rr_recover_factors("(x+y+z+1)^100000", 0, NULL, NULL, t, NULL));
    REFUSED(rr_recover_factors("x^100001", 0, NULL, NULL, t, NULL));
    REFUSED(rr_recover_factors("(x+y+1)^60*(z+w+1)^60", 0, NULL, NULL, t, NULL));
    REFUSED(rr_recover_factors("(x+1)^19999", 0, NULL, NULL, t, NULL));
    REFUSED(rr_recover_factors(repeated('(', 1000000), 0, NULL, NULL, t, NULL));
    REFUSED(rr_recover_factors(repeated(' ', (1U << 24U) + 1), 0, NULL, NULL, t, NULL));
    REFUSED(rr_recover_factors("x", 100001, NULL, NULL, t, NULL));
    REFUSED(rr_recover_factor_terms(10001, 0, counts, NULL, NULL, NULL, &made, NULL));
    REFUSED(rr_recover_factor_terms(1, 0, counts, NULL, NULL, NULL, &made, NULL));
    REFUSED(rr_solve_i64(10001, ints, ints, t, t + 1, NULL));
    REFUSED(rr_solve_i64(SIZE_MAX, ints, ints, t, t + 1, NULL));
    REFUSED(rr_matrix_from_i64(10000001, 1, ints, &matrix, NULL));
    REFUSED(rr_matrix_from_numbers(10001, 10001, NULL, &matrix, NULL));
    REFUSED(rr_matrix_from_csr(1, ints, ints, ints, &matrix, NULL));
    /* A sparse right-hand side whose solution would be too large. */
    static const int64_t no_entries[10002];
    CHECK(rr_matrix_from_csr(10001, no_entries, NULL, NULL, &matrix, NULL) == RR_OK);
    REFUSED(rr_solve(matrix, matrix, NULL, NULL, NULL, NULL, &made, NULL));
    rr_matrix_free(matrix);
}

/* Random digits have a simplest fraction with half as many. */
static void *largest_number(void *unused) {
    uint64_t state = 1;
    for (size_t i = 0; i <= MOST_DIGITS; i++) {
        state = state * 6364136223846793005U + 1442695040888963407U;
        text[i] = (char)(i == 1 ? '.' : '1' + (state >> 40U) % 9);
    }
    text[MOST_DIGITS + 1] = '\0';
    CHECK(rr_recover_str(text, NULL, "1e5000010", t, t + 1, NULL) == RR_AMBIGUOUS);
    const size_t num_len = rr_text_len(t[0]);
    const size_t den_len = rr_text_len(t[1]);
    CHECK(den_len > 4999990 && den_len <= 5000001);
    /* The fraction lies in the text's interval. */
    rr_interval *whole = interval(text);
    int32_t order = 0;
    int64_t bits = 0;
    char *quotient = memcpy(text, rr_text_data(t[0]), num_len);
    quotient[num_len] = '/';
    memcpy(quotient + num_len + 1, rr_text_data(t[1]), den_len + 1);
    CHECK(rr_compare(whole, NULL, interval(quotient), NULL, &order, &bits, NULL) == RR_UNDECIDED);
    rr_text_free(t[0]), rr_text_free(t[1]);
    release_pool();
    return unused;
}

static void cap_memory(rlim_t bytes) {
    const struct rlimit cap = {bytes, bytes};
    CHECK(setrlimit(RLIMIT_AS, &cap) == 0);
}

static void out_of_memory(void) {
    static rr_text *num[10000];
    int64_t *a = calloc((size_t)10000 * 10000, sizeof *a);
    rr_text *why = NULL;
    CHECK(a != NULL && rr_solve_i64(10000, a, a, num, t, &why) == RR_NO_MEMORY &&
          text_is(why, "out of memory"));
    free(a);
    cap_memory((rlim_t)100 << 20U);
    CHECK(rr_recover_str(repeated('7', MOST_DIGITS), NULL, "9", t, t + 1, NULL) == RR_NO_MEMORY);
}

int main(void) {
    pthread_t thread;
    pthread_attr_t small;
    cap_memory((rlim_t)1 << 30U);
    past_the_limits();
    CHECK(pthread_attr_init(&small) == 0 && pthread_attr_setstacksize(&small, (size_t)256 * 1024) == 0);
    CHECK(pthread_create(&thread, &small, largest_number, NULL) == 0 && pthread_join(thread, NULL) == 0);
    out_of_memory();
    return finish();
}
