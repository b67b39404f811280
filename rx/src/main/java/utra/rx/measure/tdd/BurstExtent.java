package utra.rx.measure.tdd;

import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;
import utra.core.tdd.BurstGeometry;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.demod.tdd.Response;
import utra.rx.demod.tdd.SlotChips;

/**
 * The delays at which a burst has paths, against its strongest, and the chips of it that can be
 * measured.
 */
record BurstExtent(
    BurstGeometry geometry, int earliestChips, int latestChips, int fromChip, int toChip) {
  /** Each path's pulse is followed this far to both sides. */
  static final int TAIL_CHIPS = 10;

  /** So many chips at an edge of the recording lack part of their pulses. */
  private static final int EDGE_CHIPS = 16;

  /** A tap with this share of its channel's power is a path, or a tail of one. */
  private static final double PATH_SHARE = 1e-3;

  /** Under an EVM of 5 %, no echo that was missed could fail a burst. */
  private static final double WORTH_A_SEARCH = 0.0025;

  /** Noise passes this multiple of its power at one of 256 delays once in 1e8 slots. */
  private static final double ECHO_SNR = 24;

  /**
   * With the paths of the whole window, and any that only this burst's midamble shows.
   *
   * @param firstChip where the recording starts, counted from the burst's first chip
   * @param endChip where it ends
   */
  static BurstExtent of(FoundBurst found, double firstChip, double endChip) {

    IntStream ofWindow =
        IntStream.of(
            (int) Math.floor(found.place().earliestChips()),
            (int) Math.ceil(found.place().latestChips()));

    return new BurstExtent(
            found.family().geometry(),
            0,
            0,
            (int) Math.max(0, Math.ceil(firstChip) + EDGE_CHIPS),
            (int) Math.min(found.activeChips(), endChip - EDGE_CHIPS))
        .with(
            IntStream.concat(ofWindow, paths(found.channel()))
                .map(delay -> delay - found.delayChips()));
  }

  /** The delays at which a channel has paths. */
  static IntStream paths(Response channel) {
    return ResponseTaps.delays(channel)
        .filter(tap -> ResponseTaps.tapPower(channel, tap) > PATH_SHARE * channel.power());
  }

  /**
   * An echo from beyond its midamble's window passes for another midamble, but the data shows it.
   */
  BurstExtent withFarEchoes(EchoFit.Channels fit, IqBuffer ideal, Kernels kernels) {
    if (fit.errorRatio() < WORTH_A_SEARCH) {
      return this;
    }
    IqBuffer data = ideal.copy(0, ideal.length());
    data.clear(geometry.midambleStart(), geometry.data2Start());
    double byChance =
        ChipSums.meanPower(fit.residual(), kernels) * ChipSums.product(data, data, kernels).re();
    return with(
        IntStream.rangeClosed(-SlotChips.MARGIN, SlotChips.MARGIN)
            .filter(
                delay ->
                    ChipSums.product(fit.residual(), data, delay, kernels).power()
                        > ECHO_SNR * byChance));
  }

  /** Of a channel that holds all those paths with their tails. */
  int taps() {
    return latestChips - earliestChips + 2 * TAIL_CHIPS + 1;
  }

  /** Gives the chips that cannot be measured their ideal values. */
  void mend(IqBuffer received, IqBuffer ideal) {
    ideal.copyTo(0, received, 0, fromChip);
    ideal.copyTo(toChip, received, toChip, ideal.length() - toChip);
  }

  /**
   * A path that is further off than the guard period brings the next slot's chips into this one.
   */
  BurstExtent with(IntStream delays) {
    IntSummaryStatistics all =
        IntStream.concat(delays, IntStream.of(earliestChips, latestChips)).summaryStatistics();
    return new BurstExtent(
        geometry,
        all.getMin(),
        all.getMax(),
        Math.max(fromChip, all.getMax() - geometry.guardChips()),
        Math.min(toChip, geometry.slotChips() + all.getMin()));
  }
}
