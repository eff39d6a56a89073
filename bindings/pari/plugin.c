/* The table of GP functions. */
#include <string.h>

#include "functions.h"

static GEN gp_status(GEN error) {
    if (typ(error) != t_ERROR || err_get_num(error) != e_MISC) {
        return gen_0;
    }
    const char *message = GSTR(err_get_compo(error, 1));
    const char *word = strrchr(message, '[');
    const int is_ours = strncmp(message, "ratrec: ", strlen("ratrec: ")) == 0 && word != NULL;
    return is_ours ? strntoGENstr(word + 1, (long)strcspn(word + 1, "]")) : gen_0;
}

#define FUNCTION(name, body, prototype, help)                                                                \
    { name, 0, __extension__(void *)(body), 14, prototype, name help, NULL, 0, 0, NULL }

static entree functions[] = {
    FUNCTION("ratrec", gp_recover, "GDGDG",
             "(x, {maxden}, {err}): x with each real or string replaced by the only fraction within err of "
             "it whose denominator is at most maxden. An error if several fit or none. Without maxden the "
             "result is only likely."),
    FUNCTION("ratrec_evidence", gp_evidence, "GDGDG",
             "(x, {maxden}, {err}): [status, fraction, second, unique up to, log10 of the chance, digits "
             "needed]."),
    FUNCTION("ratrec_vector", gp_vector_of, "GDGDG",
             "(v, {maxden}, {err}): as ratrec, with maxden bounding the common denominator of a vector or "
             "matrix."),
    FUNCTION("ratrec_tolerance", gp_tolerance, "GD0,L,",
             "(maxden, {rule=0}): a radius below this leaves one fit; with rule 1, it suits Algorithm 1."),
    FUNCTION("ratrec_refine", gp_refine, "GDG",
             "(f, {maxden}): the fraction that f(bits) gives with an error of at most 2^-bits."),
    FUNCTION("ratrec_nearest", gp_nearest, "GGDG",
             "(x, maxden, {maxnum}): the closest fraction to x. There always is one, so it proves nothing."),
    FUNCTION("ratrec_compare", gp_compare, "GGDGDG",
             "(a, b, {maxden}, {err}): proves a < b, a = b or a > b, as -1, 0 or 1."),
    FUNCTION(
        "ratrec_status", gp_status, "G",
        "(E): the status of an error that ratrec raised, such as \"ambiguous\" or \"singular\"; else 0."),
    FUNCTION(
        "ratrec_guess", gp_guess, "GDGD&DGDGDG",
        "(x, {chance=1e-6}, {&ev}, {uptoscale=0}, {check}, {err}): x with likely fractions in place of its "
        "reals. With ev, which gets the evidence, those that are not likely stay."),
    FUNCTION(
        "ratrec_identify", gp_identify, "GDGD&DGDG",
        "(x, {chance=1e-6}, {&ev}, {constants}, {err}): as ratrec_guess, with a string of GP source for each "
        "closed form. x may be a function of bits."),
    FUNCTION("ratrec_minpoly", gp_minpoly, "GDGDGDGD&DG",
             "(x, {maxdeg}, {maxheight}, {err}, {&ev}, {chance}): the minimal polynomial of x, or of what "
             "x(bits) gives. It is proved with both bounds, and else likely."),
    FUNCTION("ratrec_relations", gp_relations, "GDGDGD&DG",
             "(v, {maxheight}, {err}, {&ev}, {chance}): a matrix whose columns are a basis of the integer "
             "relations among v."),
    FUNCTION("ratrec_search_digits", gp_search_digits, "GG",
             "(n, maxheight): the digits that usually decide a search for n coefficients."),
    FUNCTION("ratrec_solve", gp_solve, "GGDGDGDG",
             "(a, b, {rows}, {threads}, {bits}): the exact solution of a*x = b, or those rows of it. A real "
             "is the short number that was meant, or with bits its binary value."),
    FUNCTION("ratrec_det", gp_det, "GDGDG",
             "(a, {threads}, {bits}): the determinant of a matrix of numbers or polynomials."),
    FUNCTION("ratrec_rank", gp_rank, "GDGDG", "(a, {threads}, {bits}): the rank of a matrix."),
    FUNCTION("ratrec_inverse", gp_inverse, "GDGDG", "(a, {threads}, {bits}): the inverse of a matrix."),
    FUNCTION("ratrec_nullspace", gp_nullspace, "GDGDG",
             "(a, {threads}, {bits}): a matrix whose columns are a basis of the null space."),
    FUNCTION("ratrec_solutions", gp_solutions, "GGD&DG",
             "(a, b, {&y}, {bits}): [one solution of a*x = b, the null space]. If there is none, that is an "
             "error, or 0 with the proof in y."),
    FUNCTION("ratrec_charpoly", gp_charpoly, "GDGDG",
             "(a, {threads}, {bits}): the characteristic polynomial, in x."),
    FUNCTION("ratrec_eigen", gp_eigen, "GDGDGDG",
             "(a, {vectors=0}, {threads}, {bits}): a Map for each distinct eigenvalue, with its value, "
             "polynomial and multiplicity, and on request its vectors."),
    FUNCTION(
        "ratrec_factor", gp_factor, "G",
        "(p): [constant, a matrix of the irreducible factors over the rationals and their multiplicities]."),
    FUNCTION("ratrec_resultant", gp_resultant, "GGG",
             "(p, q, t): the resultant of p and q with respect to the variable t."),
    FUNCTION("ratrec_optimum", gp_optimum, "GGDGDGDGDGDGDGDGDG",
             "(c, a, {rowlower}, {rowupper}, {lower=0}, {upper}, {start}, {duals}, {basis}, {bits}): a Map "
             "with the proved minimum of c*x, where a*x and x are within their bounds."),
    FUNCTION("ratrec_prove", gp_prove, "GDG",
             "(claim, {assuming}): a Map with the proof of a statement, or a counterexample. Each statement "
             "is a string, or a polynomial or rational function that is at least 0."),
    FUNCTION("ratrec_semidefinite", gp_semidefinite, "GGGDGDG",
             "(a, b, blocks, {free}, {bits}): a Map with an exact point of a*x = b whose blocks are positive "
             "semidefinite, from a solver's."),
    FUNCTION("ratrec_root", gp_root, "GGGD&",
             "(equations, unknowns, start, {&ev}): the exact solution near the start, as residues modulo a "
             "polynomial in t. ev gets the real part, the imaginary part and the radius of a disc around t, "
             "and the distance."),
    FUNCTION("ratrec_with", gp_with, "EDGDG",
             "(code, {effort=1}, {progress}): the value of code, whose searches may do effort times the "
             "work. progress(done) hears from long calls, and cancels by an error."),
    FUNCTION("ratrec_factors", gp_factors, "GG",
             "(p, v): [constant, the exact monic factors of p as strings], for its approximate factors v."),
    {NULL, 0, NULL, 0, NULL, NULL, NULL, 0, 0, NULL},
};

/* Adds the functions to gp. A second call does nothing. */
__attribute__((visibility("default"))) void ratrec_init(void) {
    if (functions[0].hash == 0) {
        pari_add_module(functions);
    }
}
