#include "session.h"

#include <signal.h>
#include <stdlib.h>

enum kind { TEXTS, NUMBERS, INTERVALS, KNOWN, RESULT, MATRIX };

struct block {
    struct block *next;
    enum kind kind;
    size_t count;
    void *handles[];
};

struct session {
    struct block *volatile blocks;
    rr_text *why;
};

static void *new_block(session *own, enum kind kind, size_t count) {
    struct block *block = pari_calloc(sizeof *block + count * sizeof(void *));
    block->next = own->blocks;
    block->kind = kind;
    block->count = count;
    own->blocks = block;
    return block->handles;
}

rr_text **new_texts(session *own, size_t count) { return new_block(own, TEXTS, count); }
rr_number **new_numbers(session *own, size_t count) { return new_block(own, NUMBERS, count); }
rr_interval **new_intervals(session *own, size_t count) { return new_block(own, INTERVALS, count); }
rr_known **new_known(session *own) { return new_block(own, KNOWN, 1); }
rr_result **new_result(session *own) { return new_block(own, RESULT, 1); }
rr_matrix **new_matrix(session *own) { return new_block(own, MATRIX, 1); }

rr_text **why(session *own) { return &own->why; }

static void free_handle(enum kind kind, void *handle) {
    switch (kind) {
    case TEXTS:
        rr_text_free(handle);
        break;
    case NUMBERS:
        rr_number_free(handle);
        break;
    case INTERVALS:
        rr_interval_free(handle);
        break;
    case KNOWN:
        rr_known_free(handle);
        break;
    case RESULT:
        rr_result_free(handle);
        break;
    case MATRIX:
        rr_matrix_free(handle);
        break;
    }
}

static void free_all(session *own) {
    while (own->blocks != NULL) {
        struct block *block = own->blocks;
        own->blocks = block->next;
        for (size_t i = 0; i < block->count; i++) {
            free_handle(block->kind, block->handles[i]);
        }
        pari_free(block);
    }
    rr_text_free(own->why);
}

rr_status checked(session *own, rr_status status) {
    if (status < 0) {
        pari_err(e_MISC, "ratrec: %s", own->why != NULL ? rr_text_data(own->why) : rr_status_message(status));
    }
    return status;
}

GEN in_session(GEN (*work)(session *, GEN), GEN arguments) {
    const pari_sp top = avma;
    session own = {NULL, NULL};
    GEN volatile result = gen_0;
    GEN volatile error = NULL;
    BLOCK_SIGINT_START
    pari_CATCH(CATCH_ALL) { error = pari_err_last(); }
    pari_TRY { result = work(&own, arguments); }
    pari_ENDCATCH;
    free_all(&own);
    BLOCK_SIGINT_END
    if (error != NULL) {
        pari_err(0, error);
    }
    return gerepilecopy(top, result);
}
