/*
 * An emulated HackRF behind Linux's usbfs, which umockdev shows to one command. It follows a
 * reading of the firmware's source, and has never been compared with a real radio. No file is
 * resampled, the TX gain scales nothing, and one radio does not hear the other. There are no
 * sweeps and no hot-plug events.
 */
#ifndef EMULATOR_H
#define EMULATOR_H

#include <linux/usb/ch9.h>
#include <linux/usbdevice_fs.h>
#include <stdbool.h>
#include <stdint.h>
#include <umockdev.h>

enum { MOST_RADIOS = 2, EMULATOR_FAILED = 125, NEVER = -1 };
enum { RX_ENDPOINT = 0x81, TX_ENDPOINT = 0x02, LARGEST_BUFFER_BYTES = 65536 };
enum { API_WITH_M0_STATE = 0x0106, API_WITH_LARGE_BUFFER = 0x0112 };
enum { FIRST_API_THAT_SKIPS_RETUNES = 0x0109, LAST_API_THAT_SKIPS_RETUNES = 0x0110 };
enum { BOARD_JAWBREAKER = 1, BOARD_ONE, BOARD_RAD1O, BOARD_ONE_R9, BOARD_PRO };
enum { MODE_OFF, MODE_RX, MODE_TX, MODE_CPLD_UPDATE = 4, MODE_SWEEP };
enum { M0_IDLE, M0_WAIT, M0_RX, M0_TX_START, M0_TX_RUN };

/* A bulk or control transfer that the host has submitted. */
typedef struct {
  struct handle *owner;
  UMockdevIoctlData *memory;
  struct usbdevfs_urb *urb;
} transfer;

/* The M0 core, which moves samples between the converter and the radio's buffer. */
typedef struct {
  uint32_t asked_mode, mode, error;
  uint64_t converter_bytes, usb_bytes; /* Neither advances in a shortfall. */
  uint32_t shortfalls, shortfall_bytes, longest_bytes, earlier_longest_bytes, limit_bytes;
} m0_core;

/* One run from a mode request to the next. */
typedef struct {
  bool clocked, filled;
  int64_t asked_us;
  double due_bytes, bus_bytes, last_queued_ms;
  uint64_t clock_bytes; /* Time at the converter, shortfalls included. */
  uint64_t wire_bytes;  /* Ahead of usb_bytes by the part of a block that has crossed the bus. */
  uint8_t buffer[LARGEST_BUFFER_BYTES];
} stream;

/* The oscillators. Those of a Pro lie beside the carrier when it receives. */
typedef struct {
  double asked_hz, applied_hz, oscillator_hz;
  bool shifts_back; /* The receiver moves the signal back to the centre. */
} tuner;

/* What the whole run came to. */
typedef struct {
  uint64_t starts, shortfalls, lost_bytes, tx_bytes, rx_bytes, flash_writes;
  double least_queued_ms;
} totals;

typedef struct {
  int number;
  char *serial, *sysfs_path, *node_path;
  int node; /* A FIFO, which is writable only while there is a transfer to reap. */
  bool node_writable, unplugged, stalled, hung;
  GList *handles;
  struct handle *claimant;
  GQueue rx_transfers, tx_transfers;

  int mode, lna_db, vga_db, tx_gain_db;
  bool amplifier, antenna_power, waits_for_trigger, clock_out, buffer_size_asked;
  double rate_hz, filter_hz;
  uint32_t tx_limit_bytes, rx_limit_bytes;

  tuner tuner;
  m0_core m0;
  stream stream;
  totals totals;
} radio;

/* options.c */
typedef struct {
  char **command, **rx;
  char *log, *tx_wire, *tx_played;
  int radios, api, board;
  double noise, dc, unity_gain_db, ppm, link_rate_hz;
  gboolean clkin, left_on, busy, no_permission, dfu, full_speed, count_from_tx;
  int trigger_ms, unplug_ms, stall_ms, hang_ms, pause_ms, pause_length_ms, signal_ms, signal;
} settings;
extern settings options;
void options_parse(int argc, char **argv);

/* log.c */
G_NORETURN void fail(const char *format, ...) G_GNUC_PRINTF(1, 2);
void log_open(void);
void log_event(const radio *r, const char *format, ...) G_GNUC_PRINTF(2, 3);
void log_final_state(const radio *r);
void log_wire(const uint8_t *bytes, size_t count);
void log_played(const uint8_t *bytes, size_t count);
void log_close(void);

/* descriptors.c */
char *descriptors_udev_record(const radio *r);
int descriptors_request(const radio *r, const struct usb_ctrlrequest *setup, uint8_t *data);

/* firmware.c. A request returns the length of its data stage, or STALL. */
enum { STALL = -1 };
void firmware_boot(radio *r);
void firmware_set_mode(radio *r, int mode);
int firmware_request(radio *r, const struct usb_ctrlrequest *setup, uint8_t *data);
int reply_with(const struct usb_ctrlrequest *setup, uint8_t *data, const void *reply, size_t size);

/* transceiver.c */
void transceiver_ask(radio *r, double frequency_hz);
void transceiver_switch_on(radio *r);
double transceiver_centre_hz(const radio *r);
int transceiver_lna_db(int asked_db);
int transceiver_tx_gain_db(int asked_db);

/* converter.c */
uint32_t converter_buffer_bytes(void);
void converter_start(radio *r);
void converter_stop(radio *r);
void converter_drain(radio *r);
void converter_advance(radio *r, int64_t elapsed_us);
void converter_note_queue(radio *r);

/* air.c */
void air_open(void);
void air_receive(const radio *r, uint64_t first_sample, int8_t *iq, size_t samples);

/* usbfs.c */
void usbfs_plug(UMockdevTestbed *bed, radio *r);
void usbfs_unplug(radio *r);
void usbfs_stall(radio *r);
void usbfs_complete(radio *r, transfer *t, int status);

/* timeline.c. Whoever touches a radio holds the lock. */
extern GMutex timeline_lock;
extern radio radios[MOST_RADIOS];
void timeline_start(void);
void timeline_advance(void);
void timeline_note_streaming(void);
void timeline_pause_if_due(void);
int64_t timeline_now_us(void);
int64_t timeline_left_out_us(void);

/* command.c */
int command_run(void);
void command_signal(int number);
void command_freeze(void);

#endif
