/* Proofs from the user's own equations. */
#include "functions.h"

static const rr_answer *proved(session *own, rr_status status, rr_answer *const *answer) {
    if (checked(own, status) != RR_OK) {
        require_certain(own, status, GSTR(gp_converted(own, rr_answer_field(*answer, "reason"))));
    }
    return *answer;
}

/* GP would evaluate a relation, so a polynomial stands for the claim that it is at least zero. */
static GEN statement_of(GEN x) {
    if (typ(x) != t_STR && typ(x) != t_POL) {
        pari_err_TYPE("ratrec_prove, which takes a string or a polynomial", x);
    }
    return typ(x) == t_STR ? x : strtoGENstr(stack_strcat(GENtostr_unquoted(x), " >= 0"));
}

static GEN prove(session *own, GEN arguments) {
    GEN given = gel(arguments, 2);
    GEN assuming = given == NULL ? cgetg(1, t_VEC) : is_vec_t(typ(given)) ? leafcopy(given) : mkvec(given);
    for (long i = 1; i < lg(assuming); i++) {
        gel(assuming, i) = statement_of(gel(assuming, i));
    }
    size_t count = 0;
    const char **texts = texts_of(assuming, &count);
    rr_answer **answer = new_answer(own);
    const rr_status status =
        rr_prove(GSTR(statement_of(gel(arguments, 1))), count, texts, NULL, answer, why(own));
    return gp_converted(own, proved(own, status, answer));
}

GEN gp_prove(GEN claim, GEN assuming) { return in_session(prove, listed(2, claim, assuming)); }

static double *doubles_of(GEN entries) {
    double *all = (double *)new_chunk((size_t)lg(entries));
    for (long i = 1; i < lg(entries); i++) {
        all[i - 1] = gtodouble(gel(entries, i));
    }
    return all;
}

static GEN semidefinite(session *own, GEN arguments) {
    GEN blocks = is_vec_t(typ(gel(arguments, 3))) ? gel(arguments, 3) : mkvec(gel(arguments, 3));
    size_t *sizes = (size_t *)new_chunk((size_t)lg(blocks));
    GEN values = cgetg(1, t_VEC);
    for (long i = 1; i < lg(blocks); i++) {
        GEN block = gel(blocks, i);
        if (typ(block) != t_MAT || lg(block) == 1 || lg(block) != lgcols(block)) {
            pari_err_TYPE("ratrec_semidefinite, whose blocks are square matrices", block);
        }
        sizes[i - 1] = (size_t)lg(block) - 1;
        values = shallowconcat(values, entries_of(block));
    }
    values = gel(arguments, 4) == NULL ? values : shallowconcat(values, gtovec(gel(arguments, 4)));
    rr_answer **answer = new_answer(own);
    const rr_status status = rr_semidefinite(
        matrix_of(own, gel(arguments, 1), 0), matrix_of(own, gel(arguments, 2), 1), (size_t)lg(blocks) - 1,
        sizes, (size_t)lg(values) - 1, doubles_of(values), NULL, answer, why(own));
    return gp_converted(own, proved(own, status, answer));
}

GEN gp_semidefinite(GEN a, GEN b, GEN blocks, GEN free_values) {
    return in_session(semidefinite, listed(4, a, b, blocks, free_values));
}

/* The pair of the coordinates, as residues modulo the polynomial of t, and the evidence. */
static GEN root(session *own, GEN arguments) {
    size_t count = 0;
    size_t n = 0;
    const char **equations = texts_of(gel(arguments, 1), &count);
    const char **names = texts_of(gel(arguments, 2), &n);
    GEN start = is_vec_t(typ(gel(arguments, 3))) ? gel(arguments, 3) : mkvec(gel(arguments, 3));
    if ((size_t)lg(start) - 1 != n) {
        pari_err_DIM("ratrec_root, which needs one value for each unknown");
    }
    rr_answer **answer = new_answer(own);
    const rr_status status = rr_root(count, equations, n, names, doubles_of(greal(start)),
                                     doubles_of(gimag(start)), NULL, answer, why(own));
    const rr_answer *polynomial = rr_answer_field(proved(own, status, answer), "polynomial");
    const long t = fetch_user_var("t");
    GEN modulus = RgV_to_RgX(gp_entries(own, polynomial), t);
    GEN point = cgetg((long)n + 1, t_VEC);
    for (size_t i = 0; i < n; i++) {
        const rr_answer *coordinate = rr_answer_part(rr_answer_field(*answer, "coordinates"), i);
        gel(point, i + 1) = gmodulo(RgV_to_RgX(gp_entries(own, coordinate), t), modulus);
    }
    GEN distance = gp_converted(own, rr_answer_field(*answer, "distance"));
    return mkvec2(point, shallowconcat(gp_entries(own, details_of(own, polynomial, 0)), distance));
}

GEN gp_root(GEN equations, GEN names, GEN start, GEN *evidence) {
    return with_evidence(root, listed(3, equations, names, start), evidence);
}
