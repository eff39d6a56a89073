/* Fractions and closed forms with no bound. */
#include <string.h>

#include "functions.h"

/* The places of the arguments. */
enum { X = 1, CHANCE, WANTS_EVIDENCE, ERROR, UP_TO_SCALE, CHECK };
enum { CONSTANTS = UP_TO_SCALE };

static int has_parts(GEN x) {
    return is_matvec_t(typ(x)) || typ(x) == t_COMPLEX || typ(x) == t_POL || typ(x) == t_SER ||
           typ(x) == t_RFRAC;
}

/* The real numbers in x, in a row. */
static GEN leaves_of(GEN x) {
    if (!has_parts(x)) {
        return mkvec(x);
    }
    const long first = lontyp[typ(x)];
    GEN parts = cgetg(lg(x) - first + 1, t_VEC);
    for (long i = first; i < lg(x); i++) {
        gel(parts, i - first + 1) = leaves_of(gel(x, i));
    }
    return lg(parts) == 1 ? parts : shallowconcat1(parts);
}

/* x with the entries from *next on in place of its leaves. Strings cannot be coefficients, so what
 * holds one becomes the vector of its parts. */
static GEN rebuilt(GEN x, GEN entries, long *next) {
    if (!has_parts(x)) {
        return gel(entries, (*next)++);
    }
    GEN copy = leafcopy(x);
    int is_arithmetic = 1;
    for (long i = lontyp[typ(x)]; i < lg(x); i++) {
        gel(copy, i) = rebuilt(gel(x, i), entries, next);
        is_arithmetic &= typ(gel(copy, i)) != t_STR && typ(gel(copy, i)) != t_VEC;
    }
    if (!is_arithmetic && !is_matvec_t(typ(x))) {
        GEN parts = vecslice(copy, lontyp[typ(x)], lg(x) - 1);
        settyp(parts, t_VEC);
        return parts;
    }
    switch (typ(x)) {
    case t_COMPLEX:
        return isintzero(gel(copy, 2)) ? gel(copy, 1) : copy;
    case t_POL:
        return normalizepol(copy);
    case t_SER:
        return normalizeser(copy);
    case t_RFRAC:
        return gdiv(gel(copy, 1), gel(copy, 2));
    default:
        return copy;
    }
}

static GEN filled(GEN x, GEN entries) {
    long next = 1;
    return rebuilt(x, entries, &next);
}

/* The pair of the result and its evidence. Without evidence, what is not likely is an error; with
 * it, that stays as it was. */
static GEN result_of(session *call, GEN x, rr_status status, const rr_answer *answer, int has_evidence) {
    GEN entries = gp_candidates(call, answer);
    GEN evidence = gp_evidence_of(call, answer);
    GEN leaves = leaves_of(x);
    for (long i = 1; i < lg(entries); i++) {
        const int is_likely = strcmp(GSTR(gmael(evidence, i, 1)), status_name(RR_LIKELY)) == 0;
        if (has_evidence) {
            GEN runners_up = gp_entries(call, details_of(call, answer, i - 1));
            gel(evidence, i) = shallowconcat(gel(evidence, i), mkvec2(gel(entries, i), runners_up));
        } else if (!is_likely) {
            const rr_answer *reason = rr_answer_field(details_of(call, answer, i - 1), "reason");
            const char *cause = reason == NULL ? "it is not finite" : GSTR(gp_converted(call, reason));
            fail(status, stack_sprintf("entry %ld has no likely exact value: %s", i, cause));
        }
        if (!is_likely) {
            gel(entries, i) = gel(leaves, i);
        }
    }
    return mkvec2(filled(x, entries), has_evidence ? evidence : gen_0);
}

static int have_one_shape(GEN x, GEN error) {
    if (is_vec_t(typ(x)) && is_vec_t(typ(error))) {
        return lg(x) == lg(error);
    }
    if (typ(x) != typ(error) || lg(x) != lg(error)) {
        return 0;
    }
    if (typ(x) == t_SER && valp(x) != valp(error)) {
        return 0;
    }
    return (typ(x) != t_POL && typ(x) != t_SER) || varn(x) == varn(error);
}

/* The error of each leaf of x. One number serves all that it stands beside; otherwise the shapes must agree.
 */
static GEN leaf_errors(GEN x, GEN error) {
    if (!has_parts(error)) {
        return const_vec(lg(leaves_of(x)) - 1, error);
    }
    if (!have_one_shape(x, error)) {
        fail(RR_INVALID, "err must be one number, or have the shape of x");
    }
    const long first = lontyp[typ(x)];
    GEN parts = cgetg(lg(x) - first + 1, t_VEC);
    for (long i = first; i < lg(x); i++) {
        gel(parts, i - first + 1) = leaf_errors(gel(x, i), gel(error, i));
    }
    return lg(parts) == 1 ? parts : shallowconcat1(parts);
}

/* Tells the library the shape and the error of x. A matrix goes by columns, which it takes for rows. */
static rr_values *described(session *call, rr_values *values, GEN x, GEN error) {
    const long len = lg(leaves_of(x)) - 1;
    const int is_table = typ(x) == t_MAT && len > 0 && len == (lg(x) - 1) * nbrows(x);
    const int as_bits = 1;
    const rr_values *errors =
        data_of(call, error != NULL && has_parts(error) ? leaf_errors(x, error) : error, as_bits);
    checked(call, rr_values_describe(values, is_table ? (size_t)nbrows(x) : 0, errors, why(call)));
    return values;
}

/* The caller's check, which gets each candidate in the shape of x. */
struct check {
    session *call;
    GEN function;
    GEN x;
};

static int32_t on_check(void *context, size_t count, const rr_number *const *num, const rr_number *den) {
    const struct check *check = context;
    volatile int32_t verdict = -1;
    pari_CATCH(CATCH_ALL) { keep_error(check->call, pari_err_last()); }
    pari_TRY {
        GEN entries = gp_vector(check->call, num, den, (long)count);
        GEN result = closure_callgen1(check->function, filled(check->x, entries));
        if (result == gnil || typ(result) != t_INT || (signe(result) != 0 && !equali1(result))) {
            fail(RR_INVALID, "check must return 1 for true or 0 for false");
        }
        verdict = equali1(result);
    }
    pari_ENDCATCH;
    return verdict;
}

static GEN guess(session *call, GEN arguments) {
    GEN x = gel(arguments, X);
    struct check check = {call, gel(arguments, CHECK), x};
    if (check.function != NULL && typ(check.function) != t_CLOSURE) {
        pari_err_TYPE("ratrec_guess", check.function);
    }
    set_check(call, check.function == NULL ? NULL : on_check, &check);
    set_option(call, RR_OPTION_CHANCE, gel(arguments, CHANCE));
    set_option(call, RR_OPTION_UP_TO_SCALE, gel(arguments, UP_TO_SCALE));
    const rr_values *values =
        described(call, values_of(call, leaves_of(x), ROUNDED), x, gel(arguments, ERROR));
    rr_answer **answer = new_answer(call);
    const rr_status status = checked(call, rr_guess(values, NULL, answer, why(call)));
    return result_of(call, x, status, *answer, gel(arguments, WANTS_EVIDENCE) != NULL);
}

GEN gp_guess(GEN x, GEN chance, GEN *evidence, GEN up_to_scale, GEN check, GEN error) {
    return with_evidence(guess, listed(6, x, chance, evidence, error, up_to_scale, check), evidence);
}

/* A real is a constant with the digits that it carries, whatever GP would display. */
static const char *constant_text(struct unknowns *unknowns, GEN x) {
    if (typ(x) != t_REAL) {
        return written(unknowns, x);
    }
    /* One digit stands before the point, and the last may be noise. */
    const int places = (int)prec2ndec(realprec(x)) - 2;
    char *text = stack_sprintf("%.*Pe", places, x);
    char *blank = strchr(text, ' ');
    if (blank != NULL) {
        memmove(blank, blank + 1, strlen(blank));
    }
    return text;
}

static GEN identify(session *call, GEN arguments) {
    struct source source = {call, gel(arguments, X), leaves_of};
    struct unknowns unknowns = no_unknowns();
    GEN x = sample_of(source.given);
    GEN constants = as_list(gel(arguments, CONSTANTS));
    const char **texts = each_written(&unknowns, constants, constant_text);
    set_option(call, RR_OPTION_CHANCE, gel(arguments, CHANCE));
    const rr_values *values = described(call, values_from(&source, x, ROUNDED), x, gel(arguments, ERROR));
    rr_answer **answer = new_answer(call);
    const rr_status status =
        checked(call, rr_identify(values, (size_t)lg(constants) - 1, texts, NULL, answer, why(call)));
    return result_of(call, x, status, *answer, gel(arguments, WANTS_EVIDENCE) != NULL);
}

GEN gp_identify(GEN x, GEN chance, GEN *evidence, GEN constants, GEN error) {
    return with_evidence(identify, listed(5, x, chance, evidence, error, constants), evidence);
}
