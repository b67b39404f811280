package utra.sdr;

import static java.util.stream.Collectors.joining;
import static utra.core.air.Bands.megahertz;
import static utra.core.air.Checks.plain;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import utra.core.UtraException;
import utra.sdr.RadioSink.GainRange;

/**
 * What an open radio can do, as it states it.
 *
 * @param fullDuplex whether it can send and receive at once
 * @param timestamps whether it claims a clock of its own; {@link RadioStream#timing} tells whether
 *     a stream can rely on it
 * @param nominalLevel empty if nothing is known of its power
 */
public record Capabilities(
    Optional<Chain> transmitter,
    Optional<Chain> receiver,
    boolean fullDuplex,
    boolean timestamps,
    Optional<NominalLevel> nominalLevel) {
  /** Of a radio whose power is not known. */
  public Capabilities(
      Optional<Chain> transmitter,
      Optional<Chain> receiver,
      boolean fullDuplex,
      boolean timestamps) {
    this(transmitter, receiver, fullDuplex, timestamps, Optional.empty());
  }

  /**
   * The power of a signal at full scale, with no calibration. It falls a dB for each dB of gain,
   * down to a gain of 0.
   *
   * @param amplifierDb what the amplifier adds
   */
  public record NominalLevel(double topGainDb, double topDbm, double amplifierDb) {
    /** As its makers describe it below 2.2 GHz. */
    public static final NominalLevel HACKRF_ONE = new NominalLevel(47, 0, 11);
  }

  /** All values from one to the other. A single value has both the same. */
  public record Interval(double minHz, double maxHz) {
    public boolean holds(double hz) {
      return hz >= minHz && hz <= maxHz;
    }

    public double nearest(double hz) {
      return Math.max(minHz, Math.min(maxHz, hz));
    }

    public boolean isSingle() {
      return minHz == maxHz;
    }
  }

  /**
   * One direction of a radio. A higher gain gives a stronger signal. The lists rise, and an empty
   * one means that the radio does not say, so that any value may be tried.
   *
   * @param widestBandHz the most that its filters pass, at any rate
   */
  public record Chain(
      List<Interval> sampleRates,
      List<Interval> frequencies,
      GainRange gains,
      OptionalDouble widestBandHz) {
    /** A USRP lists a rate for each of hundreds of decimations. */
    private static final int MOST_RATES_NAMED = 12;

    /** With filters as wide as any rate. */
    public Chain(List<Interval> sampleRates, List<Interval> frequencies, GainRange gains) {
      this(sampleRates, frequencies, gains, OptionalDouble.empty());
    }

    public boolean hasRate(double rateHz) {
      return sampleRates.isEmpty() || sampleRates.stream().anyMatch(rates -> rates.holds(rateHz));
    }

    public boolean hasFrequency(double hz) {
      return frequencies.isEmpty() || frequencies.stream().anyMatch(band -> band.holds(hz));
    }

    /** Refuses a frequency outside the radio's bands, and names them. */
    public void requireFrequency(double hz) {
      if (hz <= 0 || !hasFrequency(hz)) {
        throw UtraException.badInput(
            "this radio has no frequency of " + megahertz(hz),
            frequencies.isEmpty() ? "use one above 0" : "use one from " + describeFrequencies());
      }
    }

    /**
     * The wanted rate if the radio has it. Otherwise the nearest of those from {@code leastHz} up,
     * or else the highest.
     *
     * @param stepHz where the radio leaves a choice, the rate is a multiple of this
     */
    public double bestRateHz(double wantedHz, double leastHz, double stepHz) {
      if (hasRate(wantedHz)) {
        return wantedHz;
      }
      Comparator<Double> byShortfall = Comparator.comparing(hz -> Math.max(0, leastHz - hz));
      return sampleRates.stream()
          .map(
              rates -> {
                double endHz = rates.nearest(wantedHz);
                double steps = endHz / stepHz;
                double roundHz = stepHz * (endHz < wantedHz ? Math.floor(steps) : Math.ceil(steps));
                return rates.holds(roundHz) && roundHz >= leastHz ? roundHz : endHz;
              })
          .min(byShortfall.thenComparing(hz -> Math.abs(Math.log(hz / wantedHz))))
          .orElseThrow();
    }

    /** Such as "2.5, 10 MS/s" or "2 to 20 MS/s". */
    public String describeRates() {
      if (sampleRates.isEmpty()) {
        return "rates that it does not state";
      }
      if (sampleRates.size() > MOST_RATES_NAMED) {
        Interval ends =
            new Interval(
                sampleRates.get(0).minHz(), sampleRates.get(sampleRates.size() - 1).maxHz());
        return inMillions(ends) + " MS/s in steps";
      }
      return sampleRates.stream().map(Chain::inMillions).collect(joining(", ", "", " MS/s"));
    }

    /** Such as "24 MHz to 1800 MHz". */
    public String describeFrequencies() {
      return frequencies.isEmpty()
          ? "frequencies that it does not state"
          : frequencies.stream()
              .map(band -> megahertz(band.minHz()) + " to " + megahertz(band.maxHz()))
              .collect(joining(" or "));
    }

    private static String inMillions(Interval rates) {
      String from = plain(Math.rint(rates.minHz()) / 1e6);
      return rates.isSingle() ? from : from + " to " + plain(Math.rint(rates.maxHz()) / 1e6);
    }
  }
}
