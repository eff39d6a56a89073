/* The calls that are said to allocate nothing do not. The linker routes the allocator here. */
#include <math.h>

#include "check.h"

static int allocations;

// NOLINTBEGIN(*-reserved-identifier,cert-dcl*): the linker fixes these names.
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
int __real_posix_memalign(void **block, size_t alignment, size_t size);

void *__wrap_malloc(size_t size) { return allocations++, __real_malloc(size); }
void *__wrap_calloc(size_t count, size_t size) { return allocations++, __real_calloc(count, size); }
void *__wrap_realloc(void *block, size_t size) { return allocations++, __real_realloc(block, size); }
int __wrap_posix_memalign(void **block, size_t alignment, size_t size) {
    return allocations++, __real_posix_memalign(block, alignment, size);
}
// NOLINTEND(*-reserved-identifier,cert-dcl*)

enum { COUNT = 2200 };

int main(void) {
    static double x[COUNT];
    static float singles[COUNT];
    static int64_t num[COUNT];
    static int64_t den[COUNT];
    static rr_status status[COUNT];
    const double errors[] = {0, 5e-324, 1e-19, 1e-7, 0.5, 1e300, -1, NAN};
    const int64_t bounds[] = {0, 1, 1000, INT64_MAX};
    for (int i = 0; i < COUNT; i++) {
        x[i] = ldexp(1.0 / 3, i - 1100);
        singles[i] = ldexpf(1.0F / 3, i / 7 - 160);
    }
    allocations = 0;
    for (size_t at = 0; at < 32; at++) {
        const double error = errors[at / 4];
        const int64_t max_den = bounds[at % 4];
        for (size_t i = 0; i < COUNT; i++) {
            rr_recover_i64(x[i], error, max_den, num, den);
            rr_recover_i64_f32(singles[i], error, max_den, num, i == 0 ? NULL : den);
        }
        rr_recover_array(COUNT, x, error, max_den, num, den, status);
        rr_recover_array_f32(COUNT, singles, error, max_den, num, den, status);
        rr_recover_array_errors(COUNT, x, x, max_den, num, den, status);
        rr_recover_array_errors_f32(COUNT, singles, x, max_den, num, den, status);
        rr_recover_array(COUNT, NULL, error, max_den, num, NULL, status);
    }
    CHECK(allocations == 0);
    /* The counter does see Rust's allocations. */
    CHECK(number("1/3") != NULL && allocations > 0);
    release_pool();
    return finish();
}
