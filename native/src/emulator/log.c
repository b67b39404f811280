/*
 * What the emulator writes: the log, the TX bytes, and its own failures. A line of the log has the
 * seconds, the radio's number (0 for none), an event and its fields:
 *
 *   claim, claim-refused, release  the interface
 *   request                        with its payload or reply in hex, or STALL
 *   rf, streaming                  a mode or tuning is in effect; the converter has started
 *   shortfall                      `bytes` were lost, after `after_bytes` good ones
 *   limit-reached, short-packet    the shortfall limit; a transfer that is not whole packets
 *   DANGER                         programming of the flash or the CPLD
 *   fault, signal, pause, resume   what an option brought about
 *   exit, final                    the command has ended; a radio's state and totals
 */
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "emulator.h"

static FILE *events, *wire, *played;
static int64_t opened_us;

void fail(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  fprintf(stderr, "emulate: %s\n", g_strdup_vprintf(format, arguments));
  va_end(arguments);
  exit(EMULATOR_FAILED);
}

static FILE *create(const char *path) {
  if (!path) return NULL;
  FILE *file = fopen(path, "we");
  if (!file) fail("cannot write %s: %s", path, g_strerror(errno));
  return file;
}

void log_open(void) {
  opened_us = g_get_monotonic_time();
  events = create(options.log);
  wire = create(options.tx_wire);
  played = create(options.tx_played);
}

void log_event(const radio *r, const char *format, ...) {
  if (!events) return;
  fprintf(events, "%.6f %d ", (g_get_monotonic_time() - opened_us) / 1e6, r ? r->number : 0);
  va_list arguments;
  va_start(arguments, format);
  vfprintf(events, format, arguments);
  va_end(arguments);
  fputc('\n', events);
  fflush(events);
}

void log_final_state(const radio *r) {
  static const char *const MODES[] = {"off", "rx", "tx", "", "cpld-update", "sweep"};
  const totals *t = &r->totals;
  log_event(r,
            "final mode=%s amplifier=%d antenna_power=%d tx_gain_db=%d lna_db=%d vga_db=%d"
            " starts=%" PRIu64
            " shortfalls=%" PRIu64 " lost_bytes=%" PRIu64 " tx_bytes=%" PRIu64 " rx_bytes=%" PRIu64
            " flash_writes=%" PRIu64 " least_queued_ms=%.1f left_out_ms=%.1f",
            MODES[r->mode], r->amplifier, r->antenna_power, r->tx_gain_db, r->lna_db, r->vga_db,
            t->starts, t->shortfalls, t->lost_bytes, t->tx_bytes, t->rx_bytes, t->flash_writes,
            t->least_queued_ms, timeline_left_out_us() / 1e3);
}

static void append(FILE *file, const uint8_t *bytes, size_t count) {
  if (file && fwrite(bytes, 1, count, file) != count)
    fail("cannot keep the TX bytes: %s", g_strerror(errno));
}

void log_wire(const uint8_t *bytes, size_t count) { append(wire, bytes, count); }

void log_played(const uint8_t *bytes, size_t count) { append(played, bytes, count); }

void log_close(void) {
  FILE **files[] = {&events, &wire, &played};
  for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
    if (*files[i] && fclose(*files[i]) != 0) fail("cannot finish a file: %s", g_strerror(errno));
    *files[i] = NULL;
  }
}
