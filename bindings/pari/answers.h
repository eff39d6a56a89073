/* The library answers with a tree. This is the one place that walks it, and turns it into GP's types. */
#ifndef ANSWERS_H
#define ANSWERS_H

#include "convert.h"

/* The answer that a call has stored, if it is proved or likely. Otherwise this raises the reason. */
const rr_answer *certain(session *call, rr_status status, rr_answer *const *answer);

/* Any answer: its entries as one value, a vector or a matrix, with indices counted from 1; or its parts as a
 * vector or a Map. */
GEN gp_converted(session *call, const rr_answer *answer);

/* The part of this name, converted. */
GEN gp_field(session *call, const rr_answer *answer, const char *name);

/* Each entry: a fraction, a string of GP source, or [] where there is neither. */
GEN gp_entries(session *call, const rr_answer *answer);

/* The same, with the best candidate for each entry that is not certain. */
GEN gp_candidates(session *call, const rr_answer *answer);

/* The entries as a polynomial in t. */
GEN gp_polynomial_in_t(session *call, const rr_answer *answer);

/* The algebraic numbers in a list or a map, as residues modulo the polynomial of their generator t. */
GEN gp_residues(session *call, const rr_answer *numbers, GEN modulus);

/* An eigenvalue as a Map. */
GEN gp_eigenvalue(session *call, const rr_answer *eigenvalue, int wants_vectors);

/* For each entry: [status, log10 of the chance, log10 of the error, flags]. */
GEN gp_evidence_of(session *call, const rr_answer *answer);

/* The details of one entry, which the session frees. */
const rr_answer *details_of(session *call, const rr_answer *answer, long index);

long count_parts(const rr_answer *answer);

/* A Map from a matrix with the keys in its first row, and the values in its second. */
GEN map_of(GEN pairs);

/* One column of such a matrix. */
GEN named(const char *key, GEN value);

#endif
