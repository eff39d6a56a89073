/* Factors and resultants. */
#include <string.h>

#include "functions.h"

/* The constant, and a matrix of the factors and their multiplicities as GP's factor gives it. */
static GEN irreducible_factors(session *call, GEN polynomial) {
    struct unknowns unknowns = no_unknowns();
    rr_answer **answer = new_answer(call);
    certain(call, rr_factor(written(&unknowns, polynomial), NULL, answer, why(call)), answer);
    const rr_answer *found = rr_answer_field(*answer, "factors");
    GEN factors = cgetg(count_parts(found) + 1, t_COL);
    GEN multiplicities = cgetg(lg(factors), t_COL);
    for (long i = 1; i < lg(factors); i++) {
        const rr_answer *each = rr_answer_part(found, (size_t)i - 1);
        gel(factors, i) = polynomial_from(&unknowns, gp_field(call, each, "factor"));
        gel(multiplicities, i) = gp_field(call, each, "multiplicity");
    }
    return mkvec2(gp_field(call, *answer, "constant"), mkmat2(factors, multiplicities));
}

GEN gp_factor(GEN polynomial) { return in_session(irreducible_factors, polynomial); }

static GEN resultant_of(session *call, GEN arguments) {
    enum { P = 1, Q, UNKNOWN };
    struct unknowns unknowns = no_unknowns();
    const char *p = written(&unknowns, gel(arguments, P));
    const char *q = written(&unknowns, gel(arguments, Q));
    const char *unknown = name_of(&unknowns, gel(arguments, UNKNOWN));
    rr_answer **answer = new_answer(call);
    certain(call, rr_resultant(p, q, unknown, NULL, answer, why(call)), answer);
    return polynomial_from(&unknowns, gp_converted(call, *answer));
}

GEN gp_resultant(GEN p, GEN q, GEN unknown) { return in_session(resultant_of, listed(3, p, q, unknown)); }

static GEN recovered_factors(session *call, GEN arguments) {
    enum { POLYNOMIAL = 1, APPROXIMATE };
    struct unknowns unknowns = no_unknowns();
    GEN given = entries_of(gel(arguments, APPROXIMATE));
    const size_t count = (size_t)lg(given) - 1;
    const char *polynomial = written(&unknowns, gel(arguments, POLYNOMIAL));
    const char **approximate = each_written(&unknowns, given, written);
    rr_text **factors = new_texts(call, count);
    rr_text **constant = new_texts(call, 1);
    const rr_status status = rr_recover_factors(polynomial, count, approximate, factors, constant, why(call));
    if (checked(call, status) != RR_OK) {
        rr_text **reason = new_texts(call, 1);
        checked(call, rr_explain_factors(polynomial, count, approximate, reason, why(call)));
        fail(status, rr_text_data(*reason));
    }
    GEN exact = vectrunc_init((long)count + 1);
    for (size_t i = 0; i < count; i++) {
        /* Of factors that are exact only together, all but the first come as 1. */
        if (strcmp(rr_text_data(factors[i]), "1") != 0) {
            vectrunc_append(exact, strtoGENstr(rr_text_data(factors[i])));
        }
    }
    return mkvec2(gp_number(call, exact_number(call, strtoGENstr(rr_text_data(*constant)))), exact);
}

GEN gp_factors(GEN polynomial, GEN approximate) {
    return in_session(recovered_factors, listed(2, polynomial, approximate));
}
