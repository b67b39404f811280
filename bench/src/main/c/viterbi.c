/* The rate 1/2 code of constraint length 9 in libfec's Viterbi decoder. */
#include <fec.h>
#include <math.h>

#include "peers.h"

enum { BLOCK_BITS = 504, STEPS = BLOCK_BITS + 8, CODED_BITS = 2 * STEPS };

typedef struct {
  unsigned char *symbols;
  samples output;
  void *libfec;
} decoder;

static void with_libfec(void *state) {
  decoder *d = state;
  for (size_t block = 0; block < d->output.count / BLOCK_BITS; block++) {
    unsigned char packed[BLOCK_BITS / 8];
    init_viterbi29(d->libfec, 0);
    update_viterbi29_blk(d->libfec, d->symbols + block * CODED_BITS, STEPS);
    chainback_viterbi29(d->libfec, packed, BLOCK_BITS, 0);
    for (size_t i = 0; i < BLOCK_BITS; i++)
      d->output.values[block * BLOCK_BITS + i] = packed[i / 8] >> (7 - i % 8) & 1;
  }
}

void viterbi(samples soft, samples unused) {
  (void)unused;
  size_t bits = soft.count / CODED_BITS * BLOCK_BITS;
  set_viterbi29_polynomial((int[]){V29POLYB, V29POLYA});
  decoder d = {zeros(soft.count, 1), {zeros(bits, sizeof(float complex)), bits},
               create_viterbi29(BLOCK_BITS)};
  /* libfec takes 0 for a sure 0, and 255 for a sure 1. */
  for (size_t i = 0; i < soft.count; i++)
    d.symbols[i] = (unsigned char)fminf(255, fmaxf(0, 128 - 32 * crealf(soft.values[i])));
  measure("libfec", with_libfec, &d, d.output);
}
