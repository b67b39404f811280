package utra.sdr.soapy;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import utra.sdr.Capabilities.Interval;

/**
 * What is known of a SoapySDR module from its source code, and cannot be asked of it.
 *
 * @param unlistedRates those that the radio has, though the module lists few of them or none
 * @param passbandHz of a radio whose module lists no filter
 */
record ModuleHabits(
    RateAnswer rateAnswer,
    Optional<Interval> unlistedRates,
    OptionalDouble passbandHz,
    GainRules gainRules) {
  /** Gain reductions are known by their elements' names, whatever the driver is called. */
  private static final ModuleHabits PLAIN =
      new ModuleHabits(
          RateAnswer.TRUE, Optional.empty(), OptionalDouble.empty(), new SdrPlayModule());

  /**
   * The USRPs whose master clock is fixed. A B2xx moves its clock to suit the rate, unless one is
   * given.
   */
  private static final Set<String> FIXED_CLOCK_USRPS =
      Set.of("usrp1", "usrp2", "b100", "x300", "n3xx", "x4xx");

  /** What a module reads back after a rate that the radio lacks. */
  enum RateAnswer {
    TRUE,
    ECHO
  }

  /** By the driver's name, also behind SoapyRemote. */
  static ModuleHabits of(Map<String, String> details, DeviceArguments arguments) {
    return switch (detail(details, "driver")) {
      case "airspy" -> PLAIN.echoing().passing(9e6);
      case "hackrf" -> PLAIN.echoing().withRates(1e6, 20e6).with(new HackRfModule());
      case "plutosdr" -> PLAIN.withRates(2.084e6, 61.44e6);
      case "sdrplay" -> PLAIN.echoing().withRates(2e6, 10.66e6);
      case "uhd" ->
          FIXED_CLOCK_USRPS.contains(detail(details, "type"))
                  || !detail(arguments.pairs(), "master_clock_rate").isEmpty()
              ? PLAIN
              : PLAIN.withRates(31.25e3, 61.44e6);
      default -> PLAIN;
    };
  }

  /**
   * What a radio is opened with, unless the user gives these keys. A B2xx has 16 USB transfers each
   * way, which last 4 ms at 7.68 MS/s: less than a busy host's stalls.
   */
  static Map<String, String> openingDefaults(Map<String, String> details) {
    return detail(details, "driver").equals("uhd") && detail(details, "type").equals("b200")
        ? Map.of("num_recv_frames", "512", "num_send_frames", "256")
        : Map.of();
  }

  private static String detail(Map<String, String> details, String key) {
    return details
        .getOrDefault("remote:" + key, details.getOrDefault(key, ""))
        .toLowerCase(Locale.ROOT);
  }

  private ModuleHabits echoing() {
    return new ModuleHabits(RateAnswer.ECHO, unlistedRates, passbandHz, gainRules);
  }

  private ModuleHabits withRates(double minHz, double maxHz) {
    return new ModuleHabits(
        rateAnswer, Optional.of(new Interval(minHz, maxHz)), passbandHz, gainRules);
  }

  private ModuleHabits passing(double widthHz) {
    return new ModuleHabits(rateAnswer, unlistedRates, OptionalDouble.of(widthHz), gainRules);
  }

  private ModuleHabits with(GainRules rules) {
    return new ModuleHabits(rateAnswer, unlistedRates, passbandHz, rules);
  }
}
