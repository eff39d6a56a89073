/* The GP functions. See docs/pari.md. Optional arguments that are left out come as NULL. */
#ifndef FUNCTIONS_H
#define FUNCTIONS_H

#include "answers.h"
#include "expressions.h"
#include "lists.h"

GEN gp_recover(GEN x, GEN max_den, GEN error);
GEN gp_evidence(GEN x, GEN max_den, GEN error);
GEN gp_vector_of(GEN x, GEN max_den, GEN error);
GEN gp_tolerance(GEN max_den, long rule);
GEN gp_refine(GEN function, GEN max_den);
GEN gp_nearest(GEN x, GEN max_den, GEN max_num);
GEN gp_compare(GEN a, GEN b, GEN max_den, GEN error);

GEN gp_guess(GEN x, GEN chance, GEN *evidence, GEN up_to_scale, GEN check, GEN error);
GEN gp_identify(GEN x, GEN chance, GEN *evidence, GEN constants, GEN error);
GEN gp_minpoly(GEN x, GEN max_degree, GEN max_height, GEN error, GEN *evidence, GEN chance);
GEN gp_relations(GEN x, GEN max_height, GEN error, GEN *evidence, GEN chance);
GEN gp_search_digits(GEN count, GEN max_height);

GEN gp_solve(GEN a, GEN b, GEN rows, GEN threads, GEN bits);
GEN gp_det(GEN a, GEN threads, GEN bits);
GEN gp_rank(GEN a, GEN threads, GEN bits);
GEN gp_inverse(GEN a, GEN threads, GEN bits);
GEN gp_nullspace(GEN a, GEN threads, GEN bits);
GEN gp_solutions(GEN a, GEN b, GEN *proof, GEN bits);
GEN gp_charpoly(GEN a, GEN threads, GEN bits);
GEN gp_eigen(GEN a, GEN vectors, GEN threads, GEN bits);
GEN gp_optimum(GEN c, GEN a, GEN row_lower, GEN row_upper, GEN lower, GEN upper, GEN start, GEN duals,
               GEN basis, GEN bits);

GEN gp_factor(GEN polynomial);
GEN gp_factors(GEN polynomial, GEN approximate);
GEN gp_resultant(GEN p, GEN q, GEN unknown);

GEN gp_prove(GEN claim, GEN assuming);
GEN gp_semidefinite(GEN a, GEN b, GEN blocks, GEN free_values, GEN bits);
GEN gp_root(GEN equations, GEN names, GEN start, GEN *evidence);

#endif
