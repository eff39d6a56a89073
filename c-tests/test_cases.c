/* Every line of the case files, through the fixed calls. */
#include <inttypes.h>

#include "cases.h"
#include "check.h"

enum { LANES = 67, LONGEST_VECTOR = 64 };

static void check_answer(rr_status status, const char *found) {
    const char *expected = cases_field("fraction");
    CHECK_ABOUT(status == cases_status() && strcmp(found, expected == NULL ? "/" : expected) == 0,
                cases_line());
}

static void check_words(rr_status status, int64_t num, int64_t den) {
    char found[64] = "/";
    if (num != 0 || den != 0) {
        (void)snprintf(found, sizeof found, "%" PRId64 "/%" PRId64, num, den);
    }
    check_answer(status, found);
}

static void check_texts(rr_status status, rr_text *num, rr_text *den) {
    char found[2048];
    (void)snprintf(found, sizeof found, "%s/%s", rr_text_data(num), rr_text_data(den));
    if (cases_status() == RR_OVERFLOW) {
        CHECK_ABOUT(status >= 0 && rr_text_len(num) >= 19, cases_line());
    } else {
        check_answer(status, found);
    }
    rr_text_free(num);
    rr_text_free(den);
}

static void check_float(int is_single, double x, double error, int64_t max_den) {
    double doubles[LANES];
    double errors[LANES];
    float singles[LANES];
    int64_t num[LANES];
    int64_t den[LANES];
    rr_status each[LANES];
    for (size_t i = 0; i < LANES; i++) {
        doubles[i] = x, errors[i] = error, singles[i] = is_single ? (float)x : 0;
    }
    rr_status status = is_single ? rr_recover_i64_f32(singles[0], error, max_den, num, den)
                                 : rr_recover_i64(x, error, max_den, num, den);
    check_words(status, num[0], den[0]);
    status = is_single ? rr_recover_array_f32(LANES, singles, error, max_den, num, den, each)
                       : rr_recover_array(LANES, doubles, error, max_den, num, den, each);
    check_words(status, num[1], den[1]);
    check_words(each[LANES - 1], num[LANES - 1], den[LANES - 1]);
    status = is_single ? rr_recover_array_errors_f32(LANES, singles, errors, max_den, num, den, each)
                       : rr_recover_array_errors(LANES, doubles, errors, max_den, num, den, each);
    check_words(status, num[2], den[2]);
}

static void check_case(void) {
    const char *call = cases_field("call");
    rr_text *num = NULL;
    rr_text *den = NULL;
    if (strcmp(call, "text") == 0) {
        rr_text *why = NULL;
        const rr_status status =
            rr_recover_str(cases_field("x"), cases_field("error"), cases_field("max_den"), &num, &den, &why);
        check_texts(status, num, den);
        CHECK_ABOUT((why != NULL) == (status < 0) &&
                        (status != RR_PARSE || strstr(rr_text_data(why), "at byte") != NULL),
                    cases_line());
        rr_text_free(why);
        return;
    }
    const double x = strtod(cases_field("x"), NULL);
    const double error = strtod(cases_field("error"), NULL);
    const int64_t max_den = strtoll(cases_field("max_den"), NULL, 10);
    if (strcmp(call, "nearest") == 0) {
        int64_t words[2] = {7, 7};
        const rr_status status = rr_nearest_i64(x, max_den, &words[0], &words[1]);
        check_words(status, words[0], words[1]);
        return;
    }
    check_float(strcmp(call, "float") == 0, x, error, max_den);
    if (strcmp(call, "double") == 0) {
        const rr_status status = rr_recover(x, error, max_den, &num, &den);
        check_texts(status, num, den);
    }
}

static void check_vector(void) {
    double x[LONGEST_VECTOR];
    int64_t num[LONGEST_VECTOR];
    int64_t den = 0;
    size_t n = 0;
    for (; cases_item("x", n) != NULL; n++) {
        x[n] = strtod(cases_item("x", n), NULL);
    }
    const rr_status status = rr_recover_vector(n, x, strtod(cases_field("error"), NULL),
                                               strtoll(cases_field("max_den"), NULL, 10), num, &den);
    int is_true = den == strtoll(cases_field("den"), NULL, 10);
    for (size_t i = 0; i < n; i++) {
        is_true = is_true && num[i] == strtoll(cases_item("num", i), NULL, 10);
    }
    const int is_enough = strcmp(cases_field("enough"), "true") == 0;
    CHECK_ABOUT(status == RR_OK ? is_true : !is_enough && (status == RR_AMBIGUOUS || status == RR_UNDECIDED),
                cases_line());
}

int main(int argc, char **argv) {
    static const char *const files[] = {"edges", "reported", "spellings", "real"};
    if (argc != 2) {
        return 2;
    }
    for (size_t file = 0; file < 4; file++) {
        for (cases_open(argv[1], files[file]); cases_next();) {
            check_case();
        }
    }
    for (cases_open(argv[1], "vectors"); cases_next();) {
        check_vector();
    }
    return finish();
}
