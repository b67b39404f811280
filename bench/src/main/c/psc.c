/* The PSC matched filter as liquid-dsp's FFT filter. */
#include <stdio.h>

#include "peers.h"

enum { SHORTEST_BLOCK = 512, LONGEST_BLOCK = 8192 };

typedef struct {
  samples input, output;
  size_t block;
  fftfilt_crcf liquid;
} filter;

static void with_liquid(void *state) {
  filter *f = state;
  for (size_t at = 0; at < f->input.count; at += f->block)
    fftfilt_crcf_execute(f->liquid, f->input.values + at, f->output.values + at);
}

void psc(samples input, samples taps) {
  samples output = {zeros(input.count, sizeof(float complex)), input.count};
  for (size_t block = SHORTEST_BLOCK; block <= LONGEST_BLOCK; block *= 2) {
    filter f = {input, output, block,
                fftfilt_crcf_create(real_parts(taps, taps.count), taps.count, block)};
    char name[64];
    snprintf(name, sizeof name, "liquid-dsp, blocks of %zu", block);
    measure(name, with_liquid, &f, output);
  }
}
