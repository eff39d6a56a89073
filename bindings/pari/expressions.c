#include "expressions.h"

#include <ctype.h>
#include <string.h>

struct unknowns no_unknowns(void) {
    return (struct unknowns){cgetg(1, t_VECSMALL), cgetg(1, t_VEC), 0};
}

/* The place of a name among those in use, or 0. */
static long place_of(const struct unknowns *unknowns, const char *name) {
    for (long i = 1; i < lg(unknowns->names); i++) {
        if (strcmp(GSTR(gel(unknowns->names, i)), name) == 0) {
            return i;
        }
    }
    return 0;
}

static long name_length(const char *text) {
    long length = 0;
    while (isalnum((unsigned char)text[length]) || text[length] == '_') {
        length++;
    }
    return length;
}

/* varhigher gives a variable any name: one that is in use, that of a function, or no identifier at all. */
static int is_free_name(const struct unknowns *unknowns, const char *name) {
    const entree *entry = is_entry(name);
    const int is_identifier = isalpha((unsigned char)name[0]) && name[name_length(name)] == '\0';
    const int is_function = entry != NULL && entry->code != NULL;
    return is_identifier && !is_function && place_of(unknowns, name) == 0;
}

static const char *variable_name(struct unknowns *unknowns, long variable) {
    const long place = vecsmall_isin(unknowns->variables, variable);
    if (place != 0) {
        return GSTR(gel(unknowns->names, place));
    }
    const char *name = GENtostr_unquoted(pol_x(variable));
    for (long number = 1; !is_free_name(unknowns, name); number++) {
        name = stack_sprintf("unknown_%ld", number);
    }
    unknowns->variables = vecsmall_append(unknowns->variables, variable);
    unknowns->names = vec_append(unknowns->names, strtoGENstr(name));
    return name;
}

const char *name_of(struct unknowns *unknowns, GEN x) {
    if (typ(x) != t_STR && !gequalX(x)) {
        fail(RR_INVALID, "an unknown must be a variable or a string");
    }
    return typ(x) == t_STR ? GSTR(x) : variable_name(unknowns, varn(x));
}

static const char *refused_kind(GEN x) {
    switch (typ(x)) {
    case t_COMPLEX:
        return "the imaginary unit I";
    case t_QUAD:
        return "a number from quadgen";
    case t_SER:
    case t_PADIC:
        return "a term O(...)";
    case t_INTMOD:
    case t_POLMOD:
        return "a residue Mod(...)";
    default:
        return stack_sprintf("a %s", type_name(typ(x)));
    }
}

static void write_value(pari_str *text, struct unknowns *unknowns, GEN x);

static void write_real(pari_str *text, struct unknowns *unknowns, GEN x) {
    if (signe(x) == 0) {
        if (!is_meant_as_zero(x)) {
            fail(RR_INVALID, "a real zero has lost all its accuracy");
        }
        str_putc(text, '0');
        return;
    }
    long shift = 0;
    GEN mantissa = mantissa_real(x, &shift);
    if (unknowns->bits) {
        write_value(text, unknowns, gmul2n(mantissa, -shift));
        return;
    }
    const char *sign = signe(x) < 0 ? "-" : "";
    str_puts(text,
             stack_sprintf("%sfloat(0x%Pxp%ld, %ld)", sign, absi_shallow(mantissa), -shift, bit_prec(x)));
}

static void write_polynomial(pari_str *text, struct unknowns *unknowns, GEN x) {
    const char *name = variable_name(unknowns, varn(x));
    const char *plus = "";
    for (long power = degpol(x); power >= 0; power--) {
        GEN coefficient = gel(x, power + 2);
        if (isintzero(coefficient)) {
            continue;
        }
        str_puts(text, plus);
        /* The constant term needs no brackets, which would nest once for each variable of a sum. */
        if (power == 0 && typ(coefficient) == t_POL) {
            write_polynomial(text, unknowns, coefficient);
        } else {
            write_value(text, unknowns, coefficient);
        }
        if (power > 0) {
            str_puts(text, stack_sprintf("*`%s`^%ld", name, power));
        }
        plus = " + ";
    }
    if (*plus == '\0') {
        str_putc(text, '0');
    }
}

/* In brackets. */
static void write_value(pari_str *text, struct unknowns *unknowns, GEN x) {
    str_putc(text, '(');
    switch (typ(x)) {
    case t_INT:
        str_puts(text, itostr(x));
        break;
    case t_REAL:
        write_real(text, unknowns, x);
        break;
    case t_FRAC:
    case t_RFRAC:
        write_value(text, unknowns, gel(x, 1));
        str_putc(text, '/');
        write_value(text, unknowns, gel(x, 2));
        break;
    case t_POL:
        write_polynomial(text, unknowns, x);
        break;
    default:
        fail(RR_INVALID, stack_sprintf("%s is no rational number or real unknown", refused_kind(x)));
    }
    str_putc(text, ')');
}

const char *written(struct unknowns *unknowns, GEN x) {
    if (typ(x) == t_STR) {
        return GSTR(x);
    }
    const int on_the_stack = 1;
    pari_str text;
    str_init(&text, on_the_stack);
    write_value(&text, unknowns, x);
    str_putc(&text, '\0');
    return text.string;
}

const char **each_written(struct unknowns *unknowns, GEN entries,
                          const char *(*write)(struct unknowns *, GEN)) {
    const char **texts = (const char **)new_chunk((size_t)lg(entries));
    for (long i = 1; i < lg(entries); i++) {
        texts[i - 1] = write(unknowns, gel(entries, i));
    }
    return texts;
}

/* The way back. eval would put a variable's present value in its place, so the text is read here. The library
 * writes a sum of terms, each a product or quotient of whole numbers and powers of names. */

struct reader {
    const struct unknowns *unknowns;
    const char *rest;
};

/* Passes the letter if it is the next one after blanks. */
static int takes(struct reader *reader, char letter) {
    reader->rest += strspn(reader->rest, " ");
    const int is_next = *reader->rest == letter;
    reader->rest += is_next;
    return is_next;
}

static GEN read_word(struct reader *reader) {
    reader->rest += strspn(reader->rest, " ");
    const long length = name_length(reader->rest);
    if (length == 0) {
        fail(RR_INTERNAL, "the plugin cannot read this polynomial");
    }
    const char *word = GSTR(strntoGENstr(reader->rest, length));
    reader->rest += length;
    if (isdigit((unsigned char)word[0])) {
        return strtoi(word);
    }
    long place = place_of(reader->unknowns, word);
    /* The library adds an underscore to a name that some version of GP reserves. */
    if (place == 0 && word[length - 1] == '_') {
        place = place_of(reader->unknowns, GSTR(strntoGENstr(word, length - 1)));
    }
    return pol_x(place != 0 ? reader->unknowns->variables[place] : fetch_user_var(word));
}

static GEN read_power(struct reader *reader) {
    GEN base = read_word(reader);
    return takes(reader, '^') ? powgi(base, read_word(reader)) : base;
}

static GEN read_term(struct reader *reader) {
    const pari_sp top = avma;
    GEN term = takes(reader, '-') ? gneg(read_power(reader)) : read_power(reader);
    for (;;) {
        if (takes(reader, '*')) {
            term = gmul(term, read_power(reader));
        } else if (takes(reader, '/')) {
            term = gdiv(term, read_power(reader));
        } else {
            return gerepilecopy(top, term);
        }
    }
}

static GEN sum_of_two(void *unused, GEN a, GEN b) {
    (void)unused;
    return gadd(a, b);
}

GEN polynomial_from(const struct unknowns *unknowns, GEN x) {
    if (typ(x) != t_STR) {
        return x;
    }
    struct reader reader = {unknowns, GSTR(x)};
    GEN terms = vectrunc_init((long)strlen(GSTR(x)) + 1);
    while (*reader.rest != '\0') {
        takes(&reader, '+');
        vectrunc_append(terms, read_term(&reader));
    }
    /* Adding in pairs takes less than quadratic time. */
    return gen_product(terms, NULL, sum_of_two);
}
