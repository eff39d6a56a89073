/* Reads the case files, whose lines are flat JSON objects of strings and lists of strings. */
#ifndef CASES_H
#define CASES_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Opens directory/name.jsonl, or ends the program. One file is open at a time. */
void cases_open(const char *directory, const char *name);

/* Moves to the next case; 0 after the last, which closes the file. */
int cases_next(void);

/* The current line, for messages. */
const char *cases_line(void);

/* A field of the current case, valid until the next case; NULL if it is null or missing. */
const char *cases_field(const char *key);

/* The same for one item of a list; NULL past its end. */
const char *cases_item(const char *key, size_t index);

/* The RR_ constant that the field "status" names. */
int cases_status(void);

#ifdef __cplusplus
}
#endif

#endif
