/* A cyclic convolution, with liquid-dsp's FFT and VOLK's product, or with its FFT filter. */
#include <stdio.h>
#include <string.h>

#include "peers.h"

typedef struct {
  samples chips;
  size_t points;
  float complex *in, *spectrum, *filter, *product, *out;
  fftplan forward, inverse;
} estimator;

static void with_fft(void *state) {
  estimator *e = state;
  memcpy(e->in, e->chips.values, e->chips.count * sizeof(float complex));
  fft_execute(e->forward);
  volk_32fc_x2_multiply_32fc(e->product, e->spectrum, e->filter, e->points);
  fft_execute(e->inverse);
}

static void measure_at(samples chips, samples taps, size_t points) {
  size_t size = sizeof(float complex), period = taps.count;
  estimator e = {
      .chips = chips,
      .points = points,
      .in = zeros(points, size),
      .spectrum = zeros(points, size),
      .filter = zeros(points, size),
      .product = zeros(points, size),
      .out = zeros(points, size),
  };
  e.forward = fft_create_plan(points, e.in, e.spectrum, LIQUID_FFT_FORWARD, 0);
  e.inverse = fft_create_plan(points, e.product, e.out, LIQUID_FFT_BACKWARD, 0);

  /* A longer transform needs the taps at negative lags too, which wrap to its end. */
  for (size_t k = 0; k < period; k++)
    e.in[k] = e.in[points - period + k] = taps.values[k] / (float)points;
  fft_execute(e.forward);
  memcpy(e.filter, e.spectrum, points * size);
  memset(e.in, 0, points * size);

  char name[64];
  snprintf(name, sizeof name, "liquid-dsp and VOLK, %zu points", points);
  measure(name, with_fft, &e, (samples){e.out, period});
}

typedef struct {
  samples chips;
  size_t block;
  float complex *in, *out;
  fftfilt_cccf liquid;
} filter;

/* Of two periods of input, the second comes out cyclically convolved. */
static void with_filter(void *state) {
  filter *f = state;
  size_t period = f->chips.count;
  memcpy(f->in, f->chips.values, period * sizeof(float complex));
  memcpy(f->in + period, f->chips.values, period * sizeof(float complex));
  for (size_t at = 0; at < 2 * period; at += f->block)
    fftfilt_cccf_execute(f->liquid, f->in + at, f->out + at);
}

/* Debian's liquid-dsp links FFTW, and its filter is much faster than its public FFT. */
static void measure_filter(samples chips, samples taps, size_t block) {
  size_t length = 2 * chips.count + block;
  filter f = {chips, block, zeros(length, sizeof(float complex)),
              zeros(length, sizeof(float complex)),
              fftfilt_cccf_create(taps.values, taps.count, block)};
  char name[64];
  snprintf(name, sizeof name, "liquid-dsp, blocks of %zu", block);
  measure(name, with_filter, &f, (samples){f.out + chips.count, chips.count});
}

void estimate(samples chips, samples taps) {
  size_t padded = 1;
  while (padded < 2 * taps.count) padded *= 2;
  measure_at(chips, taps, taps.count);
  measure_at(chips, taps, padded);
  measure_filter(chips, taps, padded / 2);
  measure_filter(chips, taps, padded);
}
