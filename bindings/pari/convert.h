/* PARI's numbers to and from the library's. */
#ifndef CONVERT_H
#define CONVERT_H

#include "session.h"

/* The exact value of a t_INT, t_FRAC, t_REAL or t_STR. */
const rr_number *exact_number(session *own, GEN x);

/* The same, or NULL for NULL. */
const rr_number *optional_number(session *own, GEN x);

/* Stores the interval of such a value. With a NULL error, a t_REAL's last 8 bits count as noise. */
void store_interval(session *own, GEN x, GEN error, rr_interval **interval);

/* With NULL, nothing is known. */
const rr_known *known_bound(session *own, GEN max_den);

GEN gp_number(session *own, const rr_number *number);

/* The count numerators over the denominator, as a t_VEC. */
GEN gp_vector(session *own, const rr_number *const *nums, const rr_number *den, long count);

/* The entries of a vector, or of a matrix by rows. */
GEN entries_of(GEN x);

GEN matrix_by_rows(GEN entries, long rows, long columns);

/* Such entries as a vector or a matrix like x. */
GEN in_shape_of(GEN x, GEN entries);

GEN gp_logarithm(double x);

#endif
