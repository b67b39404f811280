/* What the receiver hears: looped files at their frequencies, noise, and a DC spike. */
#include <complex.h>
#include <math.h>
#include <string.h>

#include "emulator.h"

enum { RUN_SAMPLES = 1024, NOISE_VALUES = 1 << 20, NOISE_SEED = 1, AMPLIFIER_DB = 11 };

typedef struct {
  const int8_t *iq;
  size_t samples;
  double frequency_hz;
  double turns_per_sample; /* What the table below was made for. */
  float cosine[RUN_SAMPLES], sine[RUN_SAMPLES];
} emitter;

static emitter *emitters;
static size_t emitter_count;
static float *noise;
static GRand *generator;

static void open_emitter(emitter *e, const char *option) {
  const char *at = strrchr(option, '@');
  char *end = NULL;
  if (at) e->frequency_hz = g_ascii_strtod(at + 1, &end);
  if (!at || *end || !(e->frequency_hz > 0)) fail("--rx takes FILE@HZ, such as cell.cs8@2140e6");
  g_autofree char *path = g_strndup(option, at - option);
  GError *error = NULL;
  GMappedFile *file = g_mapped_file_new(path, FALSE, &error);
  if (!file) fail("%s", error->message);
  e->iq = (const int8_t *)g_mapped_file_get_contents(file);
  e->samples = g_mapped_file_get_length(file) / 2;
  e->turns_per_sample = NAN;
  if (e->samples == 0) fail("%s holds no samples", path);
}

void air_open(void) {
  emitter_count = options.rx ? g_strv_length(options.rx) : 0;
  emitters = g_new0(emitter, emitter_count);
  for (size_t i = 0; i < emitter_count; i++) open_emitter(&emitters[i], options.rx[i]);

  generator = g_rand_new_with_seed(NOISE_SEED);
  noise = g_new(float, NOISE_VALUES);
  for (size_t i = 0; i < NOISE_VALUES; i += 2) {
    float radius = options.noise * sqrtf(-2 * logf(1 - g_rand_double(generator)));
    float angle = g_rand_double_range(generator, 0, 2 * G_PI);
    noise[i] = radius * cosf(angle) + options.dc;
    noise[i + 1] = radius * sinf(angle) + options.dc;
  }
}

static double complex turned(double turns) { return cexp(2 * G_PI * I * fmod(turns, 1)); }

static void add_emitter(emitter *e, double turns_per_sample, double gain, uint64_t first,
                        float *restrict sum, size_t samples) {
  if (e->turns_per_sample != turns_per_sample) {
    e->turns_per_sample = turns_per_sample;
    for (int n = 0; n < RUN_SAMPLES; n++) {
      double complex step = turned(n * turns_per_sample);
      e->cosine[n] = creal(step);
      e->sine[n] = cimag(step);
    }
  }
  while (samples > 0) {
    size_t at = first % e->samples, count = MIN(samples, e->samples - at);
    const int8_t *restrict iq = e->iq + 2 * at;
    double complex start = gain * turned(first * turns_per_sample);
    float start_re = creal(start), start_im = cimag(start);
    for (size_t n = 0; n < count; n++) {
      float re = start_re * e->cosine[n] - start_im * e->sine[n];
      float im = start_re * e->sine[n] + start_im * e->cosine[n];
      sum[2 * n] += iq[2 * n] * re - iq[2 * n + 1] * im;
      sum[2 * n + 1] += iq[2 * n] * im + iq[2 * n + 1] * re;
    }
    first += count;
    sum += 2 * count;
    samples -= count;
  }
}

static double gain_of(const radio *r) {
  if (isnan(options.unity_gain_db)) return 1;
  int gain_db = r->lna_db + r->vga_db + (r->amplifier ? AMPLIFIER_DB : 0);
  return pow(10, MIN(gain_db - options.unity_gain_db, 120) / 20);
}

void air_receive(const radio *r, uint64_t first_sample, int8_t *iq, size_t samples) {
  double crystal = 1 + options.ppm / 1e6, gain = gain_of(r);
  for (size_t done = 0; done < samples; done += RUN_SAMPLES) {
    size_t count = MIN(samples - done, RUN_SAMPLES);
    float sum[2 * RUN_SAMPLES];
    memcpy(sum, noise + g_rand_int_range(generator, 0, NOISE_VALUES - G_N_ELEMENTS(sum)),
           2 * count * sizeof *sum);
    for (emitter *e = emitters; e < emitters + emitter_count; e++) {
      /* The filter passes a file whole if its centre is in the pass band, or else not at all. */
      double offset_hz = e->frequency_hz - transceiver_centre_hz(r) * crystal;
      if (fabs(offset_hz) <= r->filter_hz / 2)
        add_emitter(e, offset_hz / (r->rate_hz * crystal), gain, first_sample + done, sum, count);
    }
    int8_t *out = iq + 2 * done;
    for (size_t i = 0; i < 2 * count; i++) {
      int above_least = sum[i] + 128.5f; /* Rounds, in a form that the compiler vectorises. */
      out[i] = CLAMP(above_least, 0, 255) - 128;
    }
  }
}
