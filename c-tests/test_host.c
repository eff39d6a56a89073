/* Whatever state the host is in, every call gives the same answers and leaves that state alone. */
#include <fenv.h>
#include <locale.h>
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

#include "check.h"
#include "workload.h"

#ifdef __x86_64__
#include <xmmintrin.h>
static uint64_t vector_control(void) { return _mm_getcsr(); }
static void flush_to_zero(void) { _mm_setcsr(_mm_getcsr() | 0x8040U); }
#else
static uint64_t vector_control(void) {
    uint64_t control = 0;
    __asm__ volatile("mrs %0, fpcr" : "=r"(control));
    return control;
}
static void flush_to_zero(void) { __asm__ volatile("msr fpcr, %0" : : "r"(vector_control() | 1U << 24U)); }
#endif

enum { THREADS = 8, SMALL_STACK = 256 * 1024 };

static uint64_t expected_digest;
static uint64_t expected_state;
static int callbacks;

static uint64_t state(void) {
    return vector_control() << 32U | (uint64_t)(fegetround() >> 8) << 8U |
           (uint64_t)fetestexcept(FE_ALL_EXCEPT);
}

static void in_callback(void) {
    callbacks++;
    CHECK(state() == expected_state);
}

static void check_state(const char *name) {
    expected_state = state();
    callbacks = 0;
    const uint64_t digest = workload_digest(in_callback);
    CHECK_ABOUT(state() == expected_state && digest == expected_digest && callbacks > 3, name);
    fesetenv(FE_DFL_ENV);
}

static void round_upward(void) { fesetround(FE_UPWARD); }

static void floating_point(void) {
    const int modes[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    for (size_t i = 0; i < 8; i++) {
        fesetenv(FE_DFL_ENV);
        fesetround(modes[i % 4]);
        if (i >= 4) {
            flush_to_zero();
        }
        check_state("rounding mode and flush-to-zero");
    }
    feraiseexcept(FE_OVERFLOW | FE_INVALID);
    check_state("raised flags");
    if (feenableexcept(FE_ALL_EXCEPT) == -1) {
        puts("traps: not tested, since this processor has none");
    }
    check_state("traps");
    /* What a callback changes is the host's own doing, and stays. */
    CHECK(workload_digest(round_upward) == expected_digest && fegetround() == FE_UPWARD);
    fesetenv(FE_DFL_ENV);
}

static void *on_thread(void *digest) {
    *(uint64_t *)digest = workload_digest(NULL);
    return NULL;
}

static void threads_and_fork(void) {
    pthread_t threads[THREADS];
    uint64_t digests[THREADS];
    pthread_attr_t small;
    int status = -1;
    CHECK(pthread_attr_init(&small) == 0 && pthread_attr_setstacksize(&small, SMALL_STACK) == 0);
    for (size_t i = 0; i < THREADS; i++) {
        CHECK(pthread_create(&threads[i], &small, on_thread, &digests[i]) == 0);
    }
    for (size_t i = 0; i < THREADS; i++) {
        CHECK(pthread_join(threads[i], NULL) == 0 && digests[i] == expected_digest);
    }
    pthread_attr_destroy(&small);
    (void)fflush(stdout);
    const pid_t child = fork();
    if (child == 0) {
        _exit(workload_digest(NULL) == expected_digest ? 0 : 1);
    }
    CHECK(waitpid(child, &status, 0) == child && status == 0);
}

/* The argument, if any, names a locale with a decimal comma. */
int main(int argc, char **argv) {
    expected_digest = workload_digest(NULL);
    if (argc == 2) {
        CHECK(setlocale(LC_ALL, argv[1]) != NULL && strcmp(localeconv()->decimal_point, ",") == 0);
        check_state("locale");
        CHECK(strcmp(localeconv()->decimal_point, ",") == 0);
    } else {
        floating_point();
        threads_and_fork();
    }
    return finish();
}
