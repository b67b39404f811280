package utra.rx.measure.tdd;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import utra.rx.demod.tdd.MidambleFamily;
import utra.rx.demod.tdd.Response;
import utra.rx.demod.tdd.SlotChannels;

/**
 * Those of a slot's midambles that came through one radio channel. With beamforming, a slot has
 * several such sets (TS 25.221 5.6.1).
 *
 * @param midambles k of each, with that of the best estimate first
 * @param secondAntenna whether it is a beacon slot's m(2), which is kept for diversity
 */
record SeenBeam(List<Integer> midambles, boolean secondAntenna) {
  /** Against the strongest. Below it lie a transmitter's own errors. */
  private static final double WEAKEST = 1e-3;

  /** Against a tap's noise. A weaker midamble's codes could not be decided. */
  private static final double LEAST_SNR = 50;

  /** Of a channel's power: a difference of 0.3 degrees, which adds 0.5 % to the EVM. */
  private static final double LEAST_DIFFERENCE = 3e-5;

  /** In units of a tap's noise: what each tap may differ by, and what one false tap may add. */
  private static final double NOISE_A_TAP = 6;

  private static final double FALSE_TAP = 12;

  /**
   * None unless there are several, apart from a second antenna's, which comes last. The first is
   * that of m(1) in a beacon slot, and else the strongest.
   */
  static List<SeenBeam> allOf(SlotChannels channels, MidambleFamily family, boolean beacon) {
    List<Integer> byPower =
        IntStream.rangeClosed(1, family.geometry().shifts())
            .filter(k -> channels.isActive(k) && !(beacon && k == 2))
            .boxed()
            .sorted(
                Comparator.<Integer, Boolean>comparing(k -> !(beacon && k == 1))
                    .thenComparingDouble(k -> -channels.power(k)))
            .toList();
    double tapNoise = channels.noisePower() / family.geometry().basicMidambleChips();
    double strongest = byPower.stream().mapToDouble(channels::power).max().orElse(0);
    double least = Math.max(WEAKEST * strongest, LEAST_SNR * tapNoise);
    List<SeenBeam> beams = new ArrayList<>();
    for (int k : byPower) {
      if (channels.power(k) > least) {
        Optional<SeenBeam> known =
            beams.stream()
                .filter(beam -> areAlike(beam.channel(channels), channels.response(k), tapNoise))
                .findFirst();
        known.ifPresentOrElse(
            beam -> beam.midambles.add(k),
            () -> beams.add(new SeenBeam(new ArrayList<>(List.of(k)), false)));
      }
    }
    if (beams.size() < 2) {
      return List.of();
    }
    if (beacon && channels.power(2) > least) {
      beams.add(new SeenBeam(List.of(2), true));
    }
    return beams;
  }

  Response channel(SlotChannels channels) {
    return channels.response(midambles.get(0));
  }

  /** Whether they differ only in level. */
  private static boolean areAlike(Response known, Response other, double tapNoise) {
    double along =
        ResponseTaps.delays(known)
            .mapToDouble(at -> known.re(at) * other.re(at) + known.im(at) * other.im(at))
            .sum();
    double level = Math.max(0, along) / known.power();
    double difference = other.power() - level * along;
    long taps =
        ResponseTaps.delays(known).filter(at -> ResponseTaps.tapPower(known, at) > 0).count();
    double byChance = tapNoise * (FALSE_TAP + NOISE_A_TAP * (double) taps) * (1 + level * level);
    return difference < byChance + LEAST_DIFFERENCE * other.power();
  }
}
