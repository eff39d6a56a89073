/* Fractions under a bound. */
#include <string.h>

#include "functions.h"

/* Up to this length the library has a quicker way with text. */
enum { SHORT_TEXT = 200 };

/* The places of the arguments. */
enum { X = 1, MAX_DEN, ERROR };

/* The interval of x, which is the argument X or an entry of it. */
static void store_argument(session *call, GEN x, GEN arguments, rr_interval **interval) {
    GEN error = gel(arguments, ERROR);
    store_interval(call, x, error, error == NULL ? NOISY : ROUNDED, interval);
}

static rr_status examine(session *call, GEN arguments, rr_result **result, rr_text **advice) {
    rr_interval **interval = new_intervals(call, 1);
    store_argument(call, gel(arguments, X), arguments, interval);
    const rr_known *known = known_bound(call, gel(arguments, MAX_DEN));
    const rr_status status = checked(call, rr_recover_interval(*interval, known, result, why(call)));
    if (advice != NULL && status != RR_OK && status != RR_LIKELY) {
        checked(call, rr_explain(*interval, known, advice, why(call)));
    }
    return status;
}

/* The library's quickest way with text. What it does not prove takes the general one, which says why. */
static GEN from_text(session *call, GEN x, GEN max_den) {
    rr_text **parts = new_texts(call, 2);
    if (rr_recover_str(GSTR(x), NULL, itostr(max_den), parts, parts + 1, NULL) != RR_OK) {
        return NULL;
    }
    const char *num = rr_text_data(parts[0]);
    GEN size = gdiv(strtoi(num + (*num == '-')), strtoi(rr_text_data(parts[1])));
    return *num == '-' ? gneg(size) : size;
}

static GEN one_value(session *call, GEN arguments) {
    GEN x = gel(arguments, X);
    GEN max_den = gel(arguments, MAX_DEN);
    const int is_short = typ(x) == t_STR && strlen(GSTR(x)) <= SHORT_TEXT && gel(arguments, ERROR) == NULL;
    GEN quick = is_short && max_den != NULL && typ(max_den) == t_INT ? from_text(call, x, max_den) : NULL;
    if (quick != NULL) {
        return quick;
    }
    rr_result **result = new_result(call);
    rr_text **advice = new_texts(call, 1);
    const rr_status status = examine(call, arguments, result, advice);
    require_certain(call, status, rr_text_data(*advice));
    return gp_number(call, rr_result_fraction(*result));
}

/* With neither a bound nor an error, a recovery is a guess. */
static GEN plain_guess(GEN x) { return gp_guess(x, NULL, NULL, NULL, NULL, NULL); }

GEN gp_recover(GEN x, GEN max_den, GEN error) {
    const pari_sp top = avma;
    const long type = typ(x);
    if (max_den == NULL && error == NULL) {
        return plain_guess(x);
    }
    if (type != t_COMPLEX && type != t_POL && !is_matvec_t(type)) {
        return gerepilecopy(top, in_session(one_value, listed(3, x, max_den, error)));
    }
    GEN exact = leafcopy(x);
    for (long i = lontyp[type]; i < lg(x); i++) {
        gel(exact, i) = gp_recover(gel(x, i), max_den, error);
    }
    if (type == t_COMPLEX && isintzero(gel(exact, 2))) {
        exact = gel(exact, 1);
    }
    return gerepilecopy(top, type == t_POL ? normalizepol(exact) : exact);
}

static GEN evidence(session *call, GEN arguments) {
    rr_result **result = new_result(call);
    const rr_status status = examine(call, arguments, result, NULL);
    const rr_number *second = rr_result_second(*result);
    const rr_number *unique_up_to = rr_result_unique_up_to(*result);
    if (*result == NULL) {
        return mkvec(strtoGENstr(status_name(status)));
    }
    return mkvecn(6, strtoGENstr(status_name(status)), gp_number(call, rr_result_fraction(*result)),
                  second == NULL ? cgetg(1, t_VEC) : gp_number(call, second),
                  unique_up_to == NULL ? mkoo() : gp_number(call, unique_up_to),
                  gp_logarithm(rr_result_log10_chance(*result)), stoi(rr_result_digits_needed(*result)));
}

/* The evidence on the interval of x, with the verdict of a guess in place of its own. */
static GEN guessed_evidence(GEN x, GEN of_interval) {
    enum { STATUS = 1, FRACTION, UNIQUE_UP_TO = 4, DIGITS_NEEDED = 6 };
    enum { LOG10_CHANCE = 2, CANDIDATE = 5, RUNNERS_UP };
    GEN findings = NULL;
    gp_guess(x, NULL, &findings, NULL, NULL, NULL);
    GEN finding = gel(findings, 1);
    GEN candidate = gel(finding, CANDIDATE);
    GEN rivals = gel(finding, RUNNERS_UP);
    const int is_likely = strcmp(GSTR(gel(finding, STATUS)), status_name(RR_LIKELY)) == 0;
    GEN second = cgetg(1, t_VEC);
    for (long i = lg(rivals) - 1; i > 0 && !is_likely; i--) {
        second = gequal(gel(rivals, i), candidate) ? second : gel(rivals, i);
    }
    GEN unique_up_to = gequal(candidate, gel(of_interval, FRACTION)) ? gel(of_interval, UNIQUE_UP_TO) : gen_0;
    return mkvecn(6, gel(finding, STATUS), candidate, second, unique_up_to, gel(finding, LOG10_CHANCE),
                  is_likely ? gen_0 : gel(of_interval, DIGITS_NEEDED));
}

GEN gp_evidence(GEN x, GEN max_den, GEN error) {
    const pari_sp top = avma;
    GEN of_interval = in_session(evidence, listed(3, x, max_den, error));
    return gerepilecopy(top,
                        max_den == NULL && error == NULL ? guessed_evidence(x, of_interval) : of_interval);
}

static GEN tolerance(session *call, GEN arguments) {
    enum { BOUND = 1, RULE };
    rr_text **bound = new_texts(call, 1);
    rr_text **reciprocal = new_texts(call, 1);
    checked(call, rr_number_to_text(exact_number(call, gel(arguments, BOUND)), RR_PART_FRACTION, bound));
    checked(call, rr_tolerance_str(rr_text_data(*bound), (int32_t)itos(gel(arguments, RULE)), reciprocal,
                                   why(call)));
    return ginv(strtoi(rr_text_data(*reciprocal)));
}

GEN gp_tolerance(GEN max_den, long rule) {
    return in_session(tolerance, listed(2, max_den, stoi(rule == 0 || rule == 1 ? rule : -1)));
}

static GEN common_denominator(session *call, GEN arguments) {
    GEN entries = entries_of(gel(arguments, X));
    const size_t count = (size_t)lg(entries) - 1;
    rr_interval **intervals = new_intervals(call, count);
    rr_number **found = new_numbers(call, count + 1);
    for (size_t i = 0; i < count; i++) {
        store_argument(call, gel(entries, i + 1), arguments, &intervals[i]);
    }
    const rr_known *known = known_bound(call, gel(arguments, MAX_DEN));
    require_certain(call,
                    rr_recover_intervals(count, (const rr_interval *const *)intervals, known, found,
                                         found + count, why(call)),
                    NULL);
    return in_shape_of(gel(arguments, X),
                       gp_vector(call, (const rr_number *const *)found, found[count], (long)count));
}

GEN gp_vector_of(GEN x, GEN max_den, GEN error) {
    if (max_den == NULL && error == NULL) {
        return plain_guess(x);
    }
    return in_session(common_denominator, listed(3, x, max_den, error));
}

static GEN alone(GEN x) { return mkvec(x); }

static GEN refine(session *call, GEN arguments) {
    struct source source = {call, gel(arguments, X), alone};
    rr_number **found = new_numbers(call, 2);
    if (typ(source.given) != t_CLOSURE || closure_arity(source.given) < 1) {
        pari_err_TYPE("ratrec_refine", source.given);
    }
    require_certain(call,
                    rr_refine(1, compute, NULL, &source, known_bound(call, gel(arguments, MAX_DEN)), 0, found,
                              found + 1, why(call)),
                    NULL);
    return gdiv(gp_number(call, found[0]), gp_number(call, found[1]));
}

GEN gp_refine(GEN function, GEN max_den) { return in_session(refine, listed(2, function, max_den)); }

static GEN nearest(session *call, GEN arguments) {
    enum { MAX_NUM = MAX_DEN + 1 };
    rr_number **found = new_numbers(call, 1);
    checked(call,
            rr_nearest(exact_number(call, gel(arguments, X)), exact_number(call, gel(arguments, MAX_DEN)),
                       optional_number(call, gel(arguments, MAX_NUM)), found, why(call)));
    return gp_number(call, *found);
}

GEN gp_nearest(GEN x, GEN max_den, GEN max_num) {
    return in_session(nearest, listed(3, x, max_den, max_num));
}

static GEN compare(session *call, GEN arguments) {
    rr_interval **sides = new_intervals(call, 2);
    const rr_number *bounds[2];
    int32_t order = 0;
    int64_t bits = 0;
    const enum reals reals = gel(arguments, ERROR) == NULL ? NOISY : ROUNDED;
    for (int i = 0; i < 2; i++) {
        GEN side = gel(gel(arguments, X), i + 1);
        const int is_exact = is_rational_t(typ(side));
        store_interval(call, side, is_exact ? NULL : gel(arguments, ERROR), reals, &sides[i]);
        bounds[i] = optional_number(call, is_exact ? NULL : gel(arguments, MAX_DEN));
    }
    const rr_status status = rr_compare(sides[0], bounds[0], sides[1], bounds[1], &order, &bits, why(call));
    require_certain(call, status,
                    bits == 0 ? NULL : stack_sprintf("an error of 2^-%ld would decide it", (long)bits));
    return stoi(order);
}

GEN gp_compare(GEN a, GEN b, GEN max_den, GEN error) {
    return in_session(compare, listed(3, mkvec2(a, b), max_den, error));
}
