/* Proofs from the user's own equations. */
#include "functions.h"

/* GP evaluates a relation such as x == 1 to a number, so a number is refused. */
static const char *equation(struct unknowns *unknowns, GEN x) {
    if (is_real_t(typ(x))) {
        fail(RR_INVALID, "GP has already evaluated this statement to a number; give it as a string");
    }
    return written(unknowns, x);
}

/* A polynomial or a rational function stands for the claim that it is at least zero. */
static const char *inequality(struct unknowns *unknowns, GEN x) {
    return typ(x) == t_STR ? GSTR(x) : stack_strcat(equation(unknowns, x), " >= 0");
}

static GEN prove(session *call, GEN arguments) {
    enum { CLAIM = 1, ASSUMING };
    struct unknowns unknowns = no_unknowns();
    GEN given = as_list(gel(arguments, ASSUMING));
    const char *claim = inequality(&unknowns, gel(arguments, CLAIM));
    const char **assuming = each_written(&unknowns, given, inequality);
    rr_answer **answer = new_answer(call);
    const rr_status status = rr_prove(claim, (size_t)lg(given) - 1, assuming, NULL, answer, why(call));
    return gp_converted(call, certain(call, status, answer));
}

GEN gp_prove(GEN claim, GEN assuming) { return in_session(prove, listed(2, claim, assuming)); }

static double *doubles_of(GEN entries) {
    double *all = (double *)new_chunk((size_t)lg(entries));
    for (long i = 1; i < lg(entries); i++) {
        all[i - 1] = gtodouble(gel(entries, i));
    }
    return all;
}

static GEN semidefinite(session *call, GEN arguments) {
    enum { A = 1, B, BLOCKS, FREE, BITS };
    GEN blocks =
        is_vec_t(typ(gel(arguments, BLOCKS))) ? gel(arguments, BLOCKS) : mkvec(gel(arguments, BLOCKS));
    size_t *sizes = (size_t *)new_chunk((size_t)lg(blocks));
    GEN x = cgetg(1, t_VEC);
    for (long i = 1; i < lg(blocks); i++) {
        GEN block = gel(blocks, i);
        if (typ(block) != t_MAT || lg(block) == 1 || lg(block) != lgcols(block)) {
            pari_err_TYPE("ratrec_semidefinite, whose blocks are square matrices", block);
        }
        sizes[i - 1] = (size_t)lg(block) - 1;
        x = shallowconcat(x, entries_of(block));
    }
    x = shallowconcat(x, gtovec(as_list(gel(arguments, FREE))));
    const rr_matrix *a = matrix_of(call, gel(arguments, A), is_set(gel(arguments, BITS)));
    const rr_matrix *b = side_of(call, gel(arguments, B), is_set(gel(arguments, BITS)));
    rr_answer **answer = new_answer(call);
    const rr_status status = rr_semidefinite(a, b, (size_t)lg(blocks) - 1, sizes, (size_t)lg(x) - 1,
                                             doubles_of(x), NULL, answer, why(call));
    return gp_converted(call, certain(call, status, answer));
}

GEN gp_semidefinite(GEN a, GEN b, GEN blocks, GEN free_values, GEN bits) {
    return in_session(semidefinite, listed(5, a, b, blocks, free_values, bits));
}

/* The pair of the coordinates, as residues modulo the polynomial of t, and the evidence. */
static GEN root(session *call, GEN arguments) {
    enum { EQUATIONS = 1, NAMES, START };
    struct unknowns unknowns = no_unknowns();
    GEN given = as_list(gel(arguments, EQUATIONS));
    GEN start = as_list(gel(arguments, START));
    if (lg(start) != lg(as_list(gel(arguments, NAMES)))) {
        pari_err_DIM("ratrec_root, which needs one value for each unknown");
    }
    const char **names = each_written(&unknowns, as_list(gel(arguments, NAMES)), name_of);
    const char **equations = each_written(&unknowns, given, equation);
    rr_answer **answer = new_answer(call);
    const rr_status status =
        rr_root((size_t)lg(given) - 1, equations, (size_t)lg(start) - 1, names, doubles_of(greal(start)),
                doubles_of(gimag(start)), NULL, answer, why(call));
    const rr_answer *polynomial = rr_answer_field(certain(call, status, answer), "polynomial");
    GEN point =
        gp_residues(call, rr_answer_field(*answer, "coordinates"), gp_polynomial_in_t(call, polynomial));
    GEN disc = gp_entries(call, details_of(call, polynomial, 0));
    return mkvec2(point, vec_append(disc, gp_field(call, *answer, "distance")));
}

GEN gp_root(GEN equations, GEN names, GEN start, GEN *evidence) {
    return with_evidence(root, listed(3, equations, names, start), evidence);
}
