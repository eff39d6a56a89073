/* PARI behind a few calls, since its header and FLINT's cannot share a file. */
#ifndef PARI_PEER_H
#define PARI_PEER_H

void pari_start(void);

/* Whether bestappr turns the text into num/den. */
int pari_finds(const char *text, long digits, const char *num, const char *den);

/* The degree of what algdep gives for the decimal. */
long pari_algdep(const char *text, long degree);

#endif
