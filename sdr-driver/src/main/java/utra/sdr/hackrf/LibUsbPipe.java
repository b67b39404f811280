package utra.sdr.hackrf;

import static utra.sdr.hackrf.LibUsbBus.check;

import java.nio.ByteBuffer;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.usb4java.Context;
import org.usb4java.DeviceHandle;
import org.usb4java.LibUsb;
import org.usb4java.Transfer;
import utra.sdr.hackrf.Usb.Fault;

/** Asynchronous bulk transfers, made once and submitted again and again. */
final class LibUsbPipe implements Usb.Pipe {
  private static final long EVENT_WAIT_MICROS = 50_000;
  private static final long NO_TIMEOUT = 0;

  /** Only a collection frees a direct buffer, and may never come, so streams pass theirs on. */
  private static final Queue<ByteBuffer> SPARE_MEMORY = new ConcurrentLinkedQueue<>();

  private final Context context;
  private final ByteBuffer memory;
  private final ByteBuffer[] buffers;
  private final Transfer[] transfers;

  LibUsbPipe(
      Context context,
      DeviceHandle handle,
      Direction direction,
      TransferPlan plan,
      Usb.Listener listener) {
    this.context = context;
    ByteBuffer spare = SPARE_MEMORY.poll();
    memory = spare != null ? spare : ByteBuffer.allocateDirect(TransferPlan.MOST_BYTES);
    buffers = new ByteBuffer[plan.count()];
    transfers = new Transfer[plan.count()];
    for (int i = 0; i < plan.count(); i++) {
      int slot = i;
      buffers[slot] = memory.slice(slot * plan.bytes(), plan.bytes());
      transfers[slot] = LibUsb.allocTransfer();
      LibUsb.fillBulkTransfer(
          transfers[slot],
          handle,
          (byte) direction.endpoint,
          buffers[slot],
          ended -> listener.ended(slot, ended.actualLength(), faultOf(ended.status())),
          null,
          NO_TIMEOUT);
    }
  }

  private static @Nullable Fault faultOf(int status) {
    return switch (status) {
      case LibUsb.TRANSFER_COMPLETED -> null;
      case LibUsb.TRANSFER_CANCELLED -> Fault.CANCELLED;
      case LibUsb.TRANSFER_STALL -> Fault.STALLED;
      case LibUsb.TRANSFER_NO_DEVICE -> Fault.GONE;
      default -> Fault.OTHER;
    };
  }

  @Override
  public ByteBuffer buffer(int slot) {
    return buffers[slot];
  }

  @Override
  public void submit(int slot, int bytes) {
    transfers[slot].setLength(bytes);
    check(LibUsb.submitTransfer(transfers[slot]));
  }

  @Override
  public void cancel(int slot) {
    // It fails only for a transfer that has ended, or is about to.
    LibUsb.cancelTransfer(transfers[slot]);
  }

  @Override
  public void handleEvents() {
    int result = LibUsb.handleEventsTimeout(context, EVENT_WAIT_MICROS);
    if (result != LibUsb.ERROR_INTERRUPTED) {
      check(result);
    }
  }

  @Override
  public void free() {
    for (Transfer transfer : transfers) {
      LibUsb.freeTransfer(transfer);
    }
    SPARE_MEMORY.add(memory);
  }
}
