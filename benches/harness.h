/* Timing and random numbers for the benchmarks. */
#ifndef HARNESS_H
#define HARNESS_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

typedef void (*job_fn)(void);

static inline double seconds_now(void) {
    struct timespec now;
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* Each job's best time. The jobs take turns, so that a change in the machine's load hits all.
 * There are three rounds at least, unless they take over ten seconds more than the budget. */
static inline void race(const job_fn *jobs, size_t count, double budget, double *best) {
    const double end = seconds_now() + budget;
    for (int round = 0; round < 3 ? round == 0 || seconds_now() < end + 10 : seconds_now() < end; round++) {
        for (size_t job = 0; job < count; job++) {
            const double start = seconds_now();
            jobs[job]();
            const double took = seconds_now() - start;
            best[job] = round == 0 || took < best[job] ? took : best[job];
        }
    }
}

/* A benchmark that computes a wrong answer measures nothing. */
static inline void require(int holds, const char *what) {
    if (!holds) {
        (void)fprintf(stderr, "benchmark failed: %s\n", what);
        exit(1);
    }
}

/* The peak resident memory of a process that runs the job, in MB. Call it while still small. */
static inline double peak_megabytes(job_fn job) {
    struct rusage usage;
    int status = 1;
    (void)fflush(stdout);
    const pid_t child = fork();
    if (child == 0) {
        job();
        _exit(0);
    }
    require(wait4(child, &status, 0, &usage) == child && status == 0, "the measured process");
    return (double)usage.ru_maxrss * 1024 / 1e6;
}

/* In [0, 1), from a fixed seed. */
static inline double uniform(void) {
    static uint64_t state = 1;
    state = state * 6364136223846793005U + 1442695040888963407U;
    return (double)(state >> 11) / 9007199254740992.0;
}

static inline int64_t uniform_between(int64_t low, int64_t high) {
    return low + (int64_t)(uniform() * (double)(high - low + 1));
}

#endif
