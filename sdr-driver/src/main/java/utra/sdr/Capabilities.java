package utra.sdr;

import java.util.List;
import java.util.Optional;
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
  }

  /** One direction of a radio. A higher gain gives a stronger signal. */
  public record Chain(List<Interval> sampleRates, List<Interval> frequencies, GainRange gains) {
    public boolean hasRate(double rateHz) {
      return sampleRates.stream().anyMatch(rates -> rates.holds(rateHz));
    }
  }
}
