/* Whole results into the library, and out of it. */
#ifndef BULK_H
#define BULK_H

#include "convert.h"

/* A GP function of bits, which the library calls. */
struct computation {
    session *own;
    GEN function;
    /* Makes a vector of reals from its result. */
    GEN (*listing)(GEN);
};

/* An rr_compute_fn for such a computation. */
int32_t compute(void *context, int64_t bits, size_t count, rr_interval **values);

/* The result of the function for a few bits, which shows its shape. */
GEN sample_of(GEN function);

/* The entries of a vector. error is as for store_interval; gen_0 adds nothing. */
rr_values *values_of(session *own, GEN entries, GEN error);

/* The values of a computation whose sample is x, or of x itself if the job has no function. */
rr_values *values_from(struct computation *job, GEN x, GEN error);

/* Each entry of an answer: a fraction, a string of GP source, or [] where there is neither. */
GEN gp_entries(session *own, const rr_answer *answer);

/* Any answer: its entries as one value, a vector or a matrix, with indices counted from 1; or its parts as a
 * vector or a Map. */
GEN gp_converted(session *own, const rr_answer *answer);

/* The details of one entry, which the session frees. */
const rr_answer *details_of(session *own, const rr_answer *answer, long index);

/* Each entry of a vector as text, or x alone if it is none. */
const char **texts_of(GEN x, size_t *count);

/* For each entry: [status, log10 of the chance, log10 of the error, flags]. */
GEN gp_evidence_of(session *own, const rr_answer *answer);

#endif
