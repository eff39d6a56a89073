#include "answers.h"

#include <string.h>

const rr_answer *certain(session *call, rr_status status, rr_answer *const *answer) {
    if (checked(call, status) != RR_OK && status != RR_LIKELY) {
        const int has_reason = rr_answer_field(*answer, "reason") != NULL;
        fail(status, has_reason ? GSTR(gp_field(call, *answer, "reason")) : NULL);
    }
    return *answer;
}

const rr_answer *details_of(session *call, const rr_answer *answer, long index) {
    rr_answer **details = new_answer(call);
    checked(call, rr_answer_details(answer, (size_t)index, details, why(call)));
    return *details;
}

long count_parts(const rr_answer *answer) {
    long count = 0;
    while (rr_answer_part(answer, (size_t)count) != NULL) {
        count++;
    }
    return count;
}

GEN named(const char *key, GEN value) { return mkcol2(strtoGENstr(key), value); }

GEN map_of(GEN pairs) { return gtomap(lg(pairs) == 1 ? NULL : shallowtrans(pairs)); }

static GEN lines_of(session *call, const rr_answer *answer, int32_t notation) {
    rr_text **text = new_texts(call, 1);
    checked(call, rr_answer_text(answer, notation, text, why(call)));
    GEN lines = cgetg((long)rr_answer_len(answer) + 1, t_VEC);
    const char *line = rr_text_data(*text);
    for (long i = 1; i < lg(lines); i++) {
        /* A text may have several lines. */
        const char *end = rr_answer_kind(answer) == RR_KIND_TEXT ? strrchr(line, '\n') : strchr(line, '\n');
        gel(lines, i) = strntoGENstr(line, end - line);
        line = end + 1;
    }
    return lines;
}

/* The library writes it in lowest terms. */
static GEN fraction_from(const char *text) {
    const char *slash = strchr(text, '/');
    GEN num = *text == '-' ? negi(strtoi(text + 1)) : strtoi(text);
    return slash == NULL ? num : mkfrac(num, strtoi(slash + 1));
}

GEN gp_entries(session *call, const rr_answer *answer) {
    GEN entries = answer == NULL ? cgetg(1, t_VEC) : lines_of(call, answer, RR_NOTATION_HEX);
    GEN sources = NULL;
    for (long i = 1; i < lg(entries); i++) {
        const char *text = GSTR(gel(entries, i));
        if (*text != '\0') {
            gel(entries, i) = fraction_from(text);
            continue;
        }
        if (sources == NULL) {
            sources = lines_of(call, answer, RR_NOTATION_GP);
        }
        gel(entries, i) = *GSTR(gel(sources, i)) == '\0' ? cgetg(1, t_VEC) : gel(sources, i);
    }
    return entries;
}

GEN gp_candidates(session *call, const rr_answer *answer) {
    const rr_answer *candidates = rr_answer_field(answer, "candidates");
    return gp_entries(call, candidates != NULL ? candidates : answer);
}

static GEN converted_parts(session *call, const rr_answer *answer) {
    const int is_list = rr_answer_kind(answer) == RR_KIND_LIST;
    GEN parts = cgetg(count_parts(answer) + 1, is_list ? t_VEC : t_MAT);
    for (long i = 1; i < lg(parts); i++) {
        const rr_answer *part = rr_answer_part(answer, (size_t)i - 1);
        GEN value = gp_converted(call, part);
        gel(parts, i) = is_list ? value : named(rr_answer_name(part), value);
    }
    return is_list ? parts : map_of(parts);
}

static GEN shaped(const rr_answer *answer, GEN entries) {
    const long rows = (long)rr_answer_extent(answer, 0);
    const long columns = (long)rr_answer_extent(answer, 1);
    if (columns >= 0) {
        return matrix_by_rows(entries, rows, columns);
    }
    return rows >= 0 ? entries : gel(entries, 1);
}

GEN gp_converted(session *call, const rr_answer *answer) {
    switch (rr_answer_kind(answer)) {
    case RR_KIND_LIST:
    case RR_KIND_RECORD:
    case RR_KIND_MAP:
        return converted_parts(call, answer);
    case RR_KIND_LATER:
        return gp_converted(call, details_of(call, answer, 0));
    case RR_KIND_TEXT:
        return gel(lines_of(call, answer, RR_NOTATION_GP), 1);
    case RR_KIND_INDEX:
        return shaped(answer, gadd(gp_entries(call, answer), const_vec((long)rr_answer_len(answer), gen_1)));
    case RR_KIND_MEASURE:
        return shaped(answer, RgV_gtofp(gp_entries(call, answer), DEFAULTPREC));
    default:
        return shaped(answer, gp_entries(call, answer));
    }
}

GEN gp_field(session *call, const rr_answer *answer, const char *name) {
    return gp_converted(call, rr_answer_field(answer, name));
}

GEN gp_polynomial_in_t(session *call, const rr_answer *answer) {
    return RgV_to_RgX(gp_entries(call, answer), fetch_user_var("t"));
}

GEN gp_residues(session *call, const rr_answer *numbers, GEN modulus) {
    GEN residues = cgetg(count_parts(numbers) + 1, t_VEC);
    for (long i = 1; i < lg(residues); i++) {
        gel(residues, i) = gmodulo(gp_polynomial_in_t(call, rr_answer_part(numbers, (size_t)i - 1)), modulus);
    }
    return residues;
}

/* One entry as a real of GP's present precision, or as an exact zero. */
static GEN real_at(session *call, const rr_answer *answer, size_t index) {
    const long bits = get_localbitprec();
    rr_number **value = new_numbers(call, 1);
    checked(call, rr_answer_value(answer, index, bits + BITS_IN_LONG, value, why(call)));
    GEN fraction = gp_number(call, *value);
    return isintzero(fraction) ? fraction : gtofp(fraction, nbits2prec(bits));
}

static GEN value_of(session *call, const rr_answer *number) {
    GEN real_part = real_at(call, rr_answer_field(number, "value"), 0);
    GEN imaginary_part = real_at(call, rr_answer_field(number, "value"), 1);
    return isintzero(imaginary_part) ? real_part : mkcomplex(real_part, imaginary_part);
}

/* As the columns of a matrix. Those of a rational eigenvalue are rational. */
static GEN eigenvectors(session *call, const rr_answer *eigenvalue, GEN polynomial) {
    const rr_answer *vectors = details_of(call, rr_answer_field(eigenvalue, "vectors"), 0);
    GEN columns = cgetg(count_parts(vectors) + 1, t_MAT);
    for (long i = 1; i < lg(columns); i++) {
        gel(columns, i) = shallowtrans(gp_residues(call, rr_answer_part(vectors, (size_t)i - 1), polynomial));
    }
    return degpol(polynomial) == 1 ? simplify_shallow(liftpol_shallow(columns)) : columns;
}

GEN gp_eigenvalue(session *call, const rr_answer *eigenvalue, int wants_vectors) {
    const rr_answer *details = details_of(call, eigenvalue, 0);
    const rr_answer *coefficients = rr_answer_field(details, "polynomial");
    GEN polynomial = gp_polynomial_in_t(call, coefficients);
    GEN pairs = mkmat5(
        named("text", gp_field(call, eigenvalue, "text")), named("value", value_of(call, eigenvalue)),
        named("multiplicity", gp_field(call, eigenvalue, "multiplicity")), named("polynomial", polynomial),
        named("disc", gp_entries(call, details_of(call, coefficients, 0))));
    if (rr_answer_field(details, "form") != NULL) {
        pairs = shallowconcat(pairs, named("form", gp_field(call, details, "form")));
    }
    if (wants_vectors) {
        pairs = shallowconcat(pairs, named("vectors", eigenvectors(call, eigenvalue, polynomial)));
    }
    return map_of(pairs);
}

GEN gp_evidence_of(session *call, const rr_answer *answer) {
    const size_t len = rr_answer_len(answer);
    rr_status *status = (rr_status *)new_chunk(len);
    int32_t *flags = (int32_t *)new_chunk(len);
    double *chance = (double *)new_chunk(len);
    double *error = (double *)new_chunk(len);
    checked(call, rr_answer_evidence(answer, status, flags, chance, error, why(call)));
    GEN evidence = cgetg((long)len + 1, t_VEC);
    for (size_t i = 0; i < len; i++) {
        gel(evidence, i + 1) = mkvec4(strtoGENstr(status_name(status[i])), gp_logarithm(chance[i]),
                                      gp_logarithm(error[i]), stoi(flags[i]));
    }
    return evidence;
}
