package utra.sdr.hackrf;

import java.util.List;
import org.jspecify.annotations.Nullable;
import utra.core.UtraException;

/** Each way in which a HackRF fails, with its cure. */
final class Problems {
  private static final String RESET = "press its RESET button or plug it in again";

  private Problems() {}

  static UtraException of(UsbFailure failure) {
    return switch (failure.fault) {
      case FORBIDDEN ->
          failed(
              "no permission to open the HackRF",
              "install the udev rule with `sudo cp native/53-utra-hackrf.rules"
                  + " /etc/udev/rules.d/ && sudo udevadm control --reload` and plug the radio in"
                  + " again; for a remote login, also join the group plugdev",
              failure);
      case BUSY ->
          failed(
              "the HackRF is busy: another program or a virtual machine is using it",
              "close that program, or detach the radio from the virtual machine",
              failure);
      case NO_DRIVER ->
          failed(
              "the system has no USB driver for the HackRF",
              "on Windows, give it the WinUSB driver with Zadig",
              failure);
      case GONE ->
          failed(
              "the HackRF was unplugged or reset",
              "check its cable and its power, plug it in again and start again",
              failure);
      case STALLED ->
          failed(
              "the HackRF stalled its USB endpoint (" + failure.getMessage() + ")", RESET, failure);
      case TIMEOUT -> failed("the HackRF does not answer USB requests", RESET, failure);
      case NO_MEMORY ->
          failed(
              "the system has no USB memory left for the HackRF's queue",
              "lower the sample rate, stop other radios, or run `echo 64 | sudo tee"
                  + " /sys/module/usbcore/parameters/usbfs_memory_mb`",
              failure);
      case CANCELLED, OTHER ->
          failed(
              "a USB transfer of the HackRF failed (" + failure.getMessage() + ")",
              "try another cable, and a port with no hub",
              failure);
    };
  }

  /** Words whatever a thread or a callback of a stream has caught. */
  static UtraException ofAny(Throwable thrown) {
    if (thrown instanceof UtraException worded) {
      return worded;
    }
    return thrown instanceof UsbFailure failure
        ? of(failure)
        : failed("the HackRF driver failed (" + thrown + ")", "please report this", thrown);
  }

  static boolean isUnplugged(UtraException problem) {
    return problem.getCause() instanceof UsbFailure failure && failure.fault == Usb.Fault.GONE;
  }

  static UtraException noLibrary(Throwable origin) {
    String platform = System.getProperty("os.name") + " on " + System.getProperty("os.arch");
    return failed(
        "cannot load the USB library for " + platform + " (" + origin.getMessage() + ")",
        "point -Djava.io.tmpdir in UTRA_JAVA_OPTS at a writable folder that may hold programs;"
            + " on a platform that usb4java lacks, such as Apple Silicon, use --device"
            + " soapy:driver=hackrf",
        origin);
  }

  static UtraException noBus(UsbFailure origin) {
    return failed(
        "cannot reach the USB bus (" + origin.getMessage() + ")",
        "in a container or a virtual machine, pass /dev/bus/usb or the radio through",
        origin);
  }

  static UtraException absent() {
    return failed(
        "no HackRF was found", "plug one in with a cable that carries data, not only power", null);
  }

  static UtraException noSuchSerial(String suffix, List<String> present) {
    return failed(
        "no HackRF has a serial number that ends in " + suffix,
        "use one of " + String.join(", ", present),
        null);
  }

  static UtraException several(List<String> matching) {
    return failed(
        "there are " + matching.size() + " HackRFs to choose from",
        "name one by its serial number, or the end of it: " + String.join(", ", matching),
        null);
  }

  static UtraException bootLoader() {
    return failed(
        "a HackRF is in DFU mode, where it is no radio",
        "press its RESET button without holding DFU; if it stays so, restore its firmware",
        null);
  }

  static UtraException fullSpeed() {
    return failed(
        "the HackRF is connected at USB full speed, 12 Mbit/s, which is too slow for any rate",
        "use a high-speed port, hub and cable; in a virtual machine, turn on USB 2.0 or 3.0",
        null);
  }

  static UtraException refused(Request request) {
    return failed("the HackRF refused request " + request.number + ", " + request, RESET, null);
  }

  static UtraException silent(Direction direction) {
    String verb = direction == Direction.SEND ? "taking" : "giving";
    return failed(
        "the HackRF has stopped " + verb + " samples",
        RESET + ", and check any clock on CLKIN",
        null);
  }

  static UtraException gaveUp(Direction direction) {
    return direction == Direction.SEND
        ? failed(
            "the HackRF ended the stream, as it does after an underrun of "
                + HackRfTuning.UNDERRUN_LIMIT_SECONDS
                + " s",
            "start again, and do not suspend the program while it is on air",
            null)
        : failed(
            "the HackRF ended the stream, as it does at an overrun limit left by another program",
            RESET,
            null);
  }

  static UtraException stillOn(Throwable origin) {
    return failed(
        "the HackRF did not confirm that it is off, and may still be transmitting",
        "unplug it",
        origin);
  }

  static UtraException halfDuplex() {
    return UtraException.badInput(
        "a HackRF runs one stream at a time, and cannot send and receive at once",
        "use a full-duplex radio, or a second radio to receive");
  }

  static UtraException closed() {
    return failed("the HackRF has been closed, or the program is ending", "start again", null);
  }

  private static UtraException failed(String problem, String cure, @Nullable Throwable origin) {
    return UtraException.streamFailed(problem, cure, origin);
  }
}
