/* Runs Rust code in the default floating-point state, whatever the host has set.
 *
 * Rust assumes that state and cannot change it portably. Each switch is a call through a
 * function pointer, so no compiler can move arithmetic across it. The control registers are
 * used directly where they are known: fegetenv also saves the x87 unit, which is slow and which
 * only MinGW's mathematical functions use. */

#if defined(__x86_64__) && defined(__MINGW32__)
#include <xmmintrin.h>

typedef struct {
    unsigned int vector;
    unsigned short control;
    unsigned short status;
} fp_state;

static void save_and_reset(fp_state *host) {
    static const unsigned short defaults = 0x37F;
    host->vector = _mm_getcsr();
    __asm__ volatile("fnstcw %0; fnstsw %1; fldcw %2"
                     : "=m"(host->control), "=m"(host->status)
                     : "m"(defaults));
    if ((host->vector & ~0x3FU) != 0x1F80) {
        _mm_setcsr(0x1F80);
    }
}

static void restore(const fp_state *host) {
    unsigned short x87[14];
    __asm__ volatile("fnstsw %0" : "=m"(x87[2]));
    /* The flags can only be written with the whole environment, whose third half-word they are. */
    if ((x87[2] ^ host->status) & 0xFF) {
        __asm__ volatile("fnstenv %0" : "=m"(x87));
        x87[2] = host->status;
        __asm__ volatile("fldenv %0" : : "m"(x87));
    }
    __asm__ volatile("fldcw %0" : : "m"(host->control));
    if (_mm_getcsr() != host->vector) {
        _mm_setcsr(host->vector);
    }
}

#elif defined(__x86_64__) || defined(_M_X64)
#include <xmmintrin.h>

typedef unsigned int fp_state;

static void save_and_reset(fp_state *host) {
    const fp_state defaults = 0x1F80;
    const fp_state flags = 0x3F;
    *host = _mm_getcsr();
    if ((*host & ~flags) != defaults) {
        _mm_setcsr(defaults);
    }
}

static void restore(const fp_state *host) {
    if (_mm_getcsr() != *host) {
        _mm_setcsr(*host);
    }
}

#elif defined(__aarch64__) && defined(__GNUC__)
#include <stdint.h>

typedef struct {
    uint64_t control;
    uint64_t flags;
} fp_state;

static void save_and_reset(fp_state *host) {
    __asm__ volatile("mrs %0, fpcr" : "=r"(host->control));
    __asm__ volatile("mrs %0, fpsr" : "=r"(host->flags));
    if (host->control != 0) {
        __asm__ volatile("msr fpcr, xzr");
    }
}

static void restore(const fp_state *host) {
    __asm__ volatile("msr fpsr, %0" : : "r"(host->flags));
    if (host->control != 0) {
        __asm__ volatile("msr fpcr, %0" : : "r"(host->control));
    }
}

#else
#include <fenv.h>

typedef fenv_t fp_state;

static void save_and_reset(fp_state *host) {
    (void)fegetenv(host);
    (void)fesetenv(FE_DFL_ENV);
}

static void restore(const fp_state *host) { (void)fesetenv(host); }
#endif

typedef void (*body_fn)(void *data, void *host);

void ratrec_in_default_state(body_fn body, void *data) {
    fp_state host;
    save_and_reset(&host);
    body(data, &host);
    restore(&host);
}

#ifdef __GLIBC__
#include <pthread.h>
#include <setjmp.h>

static void come_back(void *place) { longjmp(*(jmp_buf *)place, 1); }

/* glibc ends a thread by unwinding its stack, which must not reach Rust's frames. So the end is
 * put off until they have returned. */
static int ends_the_thread(body_fn body, void *data, void *host) {
    jmp_buf place;
    volatile int is_ended = 1;
    pthread_cleanup_push(come_back, &place);
    if (setjmp(place) == 0) {
        body(data, host);
        is_ended = 0;
    }
    pthread_cleanup_pop(0);
    return is_ended;
}

void ratrec_end_thread(void) { pthread_exit(PTHREAD_CANCELED); }

#else
static int ends_the_thread(body_fn body, void *data, void *host) {
    body(data, host);
    return 0;
}

void ratrec_end_thread(void) {}
#endif

/* What a callback does to the host's state stays, as if the host had called it. If it ends its
 * thread, this returns 1, and the caller owes a call of ratrec_end_thread. */
int ratrec_in_host_state(body_fn body, void *data, void *host) {
    restore((const fp_state *)host);
    const int is_ended = ends_the_thread(body, data, host);
    save_and_reset((fp_state *)host);
    return is_ended;
}
