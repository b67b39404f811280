/* The firmware's vendor requests. Their numbers are little-endian, as this host must be. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "emulator.h"

G_STATIC_ASSERT(G_BYTE_ORDER == G_LITTLE_ENDIAN);

enum {
  SET_MODE = 1,
  SET_RATE = 6,
  SET_FILTER = 7,
  ERASE_FLASH = 10,
  WRITE_FLASH = 11,
  BOARD_ID = 14,
  FIRMWARE_NAME = 15,
  TUNE = 16,
  SET_AMPLIFIER = 17,
  PART_AND_SERIAL = 18,
  SET_LNA = 19,
  SET_VGA = 20,
  SET_TX_GAIN = 21,
  SET_ANTENNA_POWER = 23,
  TUNE_EXPLICITLY = 24,
  OPERA_CAKES = 27,
  SET_TRIGGER = 29,
  RESET = 30,
  SET_CLKOUT = 32,
  M0_STATE = 41,
  SET_TX_LIMIT = 42,
  SET_RX_LIMIT = 43,
  CLKIN_STATUS = 44,
  BOARD_REVISION = 45,
  PLATFORMS = 46,
  BUFFER_SIZE = 61
};

typedef struct {
  const char *name;
  int direction, least_api, payload_bytes;
} request_kind;

static const request_kind KINDS[256] = {[SET_MODE] = {"mode", USB_DIR_OUT, 0, 0},
                                        [SET_RATE] = {"rate", USB_DIR_OUT, 0, 8},
                                        [SET_FILTER] = {"filter", USB_DIR_OUT, 0, 0},
                                        [ERASE_FLASH] = {"ERASE-FLASH", USB_DIR_OUT, 0, 0},
                                        [WRITE_FLASH] = {"WRITE-FLASH", USB_DIR_OUT, 0, 0},
                                        [BOARD_ID] = {"board", USB_DIR_IN, 0, 0},
                                        [FIRMWARE_NAME] = {"firmware", USB_DIR_IN, 0, 0},
                                        [TUNE] = {"tune", USB_DIR_OUT, 0, 8},
                                        [SET_AMPLIFIER] = {"amplifier", USB_DIR_OUT, 0, 0},
                                        [PART_AND_SERIAL] = {"serial", USB_DIR_IN, 0, 0},
                                        [SET_LNA] = {"lna", USB_DIR_IN, 0, 0},
                                        [SET_VGA] = {"vga", USB_DIR_IN, 0, 0},
                                        [SET_TX_GAIN] = {"tx-gain", USB_DIR_IN, 0, 0},
                                        [SET_ANTENNA_POWER] = {"antenna-power", USB_DIR_OUT, 0, 0},
                                        [TUNE_EXPLICITLY] = {"tune-explicitly", USB_DIR_OUT, 0, 17},
                                        [OPERA_CAKES] = {"opera-cakes", USB_DIR_IN, 0x0105, 0},
                                        [SET_TRIGGER] = {"trigger", USB_DIR_OUT, 0x0102, 0},
                                        [RESET] = {"reset", USB_DIR_OUT, 0x0102, 0},
                                        [SET_CLKOUT] = {"clkout", USB_DIR_OUT, 0x0103, 0},
                                        [M0_STATE] = {"m0-state", USB_DIR_IN, 0x0106, 0},
                                        [SET_TX_LIMIT] = {"tx-limit", USB_DIR_OUT, 0x0106, 0},
                                        [SET_RX_LIMIT] = {"rx-limit", USB_DIR_OUT, 0x0106, 0},
                                        [CLKIN_STATUS] = {"clkin", USB_DIR_IN, 0x0106, 0},
                                        [BOARD_REVISION] = {"revision", USB_DIR_IN, 0x0106, 0},
                                        [PLATFORMS] = {"platforms", USB_DIR_IN, 0x0106, 0},
                                        [BUFFER_SIZE] = {"buffer-size", USB_DIR_IN, 0x0112, 0}};

int reply_with(const struct usb_ctrlrequest *setup, uint8_t *data, const void *reply, size_t size) {
  size = MIN(size, setup->wLength);
  memcpy(data, reply, size);
  return size;
}

#define REPLY(type, ...) \
  reply_with(setup, data, (type[]){__VA_ARGS__}, sizeof((type[]){__VA_ARGS__}))

void firmware_boot(radio *r) {
  firmware_set_mode(r, MODE_OFF);
  r->amplifier = r->waits_for_trigger = r->clock_out = r->buffer_size_asked = false;
  r->lna_db = r->vga_db = r->tx_gain_db = r->tx_limit_bytes = r->rx_limit_bytes = 0;
  r->rate_hz = 10e6;
  r->filter_hz = 7e6;
  r->tuner = (tuner){0};
  r->m0 = (m0_core){0};
}

void firmware_set_mode(radio *r, int mode) {
  bool newest = options.api >= API_WITH_LARGE_BUFFER;
  if (newest && !r->buffer_size_asked) converter_drain(r);
  converter_stop(r);
  /* The firmware passes through "off" between any two modes. */
  if (mode == MODE_OFF || r->mode != MODE_OFF) {
    r->antenna_power = false;
    /* Inferred from the newest firmware's source: nothing in it clears the amplifier. */
    if (!newest) r->amplifier = false;
  }
  r->mode = mode;
  if (mode != MODE_OFF) transceiver_switch_on(r);
  if (mode == MODE_RX || mode == MODE_TX) converter_start(r);
}

static void refuse_to_program(radio *r, const char *what) {
  r->totals.flash_writes++;
  log_event(r, "DANGER %s", what);
  fprintf(stderr, "emulate: DANGER: the command %s; that can ruin a real radio\n", what);
}

static const char *firmware_name(void) {
  static const struct {
    int api;
    const char *name;
  } RELEASES[] = {{0x0112, "git-8dbb3475"}, {0x0110, "2026.01.3"}, {0x0109, "2026.01.2"},
                  {0x0108, "2024.02.1"},    {0x0107, "2023.01.1"}, {0x0106, "2022.09.1"},
                  {0x0104, "2021.03.1"},    {0x0102, "2018.01.1"}};
  for (size_t i = 0; i < G_N_ELEMENTS(RELEASES); i++)
    if (options.api >= RELEASES[i].api) return RELEASES[i].name;
  return "2015.07.2";
}

static uint32_t serial_word(const radio *r, int index) {
  uint32_t word = 0;
  sscanf(r->serial + 8 * index, "%8x", &word);
  return word;
}

static int answer(radio *r, const struct usb_ctrlrequest *setup, uint8_t *data) {
  const m0_core *m0 = &r->m0;
  switch (setup->bRequest) {
    case BOARD_ID: return REPLY(uint8_t, options.board);
    case FIRMWARE_NAME: return reply_with(setup, data, firmware_name(), strlen(firmware_name()));
    case PART_AND_SERIAL:
      return REPLY(uint32_t, 0xa000cb3c, 0x00574f5c, serial_word(r, 0), serial_word(r, 1),
                   serial_word(r, 2), serial_word(r, 3));
    /* Any gain is accepted, as in the newest firmware: the range is the host's to check. */
    case SET_LNA: r->lna_db = transceiver_lna_db(setup->wIndex); return REPLY(uint8_t, 1);
    case SET_VGA: r->vga_db = setup->wIndex; return REPLY(uint8_t, 1);
    case SET_TX_GAIN: r->tx_gain_db = transceiver_tx_gain_db(setup->wIndex); return REPLY(uint8_t, 1);
    case OPERA_CAKES: return REPLY(uint64_t, UINT64_MAX);
    case M0_STATE:
      return REPLY(uint32_t, m0->asked_mode, m0->mode, m0->converter_bytes, m0->usb_bytes,
                   m0->shortfalls, m0->longest_bytes, m0->limit_bytes, 0, 0, m0->error);
    case CLKIN_STATUS: return REPLY(uint8_t, options.clkin);
    case BOARD_REVISION:
      if (options.board == BOARD_PRO) return REPLY(uint8_t, 0x80 + 10);
      return REPLY(uint8_t, options.board == BOARD_ONE_R9 ? 0x80 + 4 : 0);
    case PLATFORMS: return REPLY(uint8_t, 0, 0, 0, 1 << (options.board - 1));
    case BUFFER_SIZE: r->buffer_size_asked = true; return REPLY(uint32_t, converter_buffer_bytes());
    default: return STALL;
  }
}

static double explicit_frequency_hz(const uint8_t *data) {
  enum { BYPASS, LOW_PASS };
  uint64_t hz[2];
  memcpy(hz, data, sizeof hz);
  double if_hz = hz[0], lo_hz = hz[1];
  int path = data[sizeof hz];
  return path == BYPASS ? if_hz : path == LOW_PASS ? fabs(if_hz - lo_hz) : if_hz + lo_hz;
}

static bool obey(radio *r, const struct usb_ctrlrequest *setup, const uint8_t *data) {
  uint32_t value = setup->wValue, wide_value = (uint32_t)setup->wIndex << 16 | value;
  uint32_t words[2] = {0};
  memcpy(words, data, MIN(sizeof words, setup->wLength));
  switch (setup->bRequest) {
    case SET_MODE:
      if (value > MODE_TX && value != MODE_CPLD_UPDATE && value != MODE_SWEEP) return false;
      if (value == MODE_CPLD_UPDATE) refuse_to_program(r, "began a CPLD update");
      firmware_set_mode(r, value);
      return true;
    case SET_RATE:
      if (words[0] == 0 || words[1] == 0) return false;
      r->rate_hz = (double)words[0] / words[1];
      if (options.board == BOARD_PRO) r->filter_hz = 0.75 * r->rate_hz;
      return true;
    case SET_FILTER:
      if (options.board != BOARD_PRO) r->filter_hz = wide_value;
      return true;
    case ERASE_FLASH: refuse_to_program(r, "erased the flash"); return true;
    case WRITE_FLASH: refuse_to_program(r, "wrote the flash"); return true;
    case TUNE: transceiver_ask(r, words[0] * 1e6 + words[1]); return true;
    case TUNE_EXPLICITLY: transceiver_ask(r, explicit_frequency_hz(data)); return true;
    case SET_AMPLIFIER:
      if (value > 1) return false;
      r->amplifier = value;
      return true;
    case SET_ANTENNA_POWER:
      if (value > 1 || options.board == BOARD_JAWBREAKER || options.board == BOARD_RAD1O)
        return false;
      r->antenna_power = value;
      return true;
    case SET_TRIGGER: r->waits_for_trigger = value; return true;
    case RESET: firmware_boot(r); return true;
    case SET_CLKOUT: r->clock_out = value; return true;
    case SET_TX_LIMIT: r->tx_limit_bytes = wide_value; return true;
    case SET_RX_LIMIT: r->rx_limit_bytes = wide_value; return true;
    default: return false;
  }
}

int firmware_request(radio *r, const struct usb_ctrlrequest *setup, uint8_t *data) {
  const request_kind *kind = &KINDS[setup->bRequest];
  int direction = setup->bRequestType & USB_DIR_IN, length = STALL;
  if (!options.dfu && kind->name && kind->direction == direction &&
      options.api >= kind->least_api && setup->wLength >= kind->payload_bytes) {
    if (direction == USB_DIR_IN)
      length = answer(r, setup, data);
    else if (obey(r, setup, data))
      length = setup->wLength;
  }
  g_autoptr(GString) hex = g_string_new(NULL);
  for (int i = 0; i < length; i++) g_string_append_printf(hex, "%02x", data[i]);
  log_event(r, "request number=%d name=%s type=%02x value=%d index=%d length=%d data=%s",
            setup->bRequest, kind->name ? kind->name : "unknown", setup->bRequestType,
            setup->wValue, setup->wIndex, setup->wLength, length == STALL ? "STALL" : hex->str);
  return length;
}
