package utra.rx.uplink.tdd;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.CellClock;
import utra.rx.front.Window;
import utra.rx.uplink.MeasuredAccess;
import utra.rx.uplink.UplinkListener;
import utra.rx.uplink.UplinkModulation;

/** Confirms and measures a burst that is one known code. */
final class SyncUlMeter {
  /** The burst is too short to lose 25 us at each end. */
  private static final int EDGE_CHIPS = 8;

  /** Of the 32 chips of guard on each side, those past the edge. */
  private static final int GUARD_CHIPS = 16;

  private final UplinkAligner aligner;
  private final UplinkListener listener;

  SyncUlMeter(UplinkAligner aligner, UplinkListener listener) {
    this.aligner = aligner;
    this.listener = listener;
  }

  Optional<HeardBurst> measure(Window window, TddUplinkFormat.SyncCode code, long position) {
    BurstSums sums = new BurstSums(window.kernels());
    int length = code.chips().length();
    CellClock rough = aligner.tune(window, position, code.chips());
    IqBuffer chips = aligner.sample(window, rough, 0, length);
    double matched = sums.correlation(chips, 0, code.chips()).power();
    if (!(matched > BurstTests.leastShare(length) * sums.power(chips))
        || !hasGuard(window, rough, length, sums.power(chips) - matched / 2)
        || !BurstTests.isWhole(window, rough, length)) {
      return Optional.empty();
    }
    UplinkAligner.Fitted fit = aligner.fit(window, rough, code.chips(), EDGE_CHIPS);
    BurstQuality quality = BurstQuality.of(fit, sums);
    code.warning().ifPresent(listener::warning);
    UplinkModulation modulation =
        new UplinkModulation(
            quality.evm(),
            fit.frequency().hz(),
            OptionalDouble.empty(),
            OptionalDouble.of(quality.originOffsetDb()));
    return Optional.of(
        new HeardBurst.Access(
            new MeasuredAccess(
                MeasuredAccess.Kind.SYNC_UL,
                fit.clock().secondsOf(0),
                length / rough.chipRateHz(),
                OptionalInt.of(code.number()),
                List.of(),
                quality.power(),
                Optional.of(modulation))));
  }

  /** A part of a longer burst has none. One side will do, as a UE may be early or late. */
  private boolean hasGuard(Window window, CellClock clock, int length, double mostPower) {
    BurstSums sums = new BurstSums(window.kernels());
    return IntStream.of(-EDGE_CHIPS - GUARD_CHIPS, length + EDGE_CHIPS)
        .anyMatch(at -> sums.power(aligner.sample(window, clock, at, GUARD_CHIPS)) < mostPower);
  }
}
