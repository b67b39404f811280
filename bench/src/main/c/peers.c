/* peers JOB SECONDS: runs a job on input.cf32 and taps.cf32 of the current folder. */
#include "peers.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { ROUNDS = 5, CALLS_PER_CLOCK_READING = 8 };

static double round_seconds;

static void fail(const char *what) {
  perror(what);
  exit(2);
}

void *zeros(size_t count, size_t size) {
  void *memory = volk_malloc(count * size, 64);
  if (!memory) fail("volk_malloc");
  return memset(memory, 0, count * size);
}

float *real_parts(samples taps, size_t length) {
  float *parts = zeros(length, sizeof *parts);
  for (size_t k = 0; k < taps.count; k++) parts[k] = crealf(taps.values[k]);
  return parts;
}

static samples load(const char *path) {
  FILE *file = fopen(path, "rb");
  if (!file || fseek(file, 0, SEEK_END)) fail(path);
  size_t count = (size_t)ftell(file) / sizeof(float complex);
  samples loaded = {zeros(count, sizeof(float complex)), count};
  rewind(file);
  if (fread(loaded.values, sizeof(float complex), count, file) != count) fail(path);
  fclose(file);
  return loaded;
}

static void save(const char *path, samples output) {
  FILE *file = fopen(path, "wb");
  if (!file || fwrite(output.values, sizeof(float complex), output.count, file) != output.count ||
      fclose(file))
    fail(path);
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static double calls_per_second(void (*work)(void *), void *state) {
  double start = now(), elapsed, calls = 0;
  do {
    for (int i = 0; i < CALLS_PER_CLOCK_READING; i++) work(state);
    calls += CALLS_PER_CLOCK_READING;
  } while ((elapsed = now() - start) < round_seconds);
  return calls / elapsed;
}

static int rising(const void *a, const void *b) {
  double x = *(const double *)a, y = *(const double *)b;
  return (x > y) - (x < y);
}

void measure(const char *name, void (*work)(void *), void *state, samples output) {
  static int measured;
  char path[32];
  snprintf(path, sizeof path, "output-%d.cf32", measured++);
  memset(output.values, 0, output.count * sizeof(float complex));
  work(state);
  save(path, output);

  double rates[ROUNDS];
  for (int i = 0; i < ROUNDS; i++) rates[i] = calls_per_second(work, state);
  qsort(rates, ROUNDS, sizeof *rates, rising);
  printf("%s\t%.0f\t%s\n", name, rates[ROUNDS / 2] * (double)output.count, path);
}

int main(int argc, char **argv) {
  static const struct {
    const char *name;
    void (*run)(samples input, samples taps);
  } jobs[] = {{"shaping", shaping}, {"psc", psc}, {"estimate", estimate},
              {"viterbi", viterbi}, {"turbo", turbo}};

  for (size_t i = 0; argc == 3 && i < sizeof jobs / sizeof *jobs; i++) {
    if (strcmp(argv[1], jobs[i].name) == 0) {
      round_seconds = atof(argv[2]);
      jobs[i].run(load("input.cf32"), load("taps.cf32"));
      return 0;
    }
  }
  fputs("usage: peers shaping|psc|estimate|viterbi|turbo SECONDS\n", stderr);
  return 2;
}
