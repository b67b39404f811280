/* How the radio presents itself: its descriptors, in sysfs and on endpoint 0. */
#include <string.h>

#include "emulator.h"

#define LE16(value) (uint8_t)((value) & 0xff), (uint8_t)((value) >> 8)

enum { MAKER_STRING = 1, PRODUCT_STRING, CONFIGURATION_STRING, SERIAL_STRING };
enum { CONFIGURATION_BYTES = 32, DESCRIPTOR_BYTES = USB_DT_DEVICE_SIZE + CONFIGURATION_BYTES };
enum { USB_MAJOR = 189, US_ENGLISH = 0x0409 };

static int vendor_id(void) { return options.dfu ? 0x1fc9 : 0x1d50; }

static int product_id(void) {
  if (options.dfu) return 0x000c;
  if (options.board == BOARD_JAWBREAKER) return 0x604b;
  return options.board == BOARD_RAD1O ? 0xcc15 : 0x6089;
}

static const char *string(const radio *r, int index) {
  static const char *const PRODUCTS[] = {"HackRF Jawbreaker", "HackRF One", "rad1o", "HackRF One",
                                         "HackRF Pro"};
  switch (index) {
    case MAKER_STRING: return options.dfu ? "NXP" : "Great Scott Gadgets";
    case PRODUCT_STRING: return options.dfu ? "LPC" : PRODUCTS[options.board - 1];
    case CONFIGURATION_STRING: return "Transceiver";
    case SERIAL_STRING: return options.dfu ? "ABCD" : r->serial;
    default: return NULL;
  }
}

/* The device descriptor, then the configuration with its interface and two endpoints. */
static void describe(uint8_t out[DESCRIPTOR_BYTES]) {
  int packet_bytes = options.full_speed ? 64 : 512;
  /* clang-format off */
  const uint8_t all[DESCRIPTOR_BYTES] = {
      USB_DT_DEVICE_SIZE, USB_DT_DEVICE, LE16(0x0200), 0, 0, 0, 64,
      LE16(vendor_id()), LE16(product_id()), LE16(options.api),
      MAKER_STRING, PRODUCT_STRING, SERIAL_STRING, 1,

      USB_DT_CONFIG_SIZE, USB_DT_CONFIG, LE16(CONFIGURATION_BYTES), 1, 1, CONFIGURATION_STRING,
      USB_CONFIG_ATT_ONE, 500 / 2,

      USB_DT_INTERFACE_SIZE, USB_DT_INTERFACE, 0, 0, 2, 0xff, 0xff, 0xff, 0,
      USB_DT_ENDPOINT_SIZE, USB_DT_ENDPOINT, RX_ENDPOINT, USB_ENDPOINT_XFER_BULK,
      LE16(packet_bytes), 0,
      USB_DT_ENDPOINT_SIZE, USB_DT_ENDPOINT, TX_ENDPOINT, USB_ENDPOINT_XFER_BULK,
      LE16(packet_bytes), 0};
  /* clang-format on */
  memcpy(out, all, sizeof all);
}

char *descriptors_udev_record(const radio *r) {
  int address = r->number + 1;
  GString *record = g_string_new(NULL);
  g_string_append_printf(
      record,
      "P: /devices/usb1/1-%d\nN: bus/usb/001/%03d\n"
      "E: SUBSYSTEM=usb\nE: DEVTYPE=usb_device\nE: DEVNAME=/dev/bus/usb/001/%03d\n"
      "E: BUSNUM=001\nE: DEVNUM=%03d\n",
      r->number, address, address, address);
  g_string_append_printf(
      record,
      "A: busnum=1\\n\nA: devnum=%d\\n\nA: dev=%d:%d\nA: speed=%d\\n\n"
      "A: bConfigurationValue=1\\n\nA: idVendor=%04x\\n\nA: idProduct=%04x\\n\n"
      "A: manufacturer=%s\\n\nA: product=%s\\n\nA: serial=%s\\n\nH: descriptors=",
      address, USB_MAJOR, address - 1, options.full_speed ? 12 : 480, vendor_id(), product_id(),
      string(r, MAKER_STRING), string(r, PRODUCT_STRING), string(r, SERIAL_STRING));
  uint8_t all[DESCRIPTOR_BYTES];
  describe(all);
  for (size_t i = 0; i < sizeof all; i++) g_string_append_printf(record, "%02X", all[i]);
  return g_string_free(g_string_append_c(record, '\n'), FALSE);
}

static int get_string(const radio *r, const struct usb_ctrlrequest *setup, uint8_t *data) {
  uint8_t reply[255] = {4, USB_DT_STRING, LE16(US_ENGLISH)};
  int index = setup->wValue & 0xff;
  if (index != 0) {
    const char *text = string(r, index);
    if (!text) return STALL;
    for (reply[0] = 2; *text; text++) {
      reply[reply[0]++] = *text;
      reply[reply[0]++] = 0;
    }
  }
  return reply_with(setup, data, reply, reply[0]);
}

int descriptors_request(const radio *r, const struct usb_ctrlrequest *setup, uint8_t *data) {
  if (!(setup->bRequestType & USB_DIR_IN)) return STALL;
  if (setup->bRequest == USB_REQ_GET_CONFIGURATION) return reply_with(setup, data, "\1", 1);
  if (setup->bRequest == USB_REQ_GET_STATUS) return reply_with(setup, data, "\0", 2);
  if (setup->bRequest != USB_REQ_GET_DESCRIPTOR) return STALL;
  uint8_t all[DESCRIPTOR_BYTES];
  describe(all);
  switch (setup->wValue >> 8) {
    case USB_DT_DEVICE: return reply_with(setup, data, all, USB_DT_DEVICE_SIZE);
    case USB_DT_CONFIG:
      return reply_with(setup, data, all + USB_DT_DEVICE_SIZE, CONFIGURATION_BYTES);
    case USB_DT_STRING: return get_string(r, setup, data);
    default: return STALL;
  }
}
