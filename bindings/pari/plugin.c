/* The GP functions. See docs/pari.md. Optional arguments that are left out come as NULL. */
#include <math.h>

#include "convert.h"

/* Arguments travel to a session as a plain list that may hold NULL. */
static GEN listed(GEN a, GEN b, GEN c) { return mkvecsmall3((long)a, (long)b, (long)c); }

static void require_certain(session *own, rr_status status) {
    if (checked(own, status) != RR_OK && status != RR_LIKELY) {
        pari_err(e_MISC, "ratrec: %s", rr_status_message(status));
    }
}

static rr_status examine(session *own, GEN arguments, rr_result **result) {
    rr_interval **interval = new_intervals(own, 1);
    store_interval(own, gel(arguments, 1), gel(arguments, 3), interval);
    return checked(own,
                   rr_recover_interval(*interval, known_bound(own, gel(arguments, 2)), result, why(own)));
}

static GEN one_value(session *own, GEN arguments) {
    rr_result **result = new_result(own);
    require_certain(own, examine(own, arguments, result));
    return gp_number(own, rr_result_fraction(*result));
}

static GEN gp_recover(GEN x, GEN max_den, GEN error) {
    const pari_sp top = avma;
    const long type = typ(x);
    if (type == t_INT || type == t_FRAC) {
        return gcopy(x);
    }
    if (type != t_COMPLEX && type != t_POL && !is_matvec_t(type)) {
        return gerepilecopy(top, in_session(one_value, listed(x, max_den, error)));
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
    static const char *const names[] = {"ok", "ambiguous", "no fraction", "undecided", "likely"};
    rr_result **result = new_result(own);
    const rr_status status = examine(own, arguments, result);
    const rr_number *second = rr_result_second(*result);
    const rr_number *unique_up_to = rr_result_unique_up_to(*result);
    if (*result == NULL) {
        return mkvec(strtoGENstr(names[status]));
    }
    const double chance = rr_result_log10_chance(*result);
    return mkvecn(6, strtoGENstr(names[status]), gp_number(own, rr_result_fraction(*result)),
                  second == NULL ? cgetg(1, t_VEC) : gp_number(own, second),
                  unique_up_to == NULL ? mkoo() : gp_number(own, unique_up_to),
                  isinf(chance) ? mkmoo() : dbltor(chance), stoi(rr_result_digits_needed(*result)));
}

static GEN gp_evidence(GEN x, GEN max_den, GEN error) {
    return in_session(evidence, listed(x, max_den, error));
}

static GEN tolerance(session *own, GEN arguments) {
    rr_text **reciprocal = new_texts(own, 1);
    checked(own, rr_tolerance_str(GENtostr_unquoted(gel(arguments, 1)), (int32_t)itos(gel(arguments, 2)),
                                  reciprocal, why(own)));
    return ginv(strtoi(rr_text_data(*reciprocal)));
}

static GEN gp_tolerance(GEN max_den, long rule) {
    return in_session(tolerance, listed(max_den, stoi(rule == 0 || rule == 1 ? rule : -1), NULL));
}

/* The entries of a vector, or of a matrix by rows. */
static GEN entries_of(GEN x, const char *function) {
    if (!is_matvec_t(typ(x))) {
        pari_err_TYPE(function, x);
    }
    if (typ(x) != t_MAT || lg(x) == 1) {
        return x;
    }
    const long columns = lg(x) - 1;
    GEN entries = cgetg(nbrows(x) * columns + 1, t_VEC);
    for (long at = 0; at < lg(entries) - 1; at++) {
        gel(entries, at + 1) = gcoeff(x, at / columns + 1, at % columns + 1);
    }
    return entries;
}

static GEN in_shape_of(GEN x, GEN entries) {
    if (typ(x) != t_MAT) {
        settyp(entries, typ(x));
        return entries;
    }
    GEN matrix = RgM_shallowcopy(x);
    for (long at = 0; at < lg(entries) - 1; at++) {
        gcoeff(matrix, at / (lg(x) - 1) + 1, at % (lg(x) - 1) + 1) = gel(entries, at + 1);
    }
    return matrix;
}

static GEN common_denominator(session *own, GEN arguments) {
    GEN entries = entries_of(gel(arguments, 1), "ratrec_vector");
    const size_t count = (size_t)lg(entries) - 1;
    rr_interval **intervals = new_intervals(own, count);
    rr_number **found = new_numbers(own, count + 1);
    for (size_t i = 0; i < count; i++) {
        store_interval(own, gel(entries, i + 1), gel(arguments, 3), &intervals[i]);
    }
    const rr_known *known = known_bound(own, gel(arguments, 2));
    require_certain(own, rr_recover_intervals(count, (const rr_interval *const *)intervals, known, found,
                                              found + count, why(own)));
    return in_shape_of(gel(arguments, 1), gp_vector(own, found, (long)count));
}

static GEN gp_vector_of(GEN x, GEN max_den, GEN error) {
    return in_session(common_denominator, listed(x, max_den, error));
}

static const rr_matrix *matrix_of(session *own, GEN x) {
    GEN entries = entries_of(x, "ratrec_solve");
    const long columns = typ(x) == t_MAT ? lg(x) - 1 : 1;
    const rr_number **numbers = (const rr_number **)new_chunk((size_t)lg(entries));
    rr_matrix **made = new_matrix(own);
    for (long i = 1; i < lg(entries); i++) {
        if (!is_rational_t(typ(gel(entries, i)))) {
            pari_err_TYPE("ratrec_solve", gel(entries, i));
        }
        numbers[i - 1] = exact_number(own, gel(entries, i));
    }
    checked(own, rr_matrix_from_numbers((size_t)(columns == 0 ? 0 : (lg(entries) - 1) / columns),
                                        (size_t)columns, numbers, made, why(own)));
    return *made;
}

/* A waiting interrupt cancels the solve, and takes effect when the session ends. */
static int32_t until_interrupted(void *context, double done) {
    (void)context, (void)done;
    return PARI_SIGINT_pending != 0;
}

static GEN solve(session *own, GEN arguments) {
    GEN b = gel(arguments, 2);
    const long count = lg(entries_of(b, "ratrec_solve")) - 1;
    rr_number **found = new_numbers(own, (size_t)count + 1);
    checked(own, rr_solve(matrix_of(own, gel(arguments, 1)), matrix_of(own, b), NULL, until_interrupted, NULL,
                          found, found + count, why(own)));
    return in_shape_of(b, gp_vector(own, found, count));
}

static GEN gp_solve(GEN a, GEN b) { return in_session(solve, listed(a, b, NULL)); }

struct computation {
    session *own;
    GEN function;
    GEN error;
};

/* A GP error must not jump through the library, so it is kept and raised afterwards. */
static int32_t compute(void *context, int64_t bits, size_t count, rr_interval **values) {
    struct computation *job = context;
    (void)count;
    pari_CATCH(CATCH_ALL) { job->error = pari_err_last(); }
    pari_TRY {
        store_interval(job->own, closure_callgen1(job->function, stoi(bits)), real2n(-bits, DEFAULTPREC),
                       values);
    }
    pari_ENDCATCH;
    return job->error != NULL || PARI_SIGINT_pending != 0;
}

static GEN refine(session *own, GEN arguments) {
    struct computation job = {own, gel(arguments, 1), NULL};
    rr_number **found = new_numbers(own, 2);
    if (typ(job.function) != t_CLOSURE || closure_arity(job.function) < 1) {
        pari_err_TYPE("ratrec_refine", job.function);
    }
    const rr_status status =
        rr_refine(1, compute, NULL, &job, known_bound(own, gel(arguments, 2)), 0, found, found + 1, NULL);
    if (job.error != NULL) {
        pari_err(0, job.error);
    }
    require_certain(own, status);
    return gel(gp_vector(own, found, 1), 1);
}

static GEN gp_refine(GEN function, GEN max_den) {
    return in_session(refine, listed(function, max_den, NULL));
}

#define FUNCTION(name, body, prototype, help)                                                                \
    { name, 0, __extension__(void *)(body), 14, prototype, name help, NULL, 0, 0, NULL }

static entree functions[] = {
    FUNCTION("ratrec", gp_recover, "GDGDG",
             "(x, {maxden}, {err}): x with each real or string replaced by the only fraction within err of "
             "it whose denominator is at "
             "most maxden. An error if several fit or none. Without maxden the result is only likely."),
    FUNCTION("ratrec_evidence", gp_evidence, "GDGDG",
             "(x, {maxden}, {err}): [status, fraction, second, unique up to, log10 of the chance, digits "
             "needed]."),
    FUNCTION("ratrec_vector", gp_vector_of, "GDGDG",
             "(v, {maxden}, {err}): as ratrec, with maxden bounding the common denominator of a vector or "
             "matrix."),
    FUNCTION("ratrec_tolerance", gp_tolerance, "GD0,L,",
             "(maxden, {rule=0}): a radius below this leaves one fit; with rule 1, it suits Algorithm 1."),
    FUNCTION("ratrec_solve", gp_solve, "GG",
             "(a, b): the exact solution of a*x = b, for a rational matrix a."),
    FUNCTION("ratrec_refine", gp_refine, "GDG",
             "(f, {maxden}): the fraction that f(bits) gives with an error of at most 2^-bits."),
    {NULL, 0, NULL, 0, NULL, NULL, NULL, 0, 0, NULL},
};

/* Adds the functions to gp. A second call does nothing. */
__attribute__((visibility("default"))) void ratrec_init(void) {
    if (functions[0].hash == 0) {
        pari_add_module(functions);
    }
}
