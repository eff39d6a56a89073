/* Rust's standard library asks Windows 10 for random bytes by this name, which Wine 8 lacks. */
#include <stddef.h>

unsigned char SystemFunction036(void *buffer, unsigned long len);

int ProcessPrng(void *buffer, size_t len) { return SystemFunction036(buffer, (unsigned long)len); }
