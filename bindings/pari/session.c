#include "session.h"

#include <pthread.h>
#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>

struct block {
    struct block *next;
    void (*release)(void *);
    size_t count;
    void *handles[];
};

struct session {
    struct block *volatile blocks;
    rr_text *why;
    GEN volatile kept;
    rr_options *options;
    const rr_options *outer;
};

static void *new_block(session *call, void (*release)(void *), size_t count) {
    struct block *block = pari_calloc(sizeof *block + count * sizeof(void *));
    block->next = call->blocks;
    block->release = release;
    block->count = count;
    call->blocks = block;
    return block->handles;
}

#define RELEASE(type)                                                                                        \
    static void free_##type(void *handle) { rr_##type##_free(handle); }
RELEASE(text)
RELEASE(number)
RELEASE(interval)
RELEASE(known)
RELEASE(result)
RELEASE(matrix)
RELEASE(values)
RELEASE(answer)
RELEASE(options)

rr_text **new_texts(session *call, size_t count) { return new_block(call, free_text, count); }
rr_number **new_numbers(session *call, size_t count) { return new_block(call, free_number, count); }
rr_interval **new_intervals(session *call, size_t count) { return new_block(call, free_interval, count); }
rr_known **new_known(session *call) { return new_block(call, free_known, 1); }
rr_result **new_result(session *call) { return new_block(call, free_result, 1); }
rr_matrix **new_matrix(session *call) { return new_block(call, free_matrix, 1); }
rr_values **new_values(session *call) { return new_block(call, free_values, 1); }
rr_answer **new_answer(session *call) { return new_block(call, free_answer, 1); }

/* What ratrec_with has set, and the session whose call is running. */
struct work {
    double effort;
    GEN progress;
    session *running;
};

static _Thread_local struct work work_now = {1, NULL, NULL};

/* An interrupt takes effect when the session ends. */
static int32_t on_progress(void *context, double done) {
    const struct work before = work_now;
    volatile int32_t has_failed = 0;
    (void)context;
    if (before.progress != NULL) {
        const pari_sp top = avma;
        work_now.progress = NULL;
        pari_CATCH(CATCH_ALL) {
            keep_error(before.running, pari_err_last());
            has_failed = 1;
        }
        pari_TRY {
            closure_callgen1(before.progress, dbltor(done));
            set_avma(top);
        }
        pari_ENDCATCH;
        work_now = before;
    }
    return has_failed || PARI_SIGINT_pending != 0;
}

/* Options may not be changed while they are attached. */
void set_option(session *call, int32_t option, GEN value) {
    if (value != NULL) {
        rr_options_attach(NULL);
        checked(call, rr_options_set(call->options, option, gtodouble(value), why(call)));
        rr_options_attach(call->options);
    }
}

void set_check(session *call, rr_check_fn check, void *context) {
    rr_options_attach(NULL);
    checked(call, rr_options_set_callbacks(call->options, on_progress, check, context, why(call)));
    rr_options_attach(call->options);
}

static void attach_options(session *call) {
    rr_options **made = new_block(call, free_options, 1);
    checked(call, rr_options_new(made, why(call)));
    call->options = *made;
    checked(call, rr_options_set(*made, RR_OPTION_EFFORT, work_now.effort, why(call)));
    set_check(call, NULL, NULL);
}

/* Runs the code under the settings, and takes them back however it ends. */
static GEN evaluated(GEN code, struct work settings) {
    const struct work before = work_now;
    GEN volatile result = NULL;
    GEN volatile error = NULL;
    pari_CATCH(CATCH_ALL) { error = pari_err_last(); }
    pari_TRY {
        work_now = settings;
        result = closure_evalgen(code);
    }
    pari_ENDCATCH;
    work_now = before;
    if (error != NULL) {
        pari_err(0, error);
    }
    return result == NULL ? gnil : result;
}

GEN gp_with(GEN code, GEN effort, GEN progress) {
    if (progress != NULL && typ(progress) != t_CLOSURE) {
        pari_err_TYPE("ratrec_with", progress);
    }
    return evaluated(code, (struct work){effort == NULL ? 1 : gtodouble(effort), progress, work_now.running});
}

void keep_error(session *call, GEN error) { call->kept = error; }

GEN listed(long count, ...) {
    GEN list = cgetg(count + 1, t_VECSMALL);
    va_list arguments;
    va_start(arguments, count);
    for (long i = 1; i <= count; i++) {
        gel(list, i) = va_arg(arguments, GEN);
    }
    va_end(arguments);
    return list;
}

rr_text **why(session *call) { return &call->why; }

static void free_all(void *data) {
    session *call = data;
    rr_options_attach(call->outer);
    while (call->blocks != NULL) {
        struct block *block = call->blocks;
        call->blocks = block->next;
        for (size_t i = 0; i < block->count; i++) {
            block->release(block->handles[i]);
        }
        pari_free(block);
    }
    rr_text_free(call->why);
}

const char *status_name(rr_status status) {
    static const char *const names[] = {"no memory",   "internal",  "callback", "singular", "overflow",
                                        "limit",       "parse",     "invalid",  "ok",       "ambiguous",
                                        "no fraction", "undecided", "likely"};
    return names[status - RR_NO_MEMORY];
}

void fail(rr_status status, const char *message) {
    pari_err(e_MISC, "ratrec: %s [%s]", message != NULL ? message : rr_status_message(status),
             status_name(status));
}

rr_status checked(session *call, rr_status status) {
    if (call->kept != NULL) {
        pari_err(0, call->kept);
    }
    if (status < 0) {
        fail(status, call->why != NULL ? rr_text_data(call->why) : NULL);
    }
    return status;
}

void require_certain(session *call, rr_status status, const char *message) {
    if (checked(call, status) != RR_OK && status != RR_LIKELY) {
        fail(status, message);
    }
}

/* The error, if there was one. */
static GEN attempt(session *call, GEN (*work)(session *, GEN), GEN arguments, GEN volatile *result) {
    GEN volatile error = NULL;
    pari_CATCH(CATCH_ALL) { error = pari_err_last(); }
    pari_TRY {
        attach_options(call);
        *result = work(call, arguments);
    }
    pari_ENDCATCH;
    return error;
}

GEN in_session(GEN (*work)(session *, GEN), GEN arguments) {
    const pari_sp top = avma;
    session call = {NULL, NULL, NULL, NULL, rr_options_attach(NULL)};
    GEN volatile result = gen_0;
    GEN volatile error = NULL;
    session *outer = work_now.running;
    BLOCK_SIGINT_START
    work_now.running = &call;
    /* parvector ends its threads when one of them fails. */
    pthread_cleanup_push(free_all, &call);
    error = attempt(&call, work, arguments, &result);
    pthread_cleanup_pop(1);
    work_now.running = outer;
    BLOCK_SIGINT_END
    if (error != NULL) {
        pari_err(0, error);
    }
    return gerepilecopy(top, result);
}

GEN with_evidence(GEN (*work)(session *, GEN), GEN arguments, GEN *evidence) {
    GEN pair = in_session(work, arguments);
    if (evidence != NULL) {
        *evidence = gel(pair, 2);
    }
    return gel(pair, 1);
}
