/* Linear programs. */
#include "functions.h"

enum { COSTS = 1, A, ROW_LOWER, ROW_UPPER, LOWER, UPPER, START, DUALS, BASIS, BITS };

static GEN counted_from_zero(GEN places) {
    return places == NULL ? NULL : gsub(gtovec(places), const_vec(lg(gtovec(places)) - 1, gen_1));
}

static GEN optimum(session *call, GEN arguments) {
    const int bits = is_set(gel(arguments, BITS));
    rr_answer **answer = new_answer(call);
    const rr_status status = rr_optimum(
        data_of(call, gel(arguments, COSTS), bits), matrix_of(call, gel(arguments, A), bits),
        data_of(call, gel(arguments, ROW_LOWER), bits), data_of(call, gel(arguments, ROW_UPPER), bits),
        data_of(call, gel(arguments, LOWER), bits), data_of(call, gel(arguments, UPPER), bits),
        data_of(call, gel(arguments, START), bits), data_of(call, gel(arguments, DUALS), bits),
        data_of(call, counted_from_zero(gel(arguments, BASIS)), bits), NULL, answer, why(call));
    return gp_converted(call, certain(call, status, answer));
}

GEN gp_optimum(GEN c, GEN a, GEN row_lower, GEN row_upper, GEN lower, GEN upper, GEN start, GEN duals,
               GEN basis, GEN bits) {
    return in_session(optimum,
                      listed(BITS, c, a, row_lower, row_upper, lower, upper, start, duals, basis, bits));
}
