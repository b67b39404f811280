package utra.sdr.stream;

import java.util.Optional;
import java.util.OptionalLong;
import utra.sdr.SampleTiming;
import utra.sdr.stream.GapFinder.Testimony;

/** Holds a receiver's samples against its timestamps, for as long as those are credible. */
public final class Stamps {
  /** One sample may be the module's rounding. */
  private static final int ROUNDING_SAMPLES = 1;

  private final double deviceRateHz;
  private OptionalLong lastNs = OptionalLong.empty();
  private OptionalLong originNs = OptionalLong.empty();
  private long lastSamples;
  private long lastHostNanos;
  private long position;
  private boolean proven;
  private boolean refuted;
  private boolean slipped;

  public Stamps(double deviceRateHz) {
    this.deviceRateHz = deviceRateHz;
  }

  /**
   * Takes the next transfer.
   *
   * @param stampNs the device's time at its first sample
   * @param overran whether the radio reported a loss just before it
   */
  public Testimony read(Lag transfer, OptionalLong stampNs, boolean overran) {
    Testimony testimony = overran ? Testimony.SHORTFALL : Testimony.NONE;
    if (position == 0) {
      originNs = stampNs;
    } else if (stampNs.isPresent() && lastNs.isPresent()) {
      testimony =
          judge(transfer, stampNs.getAsLong() - lastNs.getAsLong(), overran).orElse(testimony);
    }
    position += testimony.lostSamples();
    slipped |= position > 0 && !(testimony.stamped() && isOnTimeline(stampNs));
    position += transfer.samples();
    lastNs = stampNs;
    lastSamples = transfer.samples();
    lastHostNanos = transfer.nanos();
    return testimony;
  }

  /** Empty until the stamps have proved sound, and once the count has slipped against them. */
  public Optional<SampleTiming> timing() {
    return proven && !slipped && originNs.isPresent()
        ? Optional.of(new SampleTiming(originNs.getAsLong(), deviceRateHz))
        : Optional.empty();
  }

  /** Empty if the stamps do not vouch for the transfer. */
  private Optional<Testimony> judge(Lag transfer, long sinceLastNs, boolean overran) {
    long late = samplesIn(sinceLastNs) - lastSamples;
    long lost = late > (overran ? 0 : ROUNDING_SAMPLES) ? late : 0;
    proven |= Math.abs(late) <= ROUNDING_SAMPLES;
    refuted |= late < -ROUNDING_SAMPLES || !(proven || overran || keptHostPace(transfer, lost));
    return refuted || (overran && lost == 0)
        ? Optional.empty()
        : Optional.of(Testimony.ofStamp(lost));
  }

  /** Stamps on a wrong scale jump at every transfer, in no more of the host's time. */
  private boolean keptHostPace(Lag transfer, long lost) {
    long hostLost = samplesIn(transfer.nanos() - lastHostNanos) - transfer.samples();
    return Math.abs(hostLost - lost) < lost / 2;
  }

  private boolean isOnTimeline(OptionalLong stampNs) {
    return originNs.isPresent()
        && Math.abs(samplesIn(stampNs.orElseThrow() - originNs.getAsLong()) - position)
            <= ROUNDING_SAMPLES;
  }

  private long samplesIn(long nanos) {
    return Math.round(nanos * deviceRateHz / 1e9);
  }
}
