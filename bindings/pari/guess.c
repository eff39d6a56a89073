/* Fractions and closed forms with no bound. */
#include "functions.h"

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
static GEN result_of(session *own, GEN x, rr_status status, const rr_answer *answer, int has_evidence) {
    GEN entries = gp_entries(own, answer);
    GEN evidence = gp_evidence_of(own, answer);
    GEN leaves = leaves_of(x);
    for (long i = 1; i < lg(entries); i++) {
        GEN candidate = gel(entries, i);
        if (!gequal(gmael(evidence, i, 1), strtoGENstr("likely"))) {
            if (!has_evidence) {
                GEN reason = gp_converted(own, rr_answer_field(details_of(own, answer, i - 1), "reason"));
                require_certain(own, status,
                                stack_sprintf("entry %ld has no likely exact value: %s", i, GSTR(reason)));
            }
            gel(entries, i) = gel(leaves, i);
        }
        if (has_evidence) {
            gel(evidence, i) = shallowconcat(
                gel(evidence, i), mkvec2(candidate, gp_entries(own, details_of(own, answer, i - 1))));
        }
    }
    return mkvec2(filled(x, entries), has_evidence ? evidence : gen_0);
}

/* A matrix goes by columns, which the library takes for rows. The error of a complex entry, or of a
 * polynomial, is that of all its parts. */
static rr_values *described(session *own, rr_values *values, GEN x, GEN error) {
    const long len = lg(leaves_of(x)) - 1;
    const int is_table = typ(x) == t_MAT && len > 0 && len == (lg(x) - 1) * nbrows(x);
    GEN errors = error == NULL ? NULL : leaves_of(error);
    if (errors != NULL && is_vec_t(typ(x)) && is_vec_t(typ(error)) && lg(errors) == lg(x) && lg(x) > 1) {
        for (long i = 1; i < lg(x); i++) {
            gel(errors, i) = const_vec(lg(leaves_of(gel(x, i))) - 1, gel(errors, i));
        }
        errors = shallowconcat1(errors);
    }
    checked(own, rr_values_describe(values, is_table ? (size_t)nbrows(x) : 0,
                                    errors == NULL ? NULL : values_of(own, errors, gen_0), why(own)));
    return values;
}

struct judge {
    session *own;
    GEN function;
    GEN shape;
};

static int32_t judge(void *context, size_t count, const rr_number *const *num, const rr_number *den) {
    const struct judge *job = context;
    volatile int32_t verdict = -1;
    pari_CATCH(CATCH_ALL) { keep_error(job->own, pari_err_last()); }
    pari_TRY {
        GEN entries = gp_vector(job->own, num, den, (long)count);
        verdict = !gequal0(closure_callgen1(job->function, filled(job->shape, entries)));
    }
    pari_ENDCATCH;
    return verdict;
}

static GEN guess(session *own, GEN arguments) {
    GEN x = gel(arguments, 1);
    struct judge job = {own, gel(arguments, 5), x};
    if (job.function != NULL && typ(job.function) != t_CLOSURE) {
        pari_err_TYPE("ratrec_guess", job.function);
    }
    set_check(own, job.function == NULL ? NULL : judge, &job);
    set_option(own, RR_OPTION_CHANCE, gel(arguments, 2));
    set_option(own, RR_OPTION_UP_TO_SCALE, gel(arguments, 4));
    rr_answer **answer = new_answer(own);
    const rr_status status =
        checked(own, rr_guess(described(own, values_of(own, leaves_of(x), gen_0), x, gel(arguments, 6)), NULL,
                              answer, why(own)));
    return result_of(own, x, status, *answer, gel(arguments, 3) != NULL);
}

GEN gp_guess(GEN x, GEN chance, GEN *evidence, GEN up_to_scale, GEN check, GEN error) {
    return with_evidence(guess, listed(6, x, chance, evidence, up_to_scale, check, error), evidence);
}

static GEN identify(session *own, GEN arguments) {
    struct computation job = {own, gel(arguments, 1), leaves_of};
    GEN x = typ(job.function) == t_CLOSURE ? sample_of(job.function) : job.function;
    size_t count = 0;
    const char **texts = texts_of(gel(arguments, 4), &count);
    set_option(own, RR_OPTION_CHANCE, gel(arguments, 2));
    rr_answer **answer = new_answer(own);
    const rr_status status =
        checked(own, rr_identify(described(own, values_from(&job, x, gen_0), x, gel(arguments, 5)), count,
                                 texts, NULL, answer, why(own)));
    return result_of(own, x, status, *answer, gel(arguments, 3) != NULL);
}

GEN gp_identify(GEN x, GEN chance, GEN *evidence, GEN constants, GEN error) {
    return with_evidence(identify, listed(5, x, chance, evidence, constants, error), evidence);
}
