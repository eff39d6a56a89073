#include "pari_peer.h"

#include <pari/pari.h>
#include <string.h>

/* Without INIT_noINTGMPm, PARI would take over the allocator of the GMP that FLINT uses. */
void pari_start(void) { pari_init_opts(1UL << 30, 0, INIT_DFTm | INIT_noINTGMPm); }

int pari_finds(const char *text, long digits, const char *num, const char *den) {
    const pari_sp top = avma;
    /* As a fraction: bestappr is many times slower on a real. */
    GEN found =
        bestappr(mkfrac(strtoi(text + 2), powuu(10, (ulong)digits)), powuu(10, (ulong)digits / 2 - 1));
    const int agrees = strcmp(itostr(numer_i(found)), num) == 0 && strcmp(itostr(denom_i(found)), den) == 0;
    set_avma(top);
    return agrees;
}

long pari_algdep(const char *text, long degree) {
    const pari_sp top = avma;
    const long digits = (long)strlen(text) - 3;
    const long found = degpol(algdep0(strtor(text, ndec2prec(digits + 20)), degree, digits));
    set_avma(top);
    return found;
}
