/* Minimal polynomials and integer relations. */
#include "functions.h"

enum { X = 1, MAX_DEGREE, MAX_HEIGHT, ERROR, CHANCE };

/* All real parts, and then all imaginary ones. */
static GEN both_parts(GEN x) {
    GEN entries = as_list(x);
    const long count = lg(entries) - 1;
    GEN parts = cgetg(2 * count + 1, t_VEC);
    for (long i = 1; i <= count; i++) {
        GEN entry = gel(entries, i);
        gel(parts, i) = typ(entry) == t_COMPLEX ? gel(entry, 1) : entry;
        gel(parts, count + i) = typ(entry) == t_COMPLEX ? gel(entry, 2) : gen_0;
    }
    return parts;
}

static int has_complex(GEN entries) {
    int found = 0;
    for (long i = 1; i < lg(entries); i++) {
        found |= typ(gel(entries, i)) == t_COMPLEX;
    }
    return found;
}

/* The pair of the answer and its evidence. The degree is NULL for relations. */
static GEN search(session *call, GEN arguments) {
    struct source source = {call, gel(arguments, X), as_list};
    GEN x = sample_of(source.given);
    GEN degree = gel(arguments, MAX_DEGREE);
    if ((degree == NULL) != is_matvec_t(typ(x))) {
        pari_err_TYPE("ratrec", x);
    }
    const int is_complex = has_complex(as_list(x));
    source.listing = is_complex ? both_parts : as_list;
    /* Only a proof has to allow for the noise beforehand. */
    const int is_proof = gel(arguments, MAX_HEIGHT) != NULL && (degree == NULL || signe(degree) != 0);
    const rr_values *values =
        values_from(&source, x, is_proof && gel(arguments, ERROR) == NULL ? NOISY : ROUNDED);
    const rr_number *height = optional_number(call, gel(arguments, MAX_HEIGHT));
    const rr_number *error = optional_number(call, gel(arguments, ERROR));
    set_option(call, RR_OPTION_CHANCE, gel(arguments, CHANCE));
    rr_answer **answer = new_answer(call);
    const rr_status status = degree == NULL
                                 ? rr_relations(values, is_complex, height, error, NULL, answer, why(call))
                                 : rr_minpoly(values, itou(degree), height, error, NULL, answer, why(call));
    certain(call, status, answer);
    GEN found = gp_converted(call, *answer);
    GEN evidence = shallowconcat(vecslice(gel(gp_evidence_of(call, *answer), 1), 1, 3),
                                 gp_entries(call, details_of(call, *answer, 0)));
    return mkvec2(degree == NULL ? shallowtrans(found) : RgV_to_RgX(found, 0), evidence);
}

static GEN counted(GEN count, const char *name) {
    if (typ(count) != t_INT || signe(count) <= 0) {
        pari_err_DOMAIN("ratrec", name, "<", gen_1, count);
    }
    return count;
}

GEN gp_minpoly(GEN x, GEN max_degree, GEN max_height, GEN error, GEN *evidence, GEN chance) {
    GEN degree = max_degree == NULL ? gen_0 : counted(max_degree, "maxdeg");
    return with_evidence(search, listed(5, x, degree, max_height, error, chance), evidence);
}

GEN gp_relations(GEN x, GEN max_height, GEN error, GEN *evidence, GEN chance) {
    return with_evidence(search, listed(5, x, (GEN)NULL, max_height, error, chance), evidence);
}

static GEN search_digits(session *call, GEN arguments) {
    int64_t needed = 0;
    checked(call, rr_search_digits(itou(gel(arguments, 1)), exact_number(call, gel(arguments, 2)), &needed,
                                   why(call)));
    return stoi(needed);
}

GEN gp_search_digits(GEN count, GEN max_height) {
    return in_session(search_digits, listed(2, counted(count, "n"), max_height));
}
