package utra.sdr.soapy;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import utra.natives.soapy.SoapyChannel;
import utra.natives.soapy.SoapyChannel.Quantity;
import utra.natives.soapy.SoapyChannel.Range;
import utra.sdr.Capabilities.Chain;
import utra.sdr.Capabilities.Interval;
import utra.sdr.RadioSink.GainRange;

/** What a channel can do: its module's lists, mended by what we know of that module. */
final class ChannelOffer {
  /** A trial rate is a multiple of this, as most of our rates are. */
  private static final double TRIAL_STEP_HZ = 3.84e6;

  private static final int TRIAL_STEPS = 16;

  private ChannelOffer() {}

  static Chain of(SoapyChannel channel, ModuleHabits habits, GainRange gains) {
    List<Interval> rates = new ArrayList<>(intervals(channel, Quantity.SAMPLE_RATE));
    // An RSPduo that runs both its tuners stops where the unlisted rates begin.
    habits
        .unlistedRates()
        .filter(more -> rates.stream().anyMatch(listed -> listed.maxHz() > more.minHz()))
        .ifPresent(rates::add);
    OptionalDouble widestHz =
        DoubleStream.concat(
                channel.ranges(Quantity.BANDWIDTH).stream().mapToDouble(Range::max),
                habits.passbandHz().stream())
            .filter(hz -> hz > 0)
            .max();
    return new Chain(
        merged(rates), merged(intervals(channel, Quantity.FREQUENCY)), gains, widestHz);
  }

  /**
   * Many modules list only samples of their rates, so this tries one that lies between them. The
   * module must be one whose answer is true, and the radio idle.
   */
  static boolean takesRatesBetween(SoapyChannel channel, Chain chain) {
    for (int steps = TRIAL_STEPS; steps > 0; steps--) {
      double trialHz = steps * TRIAL_STEP_HZ;
      if (!chain.hasRate(trialHz) && withRatesBetween(chain).hasRate(trialHz)) {
        try {
          channel.set(Quantity.SAMPLE_RATE, trialHz);
          return SoapyTuning.agree(channel.get(Quantity.SAMPLE_RATE), trialHz);
        } catch (UncheckedIOException refusal) {
          return false;
        }
      }
    }
    return false;
  }

  static Chain withRatesBetween(Chain chain) {
    List<Interval> ends =
        chain.sampleRates().stream()
            .reduce((low, high) -> new Interval(low.minHz(), high.maxHz()))
            .stream()
            .toList();
    return new Chain(ends, chain.frequencies(), chain.gains(), chain.widestBandHz());
  }

  private static List<Interval> intervals(SoapyChannel channel, Quantity quantity) {
    return channel.ranges(quantity).stream()
        .filter(range -> range.max() > 0)
        .map(range -> new Interval(range.min(), range.max()))
        .toList();
  }

  /** Rising, and with those that touch made one. */
  private static List<Interval> merged(List<Interval> intervals) {
    List<Interval> merged = new ArrayList<>();
    for (Interval next :
        intervals.stream().sorted(Comparator.comparingDouble(Interval::minHz)).toList()) {
      int last = merged.size() - 1;
      if (last >= 0 && merged.get(last).holds(next.minHz())) {
        Interval open = merged.get(last);
        merged.set(last, new Interval(open.minHz(), Math.max(open.maxHz(), next.maxHz())));
      } else {
        merged.add(next);
      }
    }
    return List.copyOf(merged);
  }
}
