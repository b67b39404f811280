/* The radios' clock, and the faults that fall due on it. */
#include <signal.h>

#include "emulator.h"

/*
 * The clock ticks in the thread that serves the ioctls. A longer gap than LONGEST_STEP_US means
 * that this thread stood still, which no real radio does, so the excess is left out.
 */
enum { TICK_MS = 2, LONGEST_STEP_US = 10000 };

GMutex timeline_lock;
radio radios[MOST_RADIOS];

static int64_t now_us, last_wall_us, left_out_us;
static int64_t first_sample_us = NEVER;
static int resume_ms = NEVER;

int64_t timeline_now_us(void) { return now_us; }

int64_t timeline_left_out_us(void) { return left_out_us; }

void timeline_note_streaming(void) {
  if (first_sample_us == NEVER) first_sample_us = now_us;
}

static int64_t streamed_ms(void) { return (now_us - first_sample_us) / 1000; }

/* True once only. */
static bool falls_due(int *at_ms) {
  if (*at_ms == NEVER || first_sample_us == NEVER || streamed_ms() < *at_ms) return false;
  *at_ms = NEVER;
  return true;
}

static void hang(radio *r) { r->hung = true; }

static void strike(const char *name, void (*fault)(radio *)) {
  for (radio *r = radios; r < radios + options.radios; r++) {
    log_event(r, "fault kind=%s", name);
    fault(r);
  }
}

void timeline_advance(void) {
  if (last_wall_us == 0) return;
  int64_t wall_us = g_get_monotonic_time(), gap_us = wall_us - last_wall_us;
  int64_t step_us = MIN(gap_us, LONGEST_STEP_US);
  last_wall_us = wall_us;
  now_us += step_us;
  left_out_us += gap_us - step_us;
  for (radio *r = radios; r < radios + options.radios; r++) converter_advance(r, step_us);

  if (falls_due(&options.unplug_ms)) strike("unplug", usbfs_unplug);
  if (falls_due(&options.stall_ms)) strike("stall", usbfs_stall);
  if (falls_due(&options.hang_ms)) strike("hang", hang);
  if (falls_due(&options.signal_ms)) {
    log_event(NULL, "signal number=%d", options.signal);
    command_signal(options.signal);
  }
  if (falls_due(&resume_ms)) {
    log_event(NULL, "resume");
    command_signal(SIGCONT);
  }
}

/*
 * Called when a transfer's data have just been fetched. At another moment SIGSTOP could cut short
 * a long write on umockdev's socket, from which it does not recover.
 */
void timeline_pause_if_due(void) {
  if (!falls_due(&options.pause_ms)) return;
  log_event(NULL, "pause");
  resume_ms = streamed_ms() + options.pause_length_ms;
  command_freeze();
}

static gboolean on_tick(gpointer unused G_GNUC_UNUSED) {
  g_autoptr(GMutexLocker) locked = g_mutex_locker_new(&timeline_lock);
  timeline_advance();
  return G_SOURCE_CONTINUE;
}

void timeline_start(void) {
  if (last_wall_us != 0) return;
  last_wall_us = g_get_monotonic_time();
  g_autoptr(GSource) ticks = g_timeout_source_new(TICK_MS);
  g_source_set_callback(ticks, on_tick, NULL, NULL);
  g_source_attach(ticks, g_main_context_get_thread_default());
}
