package utra.sdr.hackrf;

import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import utra.sdr.Capabilities;
import utra.sdr.Capabilities.Chain;
import utra.sdr.Capabilities.Interval;
import utra.sdr.RadioInfo;

/** What a radio says of itself. */
record Board(Usb.Identity usb, String serial, int id, String firmwareName, String clockInput) {
  private static final int JAWBREAKER = 1;
  private static final int ONE = 2;
  private static final int RAD1O = 3;
  private static final int ONE_R9 = 4;
  private static final int PRO = 5;

  /** Firmware 2026.01.2, which shares it with 2026.01.1, and 2026.01.3. */
  private static final int FIRST_API_THAT_SKIPS_RETUNES = 0x0109;

  private static final int LAST_API_THAT_SKIPS_RETUNES = 0x0110;

  static Board read(Usb.Identity usb, String serial, Firmware firmware) {
    int id = Byte.toUnsignedInt(firmware.read(Request.BOARD_ID, 1).get());
    String name =
        StandardCharsets.US_ASCII.decode(firmware.readUpTo(Request.FIRMWARE_NAME, 255)).toString();
    String clock = "not reported by this firmware";
    if (firmware.has(Request.CLOCK_INPUT)) {
      clock = firmware.read(Request.CLOCK_INPUT, 1).get() != 0 ? "present" : "absent";
    }
    return new Board(usb, serial, id, name.trim(), clock);
  }

  static String spec(String serial) {
    return serial.isEmpty() ? "hackrf" : "hackrf:" + serial;
  }

  String name() {
    return switch (id) {
      case JAWBREAKER -> "HackRF Jawbreaker";
      case ONE, ONE_R9 -> "HackRF One";
      case RAD1O -> "rad1o";
      case PRO -> "HackRF Pro";
      default -> "HackRF";
    };
  }

  boolean hasAntennaPower() {
    return id != JAWBREAKER && id != RAD1O;
  }

  /** The Pro's firmware works the filter out for itself. */
  boolean choosesItsFilter() {
    return id == PRO;
  }

  /**
   * Such firmware skips a tuning to the frequency that it last tuned to, though the Pro's
   * oscillators also depend on the direction and the rate (the firmware's radio.c).
   */
  boolean keepsStaleTuning() {
    return id == PRO
        && usb.apiVersion() >= FIRST_API_THAT_SKIPS_RETUNES
        && usb.apiVersion() <= LAST_API_THAT_SKIPS_RETUNES;
  }

  Transceiver transceiver() {
    return id == PRO ? Transceiver.MAX2831 : Transceiver.MAX2837;
  }

  double lowestFrequencyHz() {
    return id == PRO ? 100e3 : 1e6;
  }

  Capabilities capabilities() {
    List<Interval> rates = List.of(new Interval(2e6, 20e6));
    List<Interval> frequencies = List.of(new Interval(lowestFrequencyHz(), 6e9));
    return new Capabilities(
        Optional.of(new Chain(rates, frequencies, transceiver().transmitGains())),
        Optional.of(new Chain(rates, frequencies, transceiver().receiveGains())),
        false,
        false,
        Optional.of(transceiver().nominalLevel()));
  }

  RadioInfo info() {
    Map<String, String> details = new LinkedHashMap<>();
    details.put("serial", serial);
    details.put("firmware", firmwareName);
    int api = usb.apiVersion();
    details.put("USB API", String.format(Locale.ROOT, "%x.%02x", api >> 8, api & 0xFF));
    details.put("clock input", clockInput);
    return new RadioInfo(spec(serial), name(), Collections.unmodifiableMap(details));
  }
}
