#include "bulk.h"

#include <string.h>

/* A GP error must not jump through the library, so it is kept and raised afterwards. */
int32_t compute(void *context, int64_t bits, size_t count, rr_interval **values) {
    const struct computation *job = context;
    volatile int32_t has_failed = 1;
    pari_CATCH(CATCH_ALL) { keep_error(job->own, pari_err_last()); }
    pari_TRY {
        GEN entries = job->listing(closure_callgen1(job->function, stoi(bits)));
        if ((size_t)lg(entries) - 1 != count) {
            pari_err_DIM("the function given to ratrec");
        }
        for (size_t i = 0; i < count; i++) {
            store_interval(job->own, gel(entries, i + 1), real2n(-bits, DEFAULTPREC), &values[i]);
        }
        has_failed = 0;
    }
    pari_ENDCATCH;
    return has_failed || PARI_SIGINT_pending != 0;
}

GEN sample_of(GEN function) { return closure_callgen1(function, stoi(64)); }

rr_values *values_of(session *own, GEN entries, GEN error) {
    rr_values **made = new_values(own);
    rr_interval **interval = new_intervals(own, 1);
    checked(own, rr_values_new(made, why(own)));
    for (long i = 1; i < lg(entries); i++) {
        const pari_sp top = avma;
        GEN x = gel(entries, i);
        const int is_plain = error == NULL || isintzero(error);
        if (is_plain && typ(x) == t_INT && !is_bigint(x)) {
            const int64_t word = itos(x);
            checked(own, rr_values_add_i64(*made, 1, &word, why(own)));
        } else if (is_plain && typ(x) == t_STR) {
            checked(own, rr_values_add_text(*made, 1, GSTR(x), strlen(GSTR(x)), why(own)));
        } else {
            store_interval(own, x, error, interval);
            checked(own, rr_values_add_interval(*made, *interval, why(own)));
            rr_interval_free(*interval);
            *interval = NULL;
        }
        set_avma(top);
    }
    return *made;
}

rr_values *values_from(struct computation *job, GEN x, GEN error) {
    GEN entries = job->listing(x);
    if (typ(job->function) != t_CLOSURE) {
        return values_of(job->own, entries, error);
    }
    rr_values **made = new_values(job->own);
    checked(job->own, rr_values_on_demand((size_t)lg(entries) - 1, compute, job, made, why(job->own)));
    return *made;
}

static GEN lines_of(session *own, const rr_answer *answer, int32_t notation) {
    rr_text **text = new_texts(own, 1);
    checked(own, rr_answer_text(answer, notation, text, why(own)));
    GEN lines = cgetg((long)rr_answer_len(answer) + 1, t_VEC);
    const char *line = rr_text_data(*text);
    for (long i = 1; i < lg(lines); i++) {
        const char *end = strchr(line, '\n');
        gel(lines, i) = strntoGENstr(line, end - line);
        line = end + 1;
    }
    return lines;
}

GEN gp_entries(session *own, const rr_answer *answer) {
    GEN entries = answer == NULL ? cgetg(1, t_VEC) : lines_of(own, answer, RR_NOTATION_HEX);
    GEN sources = NULL;
    for (long i = 1; i < lg(entries); i++) {
        const char *text = GSTR(gel(entries, i));
        const char *slash = strchr(text, '/');
        if (*text == '\0') {
            sources = sources != NULL ? sources : lines_of(own, answer, RR_NOTATION_GP);
            gel(entries, i) = *GSTR(gel(sources, i)) == '\0' ? cgetg(1, t_VEC) : gel(sources, i);
        } else {
            GEN num = *text == '-' ? negi(strtoi(text + 1)) : strtoi(text);
            gel(entries, i) = slash == NULL ? num : mkfrac(num, strtoi(slash + 1));
        }
    }
    return entries;
}

static GEN converted_parts(session *own, const rr_answer *answer) {
    long count = 0;
    while (rr_answer_part(answer, (size_t)count) != NULL) {
        count++;
    }
    GEN names = cgetg(count + 1, t_COL);
    GEN parts = cgetg(count + 1, t_COL);
    for (long i = 1; i <= count; i++) {
        const rr_answer *part = rr_answer_part(answer, (size_t)i - 1);
        gel(names, i) = strtoGENstr(rr_answer_name(part));
        gel(parts, i) = gp_converted(own, part);
    }
    return rr_answer_kind(answer) == RR_KIND_LIST ? shallowtrans(parts)
                                                  : gtomap(count == 0 ? NULL : mkmat2(names, parts));
}

GEN gp_converted(session *own, const rr_answer *answer) {
    const int32_t kind = rr_answer_kind(answer);
    if (kind >= RR_KIND_LIST) {
        return converted_parts(own, answer);
    }
    GEN entries = gp_entries(own, answer);
    for (long i = 1; i < lg(entries) && (kind == RR_KIND_INDEX || kind == RR_KIND_MEASURE); i++) {
        gel(entries, i) =
            kind == RR_KIND_INDEX ? addiu(gel(entries, i), 1) : gtofp(gel(entries, i), DEFAULTPREC);
    }
    const long rows = (long)rr_answer_extent(answer, 0);
    const long columns = (long)rr_answer_extent(answer, 1);
    return columns >= 0 ? matrix_by_rows(entries, rows, columns) : rows >= 0 ? entries : gel(entries, 1);
}

const rr_answer *details_of(session *own, const rr_answer *answer, long index) {
    rr_answer **details = new_answer(own);
    checked(own, rr_answer_details(answer, (size_t)index, details, why(own)));
    return *details;
}

const char **texts_of(GEN x, size_t *count) {
    GEN entries = x == NULL ? cgetg(1, t_VEC) : is_matvec_t(typ(x)) ? entries_of(x) : mkvec(x);
    const char **texts = (const char **)new_chunk((size_t)lg(entries));
    for (long i = 1; i < lg(entries); i++) {
        texts[i - 1] = GENtostr_unquoted(gel(entries, i));
    }
    *count = (size_t)lg(entries) - 1;
    return texts;
}

GEN gp_evidence_of(session *own, const rr_answer *answer) {
    const size_t len = rr_answer_len(answer);
    rr_status *status = (rr_status *)new_chunk(len);
    int32_t *flags = (int32_t *)new_chunk(len);
    double *chance = (double *)new_chunk(len);
    double *error = (double *)new_chunk(len);
    checked(own, rr_answer_evidence(answer, status, flags, chance, error, why(own)));
    GEN evidence = cgetg((long)len + 1, t_VEC);
    for (size_t i = 0; i < len; i++) {
        gel(evidence, i + 1) = mkvec4(strtoGENstr(status_name(status[i])), gp_logarithm(chance[i]),
                                      gp_logarithm(error[i]), stoi(flags[i]));
    }
    return evidence;
}
