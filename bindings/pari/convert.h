/* PARI's numbers to and from the library's. */
#ifndef CONVERT_H
#define CONVERT_H

#include "session.h"

/* The exact value of a t_INT, t_FRAC, t_REAL or t_STR. */
const rr_number *exact_number(session *call, GEN x);

/* The same, or NULL for NULL. */
const rr_number *optional_number(session *call, GEN x);

/* PARI does not promise correct rounding. A search infers the noise itself, but a proof must allow for it. */
enum reals { ROUNDED, NOISY };

/* Stores the interval of such a value. An error that is not NULL is stated, and widens it. */
void store_interval(session *call, GEN x, GEN error, enum reals reals, rr_interval **interval);

/* Whether it is a real zero that stands for no other whole number. In a problem's data it is then 0. */
int is_meant_as_zero(GEN x);

/* With NULL, nothing is known. */
const rr_known *known_bound(session *call, GEN max_den);

GEN gp_number(session *call, const rr_number *number);

/* The count numerators over the denominator, as a t_VEC. */
GEN gp_vector(session *call, const rr_number *const *nums, const rr_number *den, long count);

/* The entries of a vector, or of a matrix by rows. */
GEN entries_of(GEN x);

/* The same, but NULL has no entries, and any other value is the only one. */
GEN as_list(GEN x);

GEN matrix_by_rows(GEN entries, long rows, long columns);

/* Such entries as a vector or a matrix like x. */
GEN in_shape_of(GEN x, GEN entries);

GEN gp_logarithm(double x);

#endif
