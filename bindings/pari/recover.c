/* Fractions under a bound. */
#include <string.h>

#include "functions.h"

enum { SHORT_TEXT = 200 };

static rr_status examine(session *own, GEN arguments, rr_result **result, rr_text **advice) {
    rr_interval **interval = new_intervals(own, 1);
    store_interval(own, gel(arguments, 1), gel(arguments, 3), interval);
    const rr_known *known = known_bound(own, gel(arguments, 2));
    const rr_status status = checked(own, rr_recover_interval(*interval, known, result, why(own)));
    if (advice != NULL && status != RR_OK && status != RR_LIKELY) {
        checked(own, rr_explain(*interval, known, advice, why(own)));
    }
    return status;
}

/* The library's quickest way with text. What it does not prove takes the general one, which says why. */
static GEN from_text(session *own, GEN x, GEN max_den) {
    rr_text **parts = new_texts(own, 2);
    if (rr_recover_str(GSTR(x), NULL, itostr(max_den), parts, parts + 1, NULL) != RR_OK) {
        return NULL;
    }
    const char *num = rr_text_data(parts[0]);
    GEN size = gdiv(strtoi(num + (*num == '-')), strtoi(rr_text_data(parts[1])));
    return *num == '-' ? gneg(size) : size;
}

static GEN one_value(session *own, GEN arguments) {
    GEN x = gel(arguments, 1);
    GEN max_den = gel(arguments, 2);
    const int is_short = typ(x) == t_STR && strlen(GSTR(x)) <= SHORT_TEXT && gel(arguments, 3) == NULL;
    GEN proved = is_short && max_den != NULL && typ(max_den) == t_INT ? from_text(own, x, max_den) : NULL;
    if (proved != NULL) {
        return proved;
    }
    rr_result **result = new_result(own);
    rr_text **advice = new_texts(own, 1);
    const rr_status status = examine(own, arguments, result, advice);
    require_certain(own, status, rr_text_data(*advice));
    return gp_number(own, rr_result_fraction(*result));
}

GEN gp_recover(GEN x, GEN max_den, GEN error) {
    const pari_sp top = avma;
    const long type = typ(x);
    if (is_rational_t(type) && max_den == NULL && error == NULL) {
        return gcopy(x);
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

static GEN evidence(session *own, GEN arguments) {
    rr_result **result = new_result(own);
    const rr_status status = examine(own, arguments, result, NULL);
    const rr_number *second = rr_result_second(*result);
    const rr_number *unique_up_to = rr_result_unique_up_to(*result);
    if (*result == NULL) {
        return mkvec(strtoGENstr(status_name(status)));
    }
    return mkvecn(6, strtoGENstr(status_name(status)), gp_number(own, rr_result_fraction(*result)),
                  second == NULL ? cgetg(1, t_VEC) : gp_number(own, second),
                  unique_up_to == NULL ? mkoo() : gp_number(own, unique_up_to),
                  gp_logarithm(rr_result_log10_chance(*result)), stoi(rr_result_digits_needed(*result)));
}

GEN gp_evidence(GEN x, GEN max_den, GEN error) { return in_session(evidence, listed(3, x, max_den, error)); }

static GEN tolerance(session *own, GEN arguments) {
    rr_text **reciprocal = new_texts(own, 1);
    checked(own, rr_tolerance_str(GENtostr_unquoted(gel(arguments, 1)), (int32_t)itos(gel(arguments, 2)),
                                  reciprocal, why(own)));
    return ginv(strtoi(rr_text_data(*reciprocal)));
}

GEN gp_tolerance(GEN max_den, long rule) {
    return in_session(tolerance, listed(2, max_den, stoi(rule == 0 || rule == 1 ? rule : -1)));
}

static GEN common_denominator(session *own, GEN arguments) {
    GEN entries = entries_of(gel(arguments, 1));
    const size_t count = (size_t)lg(entries) - 1;
    rr_interval **intervals = new_intervals(own, count);
    rr_number **found = new_numbers(own, count + 1);
    for (size_t i = 0; i < count; i++) {
        store_interval(own, gel(entries, i + 1), gel(arguments, 3), &intervals[i]);
    }
    const rr_known *known = known_bound(own, gel(arguments, 2));
    require_certain(own,
                    rr_recover_intervals(count, (const rr_interval *const *)intervals, known, found,
                                         found + count, why(own)),
                    NULL);
    return in_shape_of(gel(arguments, 1),
                       gp_vector(own, (const rr_number *const *)found, found[count], (long)count));
}

GEN gp_vector_of(GEN x, GEN max_den, GEN error) {
    return in_session(common_denominator, listed(3, x, max_den, error));
}

static GEN alone(GEN x) { return mkvec(x); }

static GEN refine(session *own, GEN arguments) {
    struct computation job = {own, gel(arguments, 1), alone};
    rr_number **found = new_numbers(own, 2);
    if (typ(job.function) != t_CLOSURE || closure_arity(job.function) < 1) {
        pari_err_TYPE("ratrec_refine", job.function);
    }
    require_certain(
        own,
        rr_refine(1, compute, NULL, &job, known_bound(own, gel(arguments, 2)), 0, found, found + 1, NULL),
        NULL);
    return gdiv(gp_number(own, found[0]), gp_number(own, found[1]));
}

GEN gp_refine(GEN function, GEN max_den) { return in_session(refine, listed(2, function, max_den)); }

static GEN nearest(session *own, GEN arguments) {
    rr_number **found = new_numbers(own, 1);
    checked(own, rr_nearest(exact_number(own, gel(arguments, 1)), exact_number(own, gel(arguments, 2)),
                            optional_number(own, gel(arguments, 3)), found, why(own)));
    return gp_number(own, *found);
}

GEN gp_nearest(GEN x, GEN max_den, GEN max_num) {
    return in_session(nearest, listed(3, x, max_den, max_num));
}

static GEN compare(session *own, GEN arguments) {
    rr_interval **sides = new_intervals(own, 2);
    const rr_number *bounds[2];
    int32_t order = 0;
    int64_t bits = 0;
    for (int i = 0; i < 2; i++) {
        const int is_exact = is_rational_t(typ(gel(arguments, i + 1)));
        store_interval(own, gel(arguments, i + 1), is_exact ? NULL : gel(arguments, 4), &sides[i]);
        bounds[i] = optional_number(own, is_exact ? NULL : gel(arguments, 3));
    }
    const rr_status status = rr_compare(sides[0], bounds[0], sides[1], bounds[1], &order, &bits, why(own));
    require_certain(own, status,
                    bits == 0 ? NULL : stack_sprintf("an error of 2^-%ld would decide it", (long)bits));
    return stoi(order);
}

GEN gp_compare(GEN a, GEN b, GEN max_den, GEN error) {
    return in_session(compare, listed(4, a, b, max_den, error));
}

static GEN exact_factors(session *own, GEN arguments) {
    size_t count = 0;
    const char **texts = texts_of(entries_of(gel(arguments, 2)), &count);
    rr_text **found = new_texts(own, count + 1);
    const char *polynomial = GENtostr_unquoted(gel(arguments, 1));
    require_certain(own, rr_recover_factors(polynomial, count, texts, found, found + count, why(own)), NULL);
    GEN exact = cgetg((long)count + 1, t_VEC);
    for (size_t i = 0; i < count; i++) {
        gel(exact, i + 1) = strtoGENstr(rr_text_data(found[i]));
    }
    return mkvec2(gp_number(own, exact_number(own, strtoGENstr(rr_text_data(found[count])))), exact);
}

GEN gp_factors(GEN polynomial, GEN approximate) {
    return in_session(exact_factors, listed(2, polynomial, approximate));
}
