/* The GP functions. See docs/pari.md. Optional arguments that are left out come as NULL. */
#ifndef FUNCTIONS_H
#define FUNCTIONS_H

#include "bulk.h"

GEN gp_recover(GEN x, GEN max_den, GEN error);
GEN gp_evidence(GEN x, GEN max_den, GEN error);
GEN gp_vector_of(GEN x, GEN max_den, GEN error);
GEN gp_tolerance(GEN max_den, long rule);
GEN gp_refine(GEN function, GEN max_den);
GEN gp_nearest(GEN x, GEN max_den, GEN max_num);
GEN gp_factors(GEN polynomial, GEN approximate);
GEN gp_compare(GEN a, GEN b, GEN max_den, GEN error);

GEN gp_guess(GEN x, GEN chance, GEN *evidence, GEN up_to_scale, GEN check, GEN error);
GEN gp_identify(GEN x, GEN chance, GEN *evidence, GEN constants, GEN error);
GEN gp_minpoly(GEN x, GEN max_degree, GEN max_height, GEN error, GEN *evidence, GEN chance);
GEN gp_relations(GEN x, GEN max_height, GEN error, GEN *evidence, GEN chance);
GEN gp_search_digits(GEN count, GEN max_height);

GEN gp_solve(GEN a, GEN b, GEN rows, GEN threads);
GEN gp_det(GEN a, GEN threads);
GEN gp_rank(GEN a, GEN threads);
GEN gp_inverse(GEN a, GEN threads);
GEN gp_nullspace(GEN a, GEN threads);
GEN gp_solutions(GEN a, GEN b, GEN *proof);

GEN gp_prove(GEN claim, GEN assuming);
GEN gp_semidefinite(GEN a, GEN b, GEN blocks, GEN free_values);
GEN gp_root(GEN equations, GEN names, GEN start, GEN *evidence);

/* A vector is a row or a column as its type says, but a right-hand side is always a column. */
const rr_matrix *matrix_of(session *own, GEN x, int is_side);

#endif
