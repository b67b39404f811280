package utra.sdr.hackrf;

import static utra.sdr.hackrf.LibUsbBus.check;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import org.usb4java.BufferUtils;
import org.usb4java.Context;
import org.usb4java.Device;
import org.usb4java.DeviceHandle;
import org.usb4java.LibUsb;

/** A device that libusb has opened. */
final class LibUsbLink implements Usb.Link {
  private static final int CONFIGURATION = 1;
  private static final int INTERFACE = 0;
  private static final byte VENDOR_OUT = 0x40;
  private static final byte VENDOR_IN = (byte) 0xC0;

  private final Context context;
  private final DeviceHandle handle = new DeviceHandle();
  private final byte serialIndex;
  private final ByteBuffer scratch = ByteBuffer.allocateDirect(256);
  private boolean claimed;

  LibUsbLink(Context context, Device device, byte serialIndex) {
    this.context = context;
    this.serialIndex = serialIndex;
    check(LibUsb.open(device, handle));
  }

  @Override
  @SuppressWarnings("JdkObsolete") // usb4java takes a StringBuffer.
  public String serial() {
    StringBuffer text = new StringBuffer();
    if (serialIndex != 0) {
      check(LibUsb.getStringDescriptorAscii(handle, serialIndex, text));
    }
    return text.toString();
  }

  @Override
  public boolean inUse() {
    if (hasKernelDriver()) {
      return false;
    }
    int result = LibUsb.claimInterface(handle, INTERFACE);
    if (result == LibUsb.SUCCESS) {
      LibUsb.releaseInterface(handle, INTERFACE);
    }
    return result == LibUsb.ERROR_BUSY;
  }

  /** Linux has a HackRF driver of its own, which binds to every idle radio. */
  private boolean hasKernelDriver() {
    return LibUsb.kernelDriverActive(handle, INTERFACE) == 1;
  }

  @Override
  public void claim() {
    IntBuffer configuration = BufferUtils.allocateIntBuffer();
    check(LibUsb.getConfiguration(handle, configuration));
    if (configuration.get(0) != CONFIGURATION) {
      check(LibUsb.setConfiguration(handle, CONFIGURATION));
    }
    if (hasKernelDriver()) {
      check(LibUsb.detachKernelDriver(handle, INTERFACE));
    }
    check(LibUsb.claimInterface(handle, INTERFACE));
    claimed = true;
  }

  @Override
  public int control(Request request, int value, int index, byte[] data, int timeoutMillis) {
    // usb4java sends a buffer's whole capacity.
    ByteBuffer exact = scratch.slice(0, data.length).put(0, data);
    byte type = request.reads ? VENDOR_IN : VENDOR_OUT;
    byte number = (byte) request.number;
    int moved =
        check(
            LibUsb.controlTransfer(
                handle, type, number, (short) value, (short) index, exact, timeoutMillis));
    exact.get(0, data);
    return moved;
  }

  @Override
  public Usb.Pipe pipe(Direction direction, TransferPlan plan, Usb.Listener listener) {
    return new LibUsbPipe(context, handle, direction, plan, listener);
  }

  @Override
  public void close() {
    if (claimed) {
      LibUsb.releaseInterface(handle, INTERFACE);
    }
    LibUsb.close(handle);
  }
}
