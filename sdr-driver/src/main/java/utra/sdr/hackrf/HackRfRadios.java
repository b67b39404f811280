package utra.sdr.hackrf;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import utra.core.UtraException;
import utra.sdr.HostClock;
import utra.sdr.Radio;
import utra.sdr.RadioInfo;

/** Finds HackRFs. The USB library loads at the first call. */
public final class HackRfRadios {
  private static final int VENDOR = 0x1d50;

  /** Jawbreaker; One and Pro; rad1o. */
  private static final Set<Integer> PRODUCTS = Set.of(0x604b, 0x6089, 0xcc15);

  private static final int BOOT_LOADER_VENDOR = 0x1fc9;
  private static final int BOOT_LOADER_PRODUCT = 0x000c;

  /** A radio with its serial number, or with the reason why that cannot be read. */
  private record Candidate(Usb.Device device, String serial, @Nullable UsbFailure failure) {
    static Candidate of(Usb.Device device) {
      try (Usb.Link link = device.open()) {
        return new Candidate(device, link.serial(), null);
      } catch (UsbFailure e) {
        return new Candidate(device, "", e);
      }
    }

    String label() {
      return serial.isEmpty()
          ? "one of unknown serial at " + device.identity().place()
          : Board.spec(serial);
    }
  }

  private HackRfRadios() {}

  /** Opens the radio whose serial number ends so, or the only one, and switches it off. */
  public static Radio open(String serialSuffix) {
    if (!serialSuffix.matches("\\p{XDigit}{0,32}")) {
      throw UtraException.badInput(
          "'" + serialSuffix + "' is not a HackRF's serial number",
          "give its last hexadecimal digits, as `utra devices` lists them");
    }
    return open(LibUsbBus.open(), serialSuffix, HostClock.SYSTEM);
  }

  /** Whether an opening failed because another program holds the radio. */
  public static boolean isBusy(UtraException problem) {
    return problem.getCause() instanceof UsbFailure failure && failure.fault == Usb.Fault.BUSY;
  }

  /** Takes over the bus. */
  static Radio open(Usb usb, String serialSuffix, HostClock clock) {
    Usb.Link link = null;
    try {
      Candidate chosen = choose(usb.devices(), serialSuffix.toLowerCase(Locale.ROOT));
      link = chosen.device.open();
      return new HackRf(usb, link, chosen.device.identity(), chosen.serial, clock);
    } catch (RuntimeException e) {
      if (link != null) {
        link.close();
      }
      usb.close();
      throw Problems.ofAny(e);
    }
  }

  private static Candidate choose(List<Usb.Device> devices, String suffix) {
    List<Candidate> all =
        devices.stream().filter(HackRfRadios::isRadio).map(Candidate::of).toList();
    List<Candidate> matching =
        all.stream().filter(one -> one.serial.toLowerCase(Locale.ROOT).endsWith(suffix)).toList();
    if (matching.size() == 1) {
      return matching.get(0);
    }
    // A radio that cannot be read may be the one that is meant.
    for (Candidate candidate : all) {
      if (candidate.failure != null && matching.stream().allMatch(one -> one.failure != null)) {
        throw candidate.failure;
      }
    }
    if (!matching.isEmpty()) {
      throw Problems.several(matching.stream().map(Candidate::label).toList());
    }
    if (devices.stream().anyMatch(HackRfRadios::isBootLoader)) {
      throw Problems.bootLoader();
    }
    throw all.isEmpty()
        ? Problems.absent()
        : Problems.noSuchSerial(suffix, all.stream().map(Candidate::label).toList());
  }

  /**
   * Changes nothing on any radio, and sends no vendor request to one that is in use.
   *
   * @param problems takes a line, with its cure, for each radio that cannot be used
   */
  public static List<RadioInfo> list(Consumer<String> problems) {
    try (Usb usb = LibUsbBus.open()) {
      return list(usb, problems);
    } catch (UtraException e) {
      problems.accept(e.problem() + "; " + e.cure());
      return List.of();
    }
  }

  static List<RadioInfo> list(Usb usb, Consumer<String> problems) {
    List<RadioInfo> radios = new ArrayList<>();
    for (Usb.Device device : usb.devices()) {
      UtraException problem = isBootLoader(device) ? Problems.bootLoader() : null;
      if (isRadio(device)) {
        try {
          radios.add(describe(device));
          problem = device.identity().highSpeed() ? null : Problems.fullSpeed();
        } catch (UsbFailure | UtraException e) {
          problem = Problems.ofAny(e);
        }
      }
      if (problem != null) {
        problems.accept(device.identity().place() + ": " + problem.getMessage());
      }
    }
    return radios;
  }

  private static RadioInfo describe(Usb.Device device) {
    try (Usb.Link link = device.open()) {
      String serial = link.serial();
      if (link.inUse()) {
        return new RadioInfo(
            Board.spec(serial), "HackRF", Map.of("state", "busy: in use by another program"));
      }
      Usb.Identity identity = device.identity();
      return Board.read(identity, serial, new Firmware(link, identity.apiVersion())).info();
    }
  }

  private static boolean isRadio(Usb.Device device) {
    Usb.Identity identity = device.identity();
    return identity.vendor() == VENDOR && PRODUCTS.contains(identity.product());
  }

  private static boolean isBootLoader(Usb.Device device) {
    Usb.Identity identity = device.identity();
    return identity.vendor() == BOOT_LOADER_VENDOR && identity.product() == BOOT_LOADER_PRODUCT;
  }
}
