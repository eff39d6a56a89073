/* GP's polynomials to and from the library's grammar.
 *
 * A polynomial is written from its structure, since its display depends on default(format) and may show two
 * variables under one name. Each name is quoted, each real comes with its precision, and what the grammar
 * cannot say is refused. */
#ifndef EXPRESSIONS_H
#define EXPRESSIONS_H

#include "convert.h"

/* The variables that one call has met, and the different names that they have for the library. */
struct unknowns {
    GEN variables;
    GEN names;
    /* Whether a real is written as its binary value. */
    int bits;
};

struct unknowns no_unknowns(void);

/* The name of a variable, or a string itself. */
const char *name_of(struct unknowns *unknowns, GEN x);

/* A number, a polynomial or a rational function as text. A string is text already. */
const char *written(struct unknowns *unknowns, GEN x);

/* What write makes of each entry of a vector. */
const char **each_written(struct unknowns *unknowns, GEN entries,
                          const char *(*write)(struct unknowns *, GEN));

/* The polynomial that the library has written as a string, in the caller's variables. A number is itself. */
GEN polynomial_from(const struct unknowns *unknowns, GEN x);

#endif
