package utra.rx.uplink.fdd;

import static utra.core.fdd.Preambles.CHIPS;

import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipSampler;
import utra.rx.channel.ComplexGain;
import utra.rx.front.Window;

/**
 * What the recorder adds to a preamble, as seen in the silence about it. An access slot is 1024
 * chips longer than a preamble, so a UE is silent there on both sides.
 *
 * @param noise the power of a chip, without the DC
 * @param chips how many were seen
 */
record BurstFloor(ComplexGain dc, double noise, int chips) {
  private static final int SILENT_CHIPS = 768;
  private static final int GUARD_CHIPS = 128;

  /** A mean of fewer would add more noise than it is worth. */
  private static final int LEAST_CHIPS = 128;

  static BurstFloor about(Window window, CellClock preamble, ChipSampler sampler) {
    CellClock clock = preamble.retuned(-preamble.offsetHz());
    double first = clock.chipAt((double) Math.max(0, window.start() - Window.MARGIN / 2));
    double last = clock.chipAt((double) window.end());
    ComplexGain sum = ComplexGain.ZERO;
    double energy = 0;
    int seen = 0;
    for (int side : new int[] {-GUARD_CHIPS - SILENT_CHIPS, CHIPS + GUARD_CHIPS}) {
      double from = Math.max(side, first);
      int count = (int) (Math.min(side + SILENT_CHIPS, last) - from);
      if (count > 0) {
        IqBuffer chips = sampler.sample(window, clock, from, count);
        for (int k = 0; k < count; k++) {
          sum = sum.plus(ComplexGain.at(chips, k));
          energy += chips.power(k);
        }
        seen += count;
      }
    }
    if (seen < LEAST_CHIPS) {
      return new BurstFloor(ComplexGain.ZERO, 0, 0);
    }
    ComplexGain dc = sum.times(1.0 / seen);
    return new BurstFloor(dc, Math.max(0, energy / seen - dc.power()), seen);
  }

  /** Takes the DC out of chips that were sampled from {@code firstChip} on, where it is a tone. */
  void removeDc(Window window, CellClock clock, int firstChip, IqBuffer sampled) {
    double cyclesPerSample = -clock.offsetHz() / window.carrier().sampleRateHz();
    double firstIndex = window.indexOf(clock.positionOf(firstChip));
    IqBuffer tone = new IqBuffer(sampled.length());
    ComplexGain.fillWithTone(cyclesPerSample * (clock.positionOf(1) - clock.origin()), tone);
    dc.times(ComplexGain.polar(2 * Math.PI * cyclesPerSample * firstIndex))
        .times(-1)
        .addTimes(tone, 0, sampled, 0, sampled.length(), window.kernels());
  }

  /** How much of an error's power is the UE's own: what stands three deviations over the floor. */
  double excess(double errorPower) {
    double excess = errorPower - noise;
    double deviation = noise * Math.sqrt(1.0 / Math.max(chips, 1) + 1.0 / CHIPS);
    return excess > 3 * deviation ? excess : 0;
  }
}
