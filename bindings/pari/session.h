/* A stretch of work with the library that neither an error nor an interrupt can cut short.
 *
 * PARI leaves by longjmp on both. So interrupts wait until the session ends, and every handle is
 * listed with the session, which frees them before it passes an error on. */
#ifndef SESSION_H
#define SESSION_H

#include <pari/pari.h>

#include "ratrec.h"

typedef struct session session;

/* Runs work, and returns its result on a tidy stack. */
GEN in_session(GEN (*work)(session *, GEN arguments), GEN arguments);

/* Room for count handles, all NULL, which the session frees. */
rr_text **new_texts(session *own, size_t count);
rr_number **new_numbers(session *own, size_t count);
rr_interval **new_intervals(session *own, size_t count);
rr_known **new_known(session *own);
rr_result **new_result(session *own);
rr_matrix **new_matrix(session *own);

/* Where a call leaves its message. */
rr_text **why(session *own);

/* Raises a GP error for a negative status. */
rr_status checked(session *own, rr_status status);

#endif
