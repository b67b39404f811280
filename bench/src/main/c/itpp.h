/* IT++'s turbo decoder, for callers in C. */
#ifndef ITPP_PEER_H
#define ITPP_PEER_H

#ifdef __cplusplus
extern "C" {
#endif

enum { TURBO_BLOCK_BITS = 5114, TURBO_CODED_BITS = 3 * TURBO_BLOCK_BITS + 12 };

/* Keeps the soft bits of whole blocks in IT++'s own form. */
void itpp_load(const float *soft, int count);

/* Decodes them all, and writes each bit as a complex number. */
void itpp_decode(void *bits);

#ifdef __cplusplus
}
#endif

#endif
