/* Plugs the radios in, runs the command, and logs the state that it left them in. */
#include <math.h>

#include "emulator.h"

static char *const SERIALS[MOST_RADIOS] = {"0000000000000000457863c82b3c4da1",
                                           "0000000000000000457863c82e5f60b2"};

static void power_up(radio *r, int index) {
  r->number = index + 1;
  r->serial = SERIALS[index];
  r->totals.least_queued_ms = NAN;
  firmware_boot(r);
  if (options.left_on) {
    firmware_set_mode(r, MODE_TX);
    r->amplifier = r->antenna_power = true;
    r->tx_gain_db = transceiver_tx_gain_db(47);
    r->totals.starts = 0;
  }
}

int main(int argc, char **argv) {
  options_parse(argc, argv);
  log_open();
  air_open();
  g_autoptr(UMockdevTestbed) bed = umockdev_testbed_new();
  for (int i = 0; i < options.radios; i++) {
    power_up(&radios[i], i);
    usbfs_plug(bed, &radios[i]);
  }

  int status = command_run();

  g_autoptr(GMutexLocker) locked = g_mutex_locker_new(&timeline_lock);
  log_event(NULL, "exit status=%d", status);
  for (int i = 0; i < options.radios; i++) log_final_state(&radios[i]);
  log_close();
  return status;
}
