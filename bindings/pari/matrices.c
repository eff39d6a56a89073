/* Exact linear algebra. */
#include <string.h>

#include "functions.h"

/* The places of the arguments. All calls share the first three. */
enum { A = 1, THREADS, BITS, B, ROWS };
enum { VECTORS = B, WANTS_PROOF = ROWS };

static const rr_answer *ask(session *call, GEN arguments,
                            rr_status (*question)(const rr_matrix *, const rr_options *, rr_answer **,
                                                  rr_text **)) {
    const rr_matrix *a = matrix_of(call, gel(arguments, A), is_set(gel(arguments, BITS)));
    rr_answer **answer = new_answer(call);
    set_option(call, RR_OPTION_THREADS, gel(arguments, THREADS));
    return certain(call, question(a, NULL, answer, why(call)), answer);
}

static int is_polynomial(GEN x) {
    if (typ(x) != t_STR) {
        return typ(x) == t_POL || typ(x) == t_RFRAC;
    }
    rr_number *number = NULL;
    const rr_status status = rr_number_from_text(GSTR(x), strlen(GSTR(x)), 0, &number, NULL);
    rr_number_free(number);
    return status == RR_PARSE;
}

static GEN det_of_polynomials(session *call, GEN arguments) {
    GEN a = gel(arguments, A);
    if (typ(a) != t_MAT || lg(a) != lgcols(a)) {
        fail(RR_INVALID, "a determinant needs a square matrix");
    }
    struct unknowns unknowns = no_unknowns();
    unknowns.bits = is_set(gel(arguments, BITS));
    const char **entries = each_written(&unknowns, entries_of(a), written);
    rr_answer **answer = new_answer(call);
    set_option(call, RR_OPTION_THREADS, gel(arguments, THREADS));
    const rr_status status = rr_det_polynomials((size_t)lg(a) - 1, entries, NULL, answer, why(call));
    return polynomial_from(&unknowns, gp_converted(call, certain(call, status, answer)));
}

static GEN determinant(session *call, GEN arguments) {
    GEN entries = entries_of(gel(arguments, A));
    for (long i = 1; i < lg(entries); i++) {
        if (is_polynomial(gel(entries, i))) {
            return det_of_polynomials(call, arguments);
        }
    }
    return gp_converted(call, ask(call, arguments, rr_det));
}

GEN gp_det(GEN a, GEN threads, GEN bits) { return in_session(determinant, listed(3, a, threads, bits)); }

static GEN rank_of(session *call, GEN arguments) { return gp_converted(call, ask(call, arguments, rr_rank)); }

GEN gp_rank(GEN a, GEN threads, GEN bits) { return in_session(rank_of, listed(3, a, threads, bits)); }

static GEN inverse(session *call, GEN arguments) {
    return gp_converted(call, ask(call, arguments, rr_inverse));
}

GEN gp_inverse(GEN a, GEN threads, GEN bits) { return in_session(inverse, listed(3, a, threads, bits)); }

static GEN nullspace(session *call, GEN arguments) {
    return shallowtrans(gp_converted(call, ask(call, arguments, rr_nullspace)));
}

GEN gp_nullspace(GEN a, GEN threads, GEN bits) { return in_session(nullspace, listed(3, a, threads, bits)); }

static GEN characteristic_polynomial(session *call, GEN arguments) {
    return RgV_to_RgX(gp_entries(call, ask(call, arguments, rr_charpoly)), 0);
}

GEN gp_charpoly(GEN a, GEN threads, GEN bits) {
    return in_session(characteristic_polynomial, listed(3, a, threads, bits));
}

static GEN spectrum(session *call, GEN arguments) {
    const rr_answer *answer = ask(call, arguments, rr_eigen);
    GEN eigenvalues = cgetg(count_parts(answer) + 1, t_VEC);
    for (long i = 1; i < lg(eigenvalues); i++) {
        const rr_answer *eigenvalue = rr_answer_part(answer, (size_t)i - 1);
        gel(eigenvalues, i) = gp_eigenvalue(call, eigenvalue, is_set(gel(arguments, VECTORS)));
    }
    return eigenvalues;
}

GEN gp_eigen(GEN a, GEN vectors, GEN threads, GEN bits) {
    return in_session(spectrum, listed(4, a, threads, bits, vectors));
}

static GEN solve(session *call, GEN arguments) {
    GEN b = gel(arguments, B);
    GEN rows = gel(arguments, ROWS) == NULL ? NULL : gtovecsmall(gel(arguments, ROWS));
    const long count = rows == NULL ? 0 : lg(rows) - 1;
    int64_t *wanted = rows == NULL ? NULL : (int64_t *)new_chunk((size_t)count + 1);
    for (long i = 0; i < count; i++) {
        wanted[i] = (int64_t)((ulong)rows[i + 1] - 1);
    }
    const rr_matrix *left = matrix_of(call, gel(arguments, A), is_set(gel(arguments, BITS)));
    const rr_matrix *right = side_of(call, b, is_set(gel(arguments, BITS)));
    rr_answer **answer = new_answer(call);
    set_option(call, RR_OPTION_THREADS, gel(arguments, THREADS));
    certain(call, rr_solve_rows(left, right, (size_t)count, wanted, NULL, NULL, NULL, answer, why(call)),
            answer);
    return typ(b) == t_MAT ? gp_converted(call, *answer) : in_shape_of(b, gp_entries(call, *answer));
}

GEN gp_solve(GEN a, GEN b, GEN rows, GEN threads, GEN bits) {
    return in_session(solve, listed(5, a, threads, bits, b, rows));
}

/* The pair of the solutions and the proof that there is none; one of them is 0. */
static GEN solutions(session *call, GEN arguments) {
    const rr_matrix *left = matrix_of(call, gel(arguments, A), is_set(gel(arguments, BITS)));
    const rr_matrix *right = side_of(call, gel(arguments, B), is_set(gel(arguments, BITS)));
    rr_answer **answer = new_answer(call);
    const rr_status status = checked(call, rr_solutions(left, right, NULL, answer, why(call)));
    GEN found = gp_converted(call, *answer);
    if (status != RR_OK && gel(arguments, WANTS_PROOF) != NULL) {
        return mkvec2(gen_0, found);
    }
    require_certain(call, status, "it is proved that the system has no solution");
    GEN columns = lg(found) == 1 ? mkmat(cgetg(1, t_COL)) : shallowtrans(found);
    return mkvec2(mkvec2(gel(columns, 1), vecsplice(columns, 1)), gen_0);
}

GEN gp_solutions(GEN a, GEN b, GEN *proof, GEN bits) {
    return with_evidence(solutions, listed(5, a, (GEN)NULL, bits, b, proof), proof);
}
