/* Checks that count, and the small helpers that the C tests share. */
#ifndef CHECK_H
#define CHECK_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ratrec.h"

static int checks_passed;
static int checks_failed;

static inline void record(int holds, const char *what, const char *about, int line) {
    *(holds ? &checks_passed : &checks_failed) += 1;
    if (!holds) {
        (void)fprintf(stderr, "line %d: %s %s\n", line, what, about);
    }
}

#define CHECK(condition) record((condition) ? 1 : 0, #condition, "", __LINE__)
#define CHECK_ABOUT(condition, about) record((condition) ? 1 : 0, #condition, about, __LINE__)

static inline int finish(void) {
    printf("%d checks held, %d did not\n", checks_passed, checks_failed);
    return checks_failed == 0 && checks_passed > 0 ? 0 : 1;
}

/* Compares a text, and frees it. */
static inline int text_is(rr_text *text, const char *expected) {
    const int agrees = strcmp(rr_text_data(text), expected) == 0 && rr_text_len(text) == strlen(expected);
    rr_text_free(text);
    return agrees;
}

static inline int number_is(const rr_number *value, const char *expected) {
    rr_text *text = NULL;
    return rr_number_to_text(value, RR_PART_FRACTION, &text) == RR_OK && text_is(text, expected);
}

/* Handles that stay alive until release_pool, so that tests can nest them. */
enum { POOL = 256 };
static rr_number *pooled_numbers[POOL];
static rr_interval *pooled_intervals[POOL];
static rr_known *pooled_known[POOL];
static size_t pooled;

static inline size_t next_in_pool(void) {
    if (pooled == POOL) {
        abort();
    }
    return pooled++;
}

static inline rr_number *number(const char *text) {
    rr_number **slot = &pooled_numbers[next_in_pool()];
    CHECK_ABOUT(rr_number_from_text(text, strlen(text), 0, slot, NULL) == RR_OK, text);
    return *slot;
}

static inline rr_interval *interval(const char *text) {
    rr_interval **slot = &pooled_intervals[next_in_pool()];
    CHECK_ABOUT(rr_interval_from_text(text, strlen(text), RR_FORM_DIGITS, 0, slot, NULL) == RR_OK, text);
    return *slot;
}

/* With NULL, nothing is known. */
static inline rr_known *up_to(const char *max_den) {
    rr_known **slot = &pooled_known[next_in_pool()];
    CHECK((max_den == NULL ? rr_known_nothing(0, slot, NULL)
                           : rr_known_bounds(number(max_den), NULL, slot, NULL)) == RR_OK);
    return *slot;
}

static inline void release_pool(void) {
    for (; pooled > 0; pooled--) {
        rr_number_free(pooled_numbers[pooled - 1]);
        rr_interval_free(pooled_intervals[pooled - 1]);
        rr_known_free(pooled_known[pooled - 1]);
        pooled_numbers[pooled - 1] = NULL, pooled_intervals[pooled - 1] = NULL,
                                pooled_known[pooled - 1] = NULL;
    }
}

#endif
