/* Exact linear algebra. */
#include "functions.h"

enum { A = 1, THREADS, B, ROWS };

const rr_matrix *matrix_of(session *own, GEN x, int is_side) {
    GEN entries = entries_of(x);
    const long len = lg(entries) - 1;
    const int is_row = typ(x) == t_VEC && !is_side;
    const long columns = typ(x) == t_MAT ? lg(x) - 1 : is_row ? len : 1;
    const long rows = columns == 0 ? 0 : len / columns;
    rr_matrix **made = new_matrix(own);
    for (long i = 1; i < lg(entries); i++) {
        if (!is_rational_t(typ(gel(entries, i))) && typ(gel(entries, i)) != t_STR) {
            pari_err_TYPE("ratrec, which takes reals through ratrec_guess", gel(entries, i));
        }
    }
    checked(own, rr_matrix_from_values((size_t)rows, (size_t)columns, values_of(own, entries, gen_0), NULL,
                                       NULL, made, why(own)));
    return *made;
}

static GEN ask(session *own, GEN arguments,
               rr_status (*question)(const rr_matrix *, const rr_options *, rr_answer **, rr_text **)) {
    rr_answer **answer = new_answer(own);
    set_option(own, RR_OPTION_THREADS, gel(arguments, THREADS));
    checked(own, question(matrix_of(own, gel(arguments, A), 0), NULL, answer, why(own)));
    return gp_converted(own, *answer);
}

static GEN determinant(session *own, GEN arguments) { return ask(own, arguments, rr_det); }
static GEN rank_of(session *own, GEN arguments) { return ask(own, arguments, rr_rank); }
static GEN inverse(session *own, GEN arguments) { return ask(own, arguments, rr_inverse); }
static GEN nullspace(session *own, GEN arguments) { return shallowtrans(ask(own, arguments, rr_nullspace)); }

GEN gp_det(GEN a, GEN threads) { return in_session(determinant, listed(2, a, threads)); }
GEN gp_rank(GEN a, GEN threads) { return in_session(rank_of, listed(2, a, threads)); }
GEN gp_inverse(GEN a, GEN threads) { return in_session(inverse, listed(2, a, threads)); }
GEN gp_nullspace(GEN a, GEN threads) { return in_session(nullspace, listed(2, a, threads)); }

static GEN solve(session *own, GEN arguments) {
    GEN rows = gel(arguments, ROWS) == NULL ? NULL : gtovecsmall(gel(arguments, ROWS));
    const long count = rows == NULL ? 0 : lg(rows) - 1;
    int64_t *wanted = rows == NULL ? NULL : (int64_t *)new_chunk((size_t)count + 1);
    for (long i = 0; i < count; i++) {
        wanted[i] = (int64_t)((ulong)rows[i + 1] - 1);
    }
    rr_answer **answer = new_answer(own);
    set_option(own, RR_OPTION_THREADS, gel(arguments, THREADS));
    checked(own, rr_solve_rows(matrix_of(own, gel(arguments, A), 0), matrix_of(own, gel(arguments, B), 1),
                               (size_t)count, wanted, NULL, NULL, NULL, answer, why(own)));
    GEN b = gel(arguments, B);
    return typ(b) == t_MAT ? gp_converted(own, *answer) : in_shape_of(b, gp_entries(own, *answer));
}

GEN gp_solve(GEN a, GEN b, GEN rows, GEN threads) {
    return in_session(solve, listed(4, a, threads, b, rows));
}

/* The pair of the solutions and the proof that there is none; one of them is 0. */
static GEN solutions(session *own, GEN arguments) {
    rr_answer **answer = new_answer(own);
    const rr_status status =
        checked(own, rr_solutions(matrix_of(own, gel(arguments, 1), 0), matrix_of(own, gel(arguments, 2), 1),
                                  NULL, answer, why(own)));
    GEN found = gp_converted(own, *answer);
    if (status != RR_OK && gel(arguments, 3) != NULL) {
        return mkvec2(gen_0, found);
    }
    require_certain(own, status, "it is proved that the system has no solution");
    GEN columns = lg(found) == 1 ? mkmat(cgetg(1, t_COL)) : shallowtrans(found);
    return mkvec2(mkvec2(gel(columns, 1), vecsplice(columns, 1)), gen_0);
}

GEN gp_solutions(GEN a, GEN b, GEN *proof) { return with_evidence(solutions, listed(3, a, b, proof), proof); }
