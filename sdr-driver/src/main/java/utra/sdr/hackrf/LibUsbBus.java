package utra.sdr.hackrf;

import java.io.File;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import org.usb4java.Context;
import org.usb4java.DeviceDescriptor;
import org.usb4java.DeviceList;
import org.usb4java.LibUsb;
import org.usb4java.Loader;
import org.usb4java.LoaderException;

/** {@link Usb} over usb4java: one libusb context, and the devices that it saw at first. */
final class LibUsbBus implements Usb {
  private final Context context;
  private final DeviceList list;

  private LibUsbBus(Context context, DeviceList list) {
    this.context = context;
    this.list = list;
  }

  static Usb open() {
    try {
      Loader.load();
      return start();
    } catch (LoaderException | LinkageError e) {
      throw Problems.noLibrary(e);
    } catch (UsbFailure e) {
      throw Problems.noBus(e);
    } finally {
      deleteUnpackedLibrary();
    }
  }

  private static Usb start() {
    Context context = new Context();
    check(LibUsb.init(context));
    DeviceList list = new DeviceList();
    int result = LibUsb.getDeviceList(context, list);
    if (result < 0) {
      LibUsb.exit(context);
    }
    check(result);
    return new LibUsbBus(context, list);
  }

  /**
   * usb4java leaves this to the JVM's orderly exit, which a halt or a kill skips. A loaded library
   * needs its file only on Windows, where the deletion fails harmlessly.
   */
  private static boolean deleteUnpackedLibrary() {
    try {
      Field field = Loader.class.getDeclaredField("tmp");
      field.setAccessible(true);
      if (!(field.get(null) instanceof File folder)) {
        return false;
      }
      File[] files = folder.listFiles();
      for (File file : files == null ? new File[0] : files) {
        file.delete();
      }
      return folder.delete();
    } catch (ReflectiveOperationException | RuntimeException e) {
      return false;
    }
  }

  /** Passes on a result of libusb that is no error. */
  static int check(int result) {
    if (result >= 0) {
      return result;
    }
    Fault fault =
        switch (result) {
          case LibUsb.ERROR_ACCESS -> Fault.FORBIDDEN;
          case LibUsb.ERROR_BUSY -> Fault.BUSY;
          case LibUsb.ERROR_NOT_SUPPORTED -> Fault.NO_DRIVER;
          case LibUsb.ERROR_NO_DEVICE -> Fault.GONE;
          case LibUsb.ERROR_PIPE -> Fault.STALLED;
          case LibUsb.ERROR_TIMEOUT -> Fault.TIMEOUT;
          case LibUsb.ERROR_NO_MEM -> Fault.NO_MEMORY;
          default -> Fault.OTHER;
        };
    throw new UsbFailure(fault, LibUsb.errorName(result));
  }

  @Override
  public List<Device> devices() {
    List<Device> devices = new ArrayList<>();
    for (org.usb4java.Device device : list) {
      DeviceDescriptor descriptor = new DeviceDescriptor();
      if (LibUsb.getDeviceDescriptor(device, descriptor) == LibUsb.SUCCESS) {
        devices.add(new Found(context, device, descriptor));
      }
    }
    return devices;
  }

  @Override
  public void close() {
    LibUsb.freeDeviceList(list, true);
    LibUsb.exit(context);
  }

  private record Found(Context context, org.usb4java.Device device, DeviceDescriptor descriptor)
      implements Device {
    @Override
    public Identity identity() {
      int speed = LibUsb.getDeviceSpeed(device);
      return new Identity(
          Short.toUnsignedInt(descriptor.idVendor()),
          Short.toUnsignedInt(descriptor.idProduct()),
          Short.toUnsignedInt(descriptor.bcdDevice()),
          speed != LibUsb.SPEED_LOW && speed != LibUsb.SPEED_FULL,
          "USB bus " + LibUsb.getBusNumber(device) + ", device " + LibUsb.getDeviceAddress(device));
    }

    @Override
    public Link open() {
      return new LibUsbLink(context, device, descriptor.iSerialNumber());
    }
  }
}
