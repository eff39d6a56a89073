#include "lists.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum { SAMPLE_BITS = 64 };

/* A GP error must not jump through the library, so it is kept and raised afterwards. */
int32_t compute(void *context, int64_t bits, size_t count, rr_interval **values) {
    const struct source *source = context;
    volatile int32_t has_failed = 1;
    pari_CATCH(CATCH_ALL) { keep_error(source->call, pari_err_last()); }
    pari_TRY {
        GEN entries = source->listing(closure_callgen1(source->given, stoi(bits)));
        if ((size_t)lg(entries) - 1 != count) {
            pari_err_DIM("the function given to ratrec");
        }
        /* The function may have ignored bits, so a real is no better than its own precision allows. */
        for (size_t i = 0; i < count; i++) {
            store_interval(source->call, gel(entries, i + 1), real2n(-bits, DEFAULTPREC), NOISY, &values[i]);
        }
        has_failed = 0;
    }
    pari_ENDCATCH;
    return has_failed || PARI_SIGINT_pending != 0;
}

GEN sample_of(GEN x) { return typ(x) == t_CLOSURE ? closure_callgen1(x, stoi(SAMPLE_BITS)) : x; }

rr_values *values_of(session *call, GEN entries, enum reals reals) {
    rr_values **made = new_values(call);
    rr_interval **interval = new_intervals(call, 1);
    checked(call, rr_values_new(made, why(call)));
    for (long i = 1; i < lg(entries); i++) {
        const pari_sp top = avma;
        GEN x = gel(entries, i);
        if (typ(x) == t_INT && !is_bigint(x)) {
            const int64_t word = itos(x);
            checked(call, rr_values_add_i64(*made, 1, &word, why(call)));
        } else if (typ(x) == t_STR) {
            checked(call, rr_values_add_text(*made, 1, GSTR(x), strlen(GSTR(x)), why(call)));
        } else if (typ(x) == t_INFINITY) {
            const double infinity = inf_get_sign(x) > 0 ? HUGE_VAL : -HUGE_VAL;
            checked(call, rr_values_add_floats(*made, 1, &infinity, DBL_MANT_DIG, why(call)));
        } else {
            store_interval(call, x, NULL, reals, interval);
            checked(call, rr_values_add_interval(*made, *interval, why(call)));
            rr_interval_free(*interval);
            *interval = NULL;
        }
        set_avma(top);
    }
    return *made;
}

rr_values *values_from(struct source *source, GEN sample, enum reals reals) {
    GEN entries = source->listing(sample);
    if (typ(source->given) != t_CLOSURE) {
        return values_of(source->call, entries, reals);
    }
    rr_values **made = new_values(source->call);
    checked(source->call,
            rr_values_on_demand((size_t)lg(entries) - 1, compute, source, made, why(source->call)));
    return *made;
}

rr_values *data_of(session *call, GEN x, int bits) {
    if (x == NULL) {
        return NULL;
    }
    GEN entries = leafcopy(as_list(x));
    for (long i = 1; i < lg(entries); i++) {
        if (is_meant_as_zero(gel(entries, i))) {
            gel(entries, i) = gen_0;
        }
    }
    rr_values *values = values_of(call, entries, ROUNDED);
    if (bits) {
        checked(call, rr_values_take_bits(values, why(call)));
    }
    return values;
}

const rr_matrix *matrix_of(session *call, GEN x, int bits) {
    const long count = lg(entries_of(x)) - 1;
    const long columns = typ(x) == t_COL ? 1 : lg(x) - 1;
    const long rows = columns == 0 ? 0 : count / columns;
    const rr_values *values = data_of(call, x, bits);
    rr_matrix **made = new_matrix(call);
    checked(call, rr_matrix_from_values((size_t)rows, (size_t)columns, values, NULL, NULL, made, why(call)));
    return *made;
}

const rr_matrix *side_of(session *call, GEN x, int bits) {
    return matrix_of(call, typ(x) == t_VEC ? shallowtrans(x) : x, bits);
}
