/* The kernel's side: the device node, and the ioctls that libusb makes on it. */
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "emulator.h"

/* Linux's default for usbcore.usbfs_memory_mb. */
enum { USBFS_MEMORY_BYTES = 16 << 20, CHUNK_BYTES = 4096 };

/* One open file. */
typedef struct handle {
  radio *radio;
  GQueue completed;
} handle;

static UMockdevTestbed *testbed;
static int64_t submitted_bytes;

/* libusb polls the node for writing, so a full FIFO lets it sleep. */
static void set_writable(radio *r, bool writable) {
  static char chunk[CHUNK_BYTES];
  if (writable == r->node_writable) return;
  r->node_writable = writable;
  while ((writable ? read(r->node, chunk, sizeof chunk) : write(r->node, chunk, sizeof chunk)) > 0)
    continue;
}

static void update_node(radio *r) {
  bool reapable = false;
  for (GList *each = r->handles; each; each = each->next)
    reapable |= !g_queue_is_empty(&((handle *)each->data)->completed);
  set_writable(r, reapable);
}

void usbfs_complete(radio *r, transfer *t, int status) {
  t->urb->status = status;
  g_queue_push_tail(&t->owner->completed, t);
  set_writable(r, true);
}

static void complete_all(radio *r, int status) {
  for (transfer *t; (t = g_queue_pop_head(&r->rx_transfers));) usbfs_complete(r, t, status);
  for (transfer *t; (t = g_queue_pop_head(&r->tx_transfers));) usbfs_complete(r, t, status);
}

static void free_transfer(gpointer pointer) {
  transfer *t = pointer;
  submitted_bytes -= t->urb->buffer_length;
  g_object_unref(t->memory);
  g_free(t);
}

static int claim(handle *h) {
  radio *r = h->radio;
  if (r->claimant == h) return 0;
  bool busy = options.busy || r->claimant;
  log_event(r, busy ? "claim-refused" : "claim");
  if (busy) return EBUSY;
  r->claimant = h;
  return 0;
}

static int release(handle *h) {
  if (h->radio->claimant != h) return EINVAL;
  complete_all(h->radio, -ENOENT);
  h->radio->claimant = NULL;
  return 0;
}

/* As with a real radio, closing the file tells the firmware nothing. */
static void close_handle(gpointer pointer) {
  g_autoptr(GMutexLocker) locked = g_mutex_locker_new(&timeline_lock);
  handle *h = pointer;
  radio *r = h->radio;
  release(h);
  g_queue_clear_full(&h->completed, free_transfer);
  r->handles = g_list_remove(r->handles, h);
  update_node(r);
  g_free(h);
}

static handle *handle_of(UMockdevIoctlClient *client, radio *r) {
  handle *h = g_object_get_data(G_OBJECT(client), "handle");
  if (!h) {
    h = g_new0(handle, 1);
    h->radio = r;
    r->handles = g_list_prepend(r->handles, h);
    g_object_set_data_full(G_OBJECT(client), "handle", h, close_handle);
  }
  return h;
}

static void control(radio *r, transfer *t) {
  const struct usb_ctrlrequest *setup = t->urb->buffer;
  uint8_t *data = (uint8_t *)(setup + 1);
  bool vendor = (setup->bRequestType & USB_TYPE_MASK) == USB_TYPE_VENDOR;
  int length = vendor ? firmware_request(r, setup, data) : descriptors_request(r, setup, data);
  t->urb->actual_length = MAX(length, 0);
  usbfs_complete(r, t, length == STALL ? -EPIPE : 0);
}

static void bulk(radio *r, transfer *t) {
  bool tx = t->urb->endpoint == TX_ENDPOINT;
  if (t->urb->buffer_length % (options.full_speed ? 64 : 512) != 0)
    log_event(r, "short-packet bytes=%d", t->urb->buffer_length);
  if (r->stalled) {
    usbfs_complete(r, t, -EPIPE);
    return;
  }
  if (tx) converter_note_queue(r);
  g_queue_push_tail(tx ? &r->tx_transfers : &r->rx_transfers, t);
  converter_advance(r, 0);
  timeline_pause_if_due();
}

static int check(handle *h, const struct usbdevfs_urb *urb) {
  if (urb->type == USBDEVFS_URB_TYPE_CONTROL) {
    const struct usb_ctrlrequest *setup = urb->buffer;
    int data_bytes = urb->buffer_length - (int)sizeof *setup;
    return data_bytes >= 0 && data_bytes >= setup->wLength ? 0 : EINVAL;
  }
  if (urb->type != USBDEVFS_URB_TYPE_BULK) return EINVAL;
  return urb->endpoint == RX_ENDPOINT || urb->endpoint == TX_ENDPOINT ? claim(h) : ENOENT;
}

static int submit(handle *h, UMockdevIoctlData *argument) {
  g_autoptr(UMockdevIoctlData) memory =
      umockdev_ioctl_data_resolve(argument, 0, sizeof(struct usbdevfs_urb), NULL);
  if (!memory) return EFAULT;
  struct usbdevfs_urb *urb = (struct usbdevfs_urb *)memory->data;
  if (urb->buffer_length < 0) return EINVAL;
  if (submitted_bytes + urb->buffer_length > USBFS_MEMORY_BYTES) return ENOMEM;
  if (urb->buffer_length > 0) {
    g_autoptr(UMockdevIoctlData) buffer = umockdev_ioctl_data_resolve(
        memory, offsetof(struct usbdevfs_urb, buffer), urb->buffer_length, NULL);
    if (!buffer) return EFAULT;
  }
  int error = check(h, urb);
  if (error) return error;

  transfer *t = g_new(transfer, 1);
  *t = (transfer){h, g_steal_pointer(&memory), urb};
  submitted_bytes += urb->buffer_length;
  urb->actual_length = 0;
  (urb->type == USBDEVFS_URB_TYPE_CONTROL ? control : bulk)(h->radio, t);
  return 0;
}

static int reap(handle *h, UMockdevIoctlData *argument) {
  if (g_queue_is_empty(&h->completed)) return h->radio->unplugged ? ENODEV : EAGAIN;
  g_autoptr(UMockdevIoctlData) slot =
      umockdev_ioctl_data_resolve(argument, 0, sizeof(void *), NULL);
  if (!slot) return EFAULT;
  transfer *t = g_queue_pop_head(&h->completed);
  umockdev_ioctl_data_set_ptr(slot, 0, t->memory);
  free_transfer(t);
  update_node(h->radio);
  return 0;
}

static int discard(handle *h, const UMockdevIoctlData *argument) {
  gulong address;
  memcpy(&address, argument->data, sizeof address);
  GQueue *queues[] = {&h->radio->rx_transfers, &h->radio->tx_transfers};
  for (size_t i = 0; i < G_N_ELEMENTS(queues); i++)
    for (GList *each = queues[i]->head; each; each = each->next) {
      transfer *t = each->data;
      if (t->owner != h || t->memory->client_addr != address) continue;
      g_queue_delete_link(queues[i], each);
      usbfs_complete(h->radio, t, -ENOENT);
      return 0;
    }
  return EINVAL;
}

static int tell_capabilities(UMockdevIoctlData *argument) {
  /* With these, libusb keeps each transfer as one URB. */
  uint32_t capabilities = USBDEVFS_CAP_ZERO_PACKET | USBDEVFS_CAP_BULK_CONTINUATION |
                          USBDEVFS_CAP_NO_PACKET_SIZE_LIM | USBDEVFS_CAP_BULK_SCATTER_GATHER |
                          USBDEVFS_CAP_REAP_AFTER_DISCONNECT;
  g_autoptr(UMockdevIoctlData) out =
      umockdev_ioctl_data_resolve(argument, 0, sizeof capabilities, NULL);
  if (!out) return EFAULT;
  memcpy(out->data, &capabilities, sizeof capabilities);
  return 0;
}

static int switch_off(radio *r, const char *event) {
  log_event(r, "%s", event);
  firmware_set_mode(r, MODE_OFF);
  return 0;
}

/* Returns an errno, or 0. */
static int serve(handle *h, gulong request, UMockdevIoctlData *argument) {
  radio *r = h->radio;
  if (request == USBDEVFS_REAPURBNDELAY) return reap(h, argument);
  if (r->unplugged) return ENODEV;
  switch (request) {
    case USBDEVFS_SUBMITURB: return submit(h, argument);
    case USBDEVFS_DISCARDURB: return discard(h, argument);
    case USBDEVFS_GET_CAPABILITIES: return tell_capabilities(argument);
    case USBDEVFS_CLAIMINTERFACE:
    case USBDEVFS_DISCONNECT_CLAIM: return claim(h);
    case USBDEVFS_RELEASEINTERFACE: log_event(r, "release"); return release(h);
    case USBDEVFS_GETDRIVER:
    case USBDEVFS_IOCTL: return ENODATA; /* No kernel driver is bound. */
    case USBDEVFS_SETCONFIGURATION:
      return options.busy || r->claimant ? EBUSY : switch_off(r, "set-configuration");
    case USBDEVFS_RESET: return switch_off(r, "bus-reset");
    case USBDEVFS_CLEAR_HALT: log_event(r, "clear-halt"); return 0;
    default: return ENOTTY;
  }
}

static gboolean on_ioctl(UMockdevIoctlBase *base G_GNUC_UNUSED, UMockdevIoctlClient *client,
                         radio *r) {
  g_mutex_lock(&timeline_lock);
  timeline_start();
  timeline_advance();
  /* The kernel reads only 32 bits of a request, and some callers extend its sign. */
  uint32_t request = umockdev_ioctl_client_get_request(client);
  int error = serve(handle_of(client, r), request, umockdev_ioctl_client_get_arg(client));
  g_mutex_unlock(&timeline_lock);
  umockdev_ioctl_client_complete(client, error ? -1 : 0, error);
  return TRUE;
}

void usbfs_plug(UMockdevTestbed *bed, radio *r) {
  testbed = bed;
  GError *error = NULL;
  g_autofree char *record = descriptors_udev_record(r);
  if (!umockdev_testbed_add_from_string(bed, record, &error)) fail("%s", error->message);

  g_autofree char *root = umockdev_testbed_get_root_dir(bed);
  g_autofree char *name = g_strdup_printf("/dev/bus/usb/001/%03d", r->number + 1);
  r->sysfs_path = g_strdup_printf("/sys/devices/usb1/1-%d", r->number);
  r->node_path = g_strconcat(root, name, NULL);
  unlink(r->node_path);
  if (mkfifo(r->node_path, 0600) != 0 ||
      (r->node = open(r->node_path, O_RDWR | O_NONBLOCK | O_CLOEXEC)) < 0 ||
      fcntl(r->node, F_SETPIPE_SZ, CHUNK_BYTES) < 0 ||
      (options.no_permission && fchmod(r->node, 0) != 0))
    fail("cannot make %s: %s", r->node_path, g_strerror(errno));
  r->node_writable = true;
  set_writable(r, false);

  UMockdevIoctlBase *base = umockdev_ioctl_base_new();
  g_signal_connect(base, "handle-ioctl", G_CALLBACK(on_ioctl), r);
  if (!umockdev_testbed_attach_ioctl(bed, name, base, &error)) fail("%s", error->message);
}

void usbfs_unplug(radio *r) {
  r->unplugged = true;
  complete_all(r, -ESHUTDOWN);
  firmware_boot(r); /* It is powered by the bus. */
  umockdev_testbed_remove_device(testbed, r->sysfs_path);
  unlink(r->node_path);
}

void usbfs_stall(radio *r) {
  r->stalled = true;
  complete_all(r, -EPIPE);
}
