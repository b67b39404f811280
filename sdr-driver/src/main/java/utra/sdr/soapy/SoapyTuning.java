package utra.sdr.soapy;

import static utra.core.air.Bands.megahertz;
import static utra.core.air.Checks.plain;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import utra.core.UtraException;
import utra.natives.soapy.SoapyChannel;
import utra.natives.soapy.SoapyChannel.Quantity;
import utra.natives.soapy.SoapyChannel.Range;
import utra.sdr.Capabilities.Chain;
import utra.sdr.RadioSettings;

/** Sets filter and frequency, and checks them and the rate: a module may round without a word. */
final class SoapyTuning {
  /** A base station's tolerance (TS 25.104 6.3). */
  private static final double WARN_PPM = 0.05;

  private static final double REFUSE_PPM = 1;
  private static final double CARRIER_WIDTH_HZ = 5e6;

  private final SoapyChannel channel;
  private final RadioSettings settings;
  private final Consumer<String> warnings;
  private final Map<String, String> applied = new LinkedHashMap<>();

  /** {@code deviceRateHz} is the rate that has been set, as the module reads it back. */
  SoapyTuning(
      SoapyChannel channel,
      Chain offer,
      RadioSettings settings,
      double deviceRateHz,
      Consumer<String> warnings) {
    this.channel = channel;
    this.settings = settings;
    this.warnings = warnings;
    check("sample rate", deviceRateHz, settings.sampleRateHz(), RateClock.cure(offer));
    setFilter();
    channel.set(Quantity.FREQUENCY, settings.corrected(settings.frequencyHz()));
    double tunedHz = channel.get(Quantity.FREQUENCY);
    check(
        "frequency",
        tunedHz,
        settings.frequencyHz(),
        "choose one that it has: 'SoapySDRUtil --probe' lists them");
    double crystal = 1 + settings.ppm() / 1e6;
    applied.put("frequency", megahertz(tunedHz * crystal));
    applied.put("rate", plain(Math.rint(deviceRateHz * crystal) / 1e6) + " MS/s");
    if (settings.ppm() != 0) {
      applied.put("correction", plain(settings.ppm()) + " ppm");
    }
    if (!channel.ranges(Quantity.BANDWIDTH).isEmpty()) {
      applied.put("filter", megahertz(channel.get(Quantity.BANDWIDTH)));
    }
  }

  /** Whether a value that is read back will do for the one that was asked for. */
  static boolean agree(double givenHz, double askedHz) {
    return errorPpm(givenHz, askedHz) <= REFUSE_PPM;
  }

  Map<String, String> applied() {
    return applied;
  }

  private static double errorPpm(double givenHz, double askedHz) {
    return Math.abs(givenHz / askedHz - 1) * 1e6;
  }

  private void check(String name, double givenHz, double nominalHz, String cure) {
    double askedHz = settings.corrected(nominalHz);
    double errorPpm = errorPpm(givenHz, askedHz);
    String problem =
        "the radio gives a " + name + " of " + megahertz(givenHz) + " for " + megahertz(askedHz);
    if (!agree(givenHz, askedHz)) {
      throw UtraException.badInput(
          problem,
          agree(givenHz, nominalHz) ? "leave out --ppm, and give it a reference clock" : cure);
    }
    if (errorPpm > WARN_PPM) {
      warnings.accept(
          problem + ", which is " + plain(Math.rint(errorPpm * 100) / 100) + " ppm off");
    }
  }

  private void setFilter() {
    List<Range> ranges = channel.ranges(Quantity.BANDWIDTH);
    if (ranges.isEmpty()) {
      if (settings.filterHz().isPresent()) {
        throw UtraException.badInput("this radio has no filter to set", "leave out --filter");
      }
      return;
    }
    settings.filterHz().ifPresent(hz -> requireFilter(ranges, hz));
    channel.set(
        Quantity.BANDWIDTH,
        settings.filterHz().isPresent()
            ? widestUpTo(ranges, settings.filterHz().getAsDouble())
            : defaultFilterHz(ranges));
  }

  /** Three quarters of the rate, or the narrowest that passes the signal if that is wider. */
  private double defaultFilterHz(List<Range> ranges) {
    double rateHz = settings.sampleRateHz();
    double signalHz = settings.signalWidthHz().orElse(Math.min(rateHz, CARRIER_WIDTH_HZ));
    double neededHz = Math.max(signalHz, widestUpTo(ranges, 0.75 * rateHz));
    return ranges.stream()
        .filter(range -> range.max() >= neededHz)
        .mapToDouble(range -> Math.max(range.min(), neededHz))
        .min()
        .orElse(widestUpTo(ranges, neededHz));
  }

  private static double widestUpTo(List<Range> ranges, double limitHz) {
    return ranges.stream()
        .filter(range -> range.min() <= limitHz)
        .mapToDouble(range -> Math.min(range.max(), limitHz))
        .max()
        .orElse(lowest(ranges));
  }

  /** Only the two ends count: modules list samples of what lies between. */
  private static void requireFilter(List<Range> ranges, double hz) {
    double highest = ranges.stream().mapToDouble(Range::max).max().orElse(Double.MAX_VALUE);
    if (hz <= 0 || hz < lowest(ranges) || hz > highest) {
      throw UtraException.badInput(
          "this radio has no filter of " + megahertz(hz),
          "use one from " + megahertz(lowest(ranges)) + " to " + megahertz(highest));
    }
  }

  private static double lowest(List<Range> ranges) {
    return ranges.stream().mapToDouble(Range::min).min().orElse(0);
  }
}
