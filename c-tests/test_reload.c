/* The library is loaded, used on a thread that outlives it, and unloaded, many times. */
#include <dlfcn.h>
#include <pthread.h>

#include "check.h"

enum { ORDER = 60 };

#define LOAD(name)                                                                                           \
    __typeof__(name) *loaded_##name = NULL;                                                                  \
    *(void **)&loaded_##name = dlsym(library, #name)

static void *load_use_unload(void *path) {
    static int64_t a[ORDER * ORDER];
    rr_text *texts[ORDER + 1];
    int64_t num = 0;
    int64_t den = 0;
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    CHECK_ABOUT(library != NULL, path);
    if (library == NULL) {
        return NULL;
    }
    LOAD(rr_recover_i64);
    LOAD(rr_solve_i64);
    LOAD(rr_text_free);
    for (int64_t i = 0; i < (int64_t)ORDER * ORDER; i++) {
        a[i] = i * i * i % 1009;
    }
    CHECK(loaded_rr_recover_i64(0.8106507864, 2e-7, 170, &num, &den) == RR_OK && num == 137 && den == 169);
    CHECK(loaded_rr_solve_i64(ORDER, a, a, texts, &texts[ORDER], NULL) == RR_OK);
    for (size_t i = 0; i <= ORDER; i++) {
        loaded_rr_text_free(texts[i]);
    }
    CHECK(dlclose(library) == 0);
    return NULL;
}

int main(int argc, char **argv) {
    for (int round = 0; argc == 2 && round < 40; round++) {
        pthread_t thread;
        if (round < 30) {
            CHECK(pthread_create(&thread, NULL, load_use_unload, argv[1]) == 0 &&
                  pthread_join(thread, NULL) == 0);
        } else {
            load_use_unload(argv[1]);
        }
    }
    return finish();
}
