/* The part of test_host.c that Windows can run: no rounding mode changes an answer, and each is left alone.
 */
#include <fenv.h>
#include <xmmintrin.h>

#include "../check.h"
#include "../workload.h"

static void in_callback(void) {}

int main(void) {
    const int modes[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    const uint64_t expected = workload_digest(in_callback);
    for (size_t i = 0; i < 4; i++) {
        fesetround(modes[i]);
        _mm_setcsr(_mm_getcsr() | 0x8040U);
        const unsigned state = _mm_getcsr();
        CHECK(workload_digest(in_callback) == expected && _mm_getcsr() == state && fegetround() == modes[i]);
    }
    return finish();
}
