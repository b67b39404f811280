package utra.rx.uplink.tdd;

import java.util.List;
import utra.dsp.kernel.IqBuffer;

/**
 * Tells an echo from a second code. An echo that is late by the distance between two midambles has
 * the second of them, and its data may despread as another code. But it repeats the first code's
 * symbols, which a real second code does not.
 */
final class EchoCheck {
  /** Of the second midamble's power, an echo explains at least so much in the whole burst. */
  private static final double LEAST_EXPLAINED = 0.5;

  /** Constant data repeats itself too, but then two codes fit the fields' ends far better. */
  private static final double MOST_WORSE = 1.5;

  private EchoCheck() {}

  /** Whether the weaker of two midambles is an echo of the stronger one's burst. */
  static boolean finds(IqBuffer chips, RebuiltBurst burst, BurstSums sums) {
    List<MidambleMix.Part> parts = burst.midambles().parts();
    if (parts.size() != 2) {
      return false;
    }
    int apartChips = parts.get(0).shift().offsetChips() - parts.get(1).shift().offsetChips();
    int lateChips = (int) Math.IEEEremainder(apartChips, burst.code().basic().length());

    IqBuffer direct = burst.strongestAlone(chips, sums);
    IqBuffer rest = without(direct, chips, sums);
    IqBuffer echo = without(direct, delayed(direct, lateChips), sums);
    double left = sums.power(without(echo, rest, sums));
    return sums.power(rest) - left > LEAST_EXPLAINED * parts.get(1).gain().power()
        && left < MOST_WORSE * sums.power(without(burst.ideal(), chips, sums));
  }

  /** A new buffer with what is left of some chips once a part is fitted to them. */
  private static IqBuffer without(IqBuffer part, IqBuffer chips, BurstSums sums) {
    IqBuffer rest = chips.copy(0, chips.length());
    sums.add(sums.correlation(chips, 0, part).times(-1 / sums.power(part)), part, rest, 0);
    return rest;
  }

  private static IqBuffer delayed(IqBuffer chips, int byChips) {
    IqBuffer late = new IqBuffer(chips.length());
    chips.copyTo(
        Math.max(0, -byChips), late, Math.max(0, byChips), chips.length() - Math.abs(byChips));
    return late;
  }
}
