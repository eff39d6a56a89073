#include "cases.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ratrec.h"

static FILE *file;
static char line[1 << 14];
/* Decoded values sit at the offsets that they have in the line, so they never overlap. */
static char decoded[sizeof line];

void cases_open(const char *directory, const char *name) {
    char path[4096];
    (void)snprintf(path, sizeof path, "%s/%s.jsonl", directory, name);
    file = fopen(path, "r");
    if (file == NULL) {
        perror(path);
        exit(2);
    }
}

int cases_next(void) {
    if (fgets(line, sizeof line, file) != NULL) {
        return 1;
    }
    (void)fclose(file);
    return 0;
}

const char *cases_line(void) { return line; }

static char *put_utf8(char *out, unsigned long code) {
    if (code >= 0x800) {
        *out++ = (char)(0xE0 | code >> 12);
        *out++ = (char)(0x80 | (code >> 6 & 0x3F));
    } else if (code >= 0x80) {
        *out++ = (char)(0xC0 | code >> 6);
    }
    *out++ = (char)(code >= 0x80 ? 0x80 | (code & 0x3F) : code);
    return out;
}

static const char *decode(const char *value) {
    char *start = decoded + (value - line);
    char *out = start;
    if (*value != '"') {
        return *value == 'n' ? NULL : *value == 't' ? "true" : "false";
    }
    for (value++; *value != '"'; value++) {
        if (*value != '\\') {
            *out++ = *value;
        } else if (*++value == 'u') {
            char hex[5] = {0};
            memcpy(hex, value + 1, 4);
            out = put_utf8(out, strtoul(hex, NULL, 16));
            value += 4;
        } else {
            *out++ = (char)(*value == 't' ? '\t' : *value == 'r' ? '\r' : *value == 'n' ? '\n' : *value);
        }
    }
    *out = '\0';
    return start;
}

static const char *find(const char *key) {
    char pattern[64];
    const int len = snprintf(pattern, sizeof pattern, "\"%s\": ", key);
    const char *found = strstr(line, pattern);
    return found == NULL ? NULL : found + len;
}

const char *cases_field(const char *key) {
    const char *value = find(key);
    return value == NULL ? NULL : decode(value);
}

const char *cases_item(const char *key, size_t index) {
    const char *value = find(key) + 1;
    for (; index > 0; index--) {
        value += strcspn(value, ",]");
        if (*value == ']') {
            return NULL;
        }
        value += 2;
    }
    return decode(value);
}

int cases_status(void) {
    static const char *const names[] = {"OVERFLOW", "LIMIT",     "PARSE",      "INVALID",
                                        "OK",       "AMBIGUOUS", "NO_FRACTION"};
    const char *name = cases_field("status");
    for (int at = 0; name != NULL && at < 7; at++) {
        if (strcmp(name, names[at]) == 0) {
            return RR_OVERFLOW + at;
        }
    }
    return RR_INTERNAL;
}
