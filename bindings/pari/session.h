/* A stretch of work with the library that neither an error nor an interrupt can cut short.
 *
 * PARI leaves by longjmp on both. So interrupts wait until the session ends, and every handle is
 * listed with the session, which frees them before it passes an error on. */
#ifndef SESSION_H
#define SESSION_H

#include <pari/pari.h>

#include "ratrec.h"

typedef struct session session;

/* Arguments travel to a session as a plain list that may hold NULL. */
GEN listed(long count, ...);

/* Whether an optional flag is given, and not zero. */
static inline int is_set(GEN flag) { return flag != NULL && !gequal0(flag); }

/* Runs work, and returns its result on a tidy stack. */
GEN in_session(GEN (*work)(session *, GEN arguments), GEN arguments);

/* The same for work that gives a pair. It returns the first, and stores the second if the caller asked for
 * it. */
GEN with_evidence(GEN (*work)(session *, GEN arguments), GEN arguments, GEN *evidence);

/* Room for count handles, all NULL, which the session frees. */
rr_text **new_texts(session *call, size_t count);
rr_number **new_numbers(session *call, size_t count);
rr_interval **new_intervals(session *call, size_t count);
rr_known **new_known(session *call);
rr_result **new_result(session *call);
rr_matrix **new_matrix(session *call);
rr_values **new_values(session *call);
rr_answer **new_answer(session *call);

/* The value of code, with the calls in it under an effort and a function that hears their progress. */
GEN gp_with(GEN code, GEN effort, GEN progress);

/* The session's calls are under those settings, and a waiting interrupt ends them. A NULL value sets nothing.
 */
void set_option(session *call, int32_t option, GEN value);
void set_check(session *call, rr_check_fn check, void *context);

/* An error that a GP function raised inside the library. The next check raises it again. */
void keep_error(session *call, GEN error);

/* Where a call leaves its message. */
rr_text **why(session *call);

/* Raises a GP error with this status. The message may be NULL. */
void fail(rr_status status, const char *message);

/* Raises a GP error for a negative status. */
rr_status checked(session *call, rr_status status);

/* Raises one unless the answer is proved or likely. The message may be NULL. */
void require_certain(session *call, rr_status status, const char *message);

/* The word for a status. Each message ends with it, in brackets. */
const char *status_name(rr_status status);

#endif
