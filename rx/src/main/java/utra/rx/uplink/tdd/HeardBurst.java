package utra.rx.uplink.tdd;

import utra.rx.measure.modulation.SlotFrequency;
import utra.rx.uplink.MeasuredAccess;
import utra.rx.uplink.MeasuredSlot;

/** Something of the cell's that lies in the input. */
sealed interface HeardBurst {
  /** The centre of its first chip, from the start of the input. */
  double startSeconds();

  double seconds();

  /**
   * A burst with one or two codes, which is the UE's unless the downlink's timing says otherwise.
   *
   * @param measured with no number and no phase jump yet
   * @param radians the carrier's phase in the middle of the burst
   * @param ofPartner whether it has the {@link TddUplinkFormat#partner} codes
   */
  record Traffic(
      MeasuredSlot measured,
      SlotFrequency frequency,
      double radians,
      boolean couldBeDownlink,
      boolean ofPartner)
      implements HeardBurst {
    @Override
    public double startSeconds() {
      return measured.startSeconds();
    }

    @Override
    public double seconds() {
      return measured.seconds();
    }

    /** The carrier's phase, carried on to another time. */
    double radiansAt(double atSeconds) {
      return radians + 2 * Math.PI * frequency.hz() * (atSeconds - startSeconds() - seconds() / 2);
    }
  }

  /** A PRACH's burst or a SYNC-UL. */
  record Access(MeasuredAccess measured) implements HeardBurst {
    @Override
    public double startSeconds() {
      return measured.startSeconds();
    }

    @Override
    public double seconds() {
      return measured.seconds();
    }
  }

  /** A downlink slot that came with the SCH or the DwPTS. */
  record Beacon(double startSeconds, double seconds, SlotFrequency frequency)
      implements HeardBurst {}

  /** A slot with more codes than a UE may send. */
  record Crowded(double startSeconds, double seconds) implements HeardBurst {}

  /** A burst that is not wanted, or that the input does not hold whole. */
  record Skipped(double startSeconds, double seconds) implements HeardBurst {}
}
