/* Where the radio really sends and listens, and with what gain. A Pro differs in both. */
#include "emulator.h"

enum { PRO_MOST_TX_GAIN_DB = 31, PRO_MOST_CONVERTER_HZ = 40000000, PRO_MOST_DECIMATION = 32 };

static bool is_pro(void) { return options.board == BOARD_PRO; }

static bool skips_retunes(void) {
  return options.api >= FIRST_API_THAT_SKIPS_RETUNES && options.api <= LAST_API_THAT_SKIPS_RETUNES;
}

/* A quarter of the rate at which a Pro's converter runs ahead of its decimator. */
static double receive_shift_hz(double rate_hz) {
  int decimation = 2;
  while (rate_hz * decimation <= PRO_MOST_CONVERTER_HZ && decimation < PRO_MOST_DECIMATION)
    decimation *= 2;
  return rate_hz * decimation / 8;
}

double transceiver_centre_hz(const radio *r) {
  const tuner *t = &r->tuner;
  return t->oscillator_hz + (r->mode == MODE_RX && t->shifts_back ? receive_shift_hz(r->rate_hz) : 0);
}

static void log_centre(const radio *r) {
  if (r->mode == MODE_RX || r->mode == MODE_TX)
    log_event(r, "rf direction=%s centre_hz=%.0f", r->mode == MODE_TX ? "tx" : "rx",
              transceiver_centre_hz(r));
}

/* The firmware's table picks the side by the frequency. Here the oscillator always lies below. */
static void tune(radio *r) {
  tuner *t = &r->tuner;
  if (skips_retunes() && t->asked_hz == t->applied_hz) return;
  t->applied_hz = t->asked_hz;
  t->shifts_back = is_pro() && r->mode == MODE_RX;
  t->oscillator_hz = t->asked_hz - (t->shifts_back ? receive_shift_hz(r->rate_hz) : 0);
}

/* While the radio is off, a frequency is only noted. */
void transceiver_ask(radio *r, double frequency_hz) {
  r->tuner.asked_hz = frequency_hz;
  if (r->mode != MODE_OFF) transceiver_switch_on(r);
}

void transceiver_switch_on(radio *r) {
  tune(r);
  log_centre(r);
}

int transceiver_lna_db(int asked_db) {
  if (!is_pro()) return asked_db;
  return asked_db >= 32 ? 33 : asked_db >= 16 ? 16 : 0;
}

int transceiver_tx_gain_db(int asked_db) {
  return is_pro() ? MIN(asked_db, PRO_MOST_TX_GAIN_DB) : asked_db;
}
