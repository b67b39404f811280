package utra.rx.uplink.tdd;

import java.util.ArrayList;
import java.util.List;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.ComplexGain;

/**
 * The midambles in a burst's midamble field.
 *
 * @param parts the strongest first
 * @param noise the power that they leave, which is that of the burst's error too
 */
record MidambleMix(List<Part> parts, double noise) {
  /** A UE has two at most, so a third is as far as one need look. */
  static final int MOST = 3;

  /** A part must stand so far over its share of what is left: five standard deviations. */
  private static final double SURE = 25;

  /** One midamble, and its gain. */
  record Part(MidambleCode.Shift shift, IqBuffer chips, ComplexGain gain) {}

  /** Takes the strongest away, again and again, up to {@code most} times. */
  static MidambleMix of(IqBuffer burst, MidambleCode code, int most, BurstSums sums) {
    int length = code.geometry().midambleChips();
    IqBuffer rest = burst.copy(code.geometry().midambleStart(), length);
    IqBuffer periodic = code.cut(0, code.basic().length() + length);
    double least = CodeChoice.LEAST_SHARE * sums.power(rest);
    List<Part> parts = new ArrayList<>();
    while (parts.size() < most) {
      MidambleCode.Shift best = code.shifts().get(0);
      ComplexGain gain = ComplexGain.ZERO;
      for (MidambleCode.Shift shift : code.shifts()) {
        ComplexGain match = sums.correlation(periodic, shift.offsetChips(), rest).conjugate();
        if (match.power() > gain.power()) {
          best = shift;
          gain = match;
        }
      }
      double left = sums.power(rest) - gain.power();
      if (!parts.isEmpty() && !(gain.power() > Math.max(least, SURE * left / length))) {
        break;
      }
      Part part = new Part(best, periodic.copy(best.offsetChips(), length), gain);
      sums.add(gain.times(-1), part.chips, rest, 0);
      parts.add(part);
      parts.replaceAll(one -> refitted(one, rest, sums));
    }
    return new MidambleMix(parts, sums.power(rest));
  }

  double power() {
    return parts.stream().mapToDouble(part -> part.gain.power()).sum();
  }

  /** A new buffer with the strongest few, all at phase 0 as one transmitter sends them. */
  IqBuffer chips(int most, BurstSums sums) {
    IqBuffer sum = new IqBuffer(parts.get(0).chips.length());
    for (Part part : parts.subList(0, Math.min(most, parts.size()))) {
      sums.add(new ComplexGain(Math.sqrt(part.gain.power()), 0), part.chips, sum, 0);
    }
    return sum;
  }

  /** Shifts are not quite orthogonal, so each gain changes once another is taken away. */
  private static Part refitted(Part part, IqBuffer rest, BurstSums sums) {
    ComplexGain more = sums.correlation(rest, 0, part.chips);
    sums.add(more.times(-1), part.chips, rest, 0);
    return new Part(part.shift, part.chips, part.gain.plus(more));
  }
}
