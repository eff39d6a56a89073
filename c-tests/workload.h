/* One use of every export, for the tests of the host's state. */
#ifndef WORKLOAD_H
#define WORKLOAD_H

#include <stdint.h>

/* A hash of every status and answer. It does no floating-point arithmetic of its own, and runs
 * in_callback, which may be NULL, within each callback. */
uint64_t workload_digest(void (*in_callback)(void));

#endif
