/* What the tests of the calls that give answers share. */
#ifndef ANSWERS_H
#define ANSWERS_H

#include "check.h"

static rr_answer *answer;
static rr_text *why;

/* Compares the answer's lines, and frees it. */
static inline int answer_is(int32_t notation, const char *expected) {
    rr_text *text = NULL;
    rr_answer_text(answer, notation, &text, NULL);
    rr_answer_free(answer);
    return text_is(text, expected);
}

static inline int says(const char *words) {
    const int has_them = strstr(rr_text_data(why), words) != NULL;
    rr_text_free(why);
    return has_them && answer == NULL;
}

/* One list at a time stays alive. The text has a blank between each two numbers. */
static inline const rr_values *values(const char *text) {
    static rr_values *list;
    char joined[256] = {0};
    size_t n = 1;
    rr_values_free(list), list = NULL;
    for (size_t i = 0; text != NULL && text[i] != '\0'; i++) {
        joined[i] = (char)(text[i] == ' ' ? (n++, '\0') : text[i]);
    }
    CHECK(text == NULL || (rr_values_new(&list, NULL) == RR_OK &&
                           rr_values_add_text(list, n, joined, strlen(text), NULL) == RR_OK));
    return list;
}

static inline int field_is(const rr_answer *whole, const char *name, const char *expected) {
    rr_text *text = NULL;
    rr_answer_text(rr_answer_field(whole, name), RR_NOTATION_SYMPY, &text, NULL);
    return text_is(text, expected);
}

/* Compares the whole as it prints for people, and frees it. */
static inline int answer_prints(const char *expected) {
    rr_text *text = NULL;
    rr_answer_print(answer, RR_NOTATION_SYMPY, &text, NULL);
    rr_answer_free(answer);
    return text_is(text, expected);
}

#endif
