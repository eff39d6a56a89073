/* Many numbers into the library, as one list. */
#ifndef LISTS_H
#define LISTS_H

#include "convert.h"

/* Values that are given, or that a GP function of bits computes when the library asks. */
struct source {
    session *call;
    GEN given;
    /* Makes a vector of reals from the given value, or from the function's result. */
    GEN (*listing)(GEN);
};

/* An rr_compute_fn whose context is such a source. */
int32_t compute(void *context, int64_t bits, size_t count, rr_interval **values);

/* x itself, or if it is a function its result for a few bits, which shows its shape. */
GEN sample_of(GEN x);

/* The values of a source with this sample. */
rr_values *values_from(struct source *source, GEN sample, enum reals reals);

/* The entries of a vector. */
rr_values *values_of(session *call, GEN entries, enum reals reals);

/* The data of a problem: one number, a vector or a matrix; NULL for NULL. A real is the short number that was
 * meant, or with bits its binary value. */
rr_values *data_of(session *call, GEN x, int bits);

/* A vector is a row or a column as its type says. */
const rr_matrix *matrix_of(session *call, GEN x, int bits);

/* The right-hand side of a system, where any vector is a column. */
const rr_matrix *side_of(session *call, GEN x, int bits);

#endif
