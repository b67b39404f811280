package utra.lab.link;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import utra.core.air.ChipSource;
import utra.core.modes.AirInterfaces;
import utra.core.plan.Cycle;
import utra.dsp.kernel.IqBuffer;

/** Preambles in evenly spaced access slots, each with a random signature and delay. */
final class PreambleTrain implements ChipSource {
  private static final int A_FRAME = 4;

  /** It holds a preamble that is as late as any search allows. */
  static final int PERIOD_CHIPS = AirInterfaces.of(PreambleSweep.MODE).chipsPerFrame() / A_FRAME;

  record Sent(int signature, int delayChips) {}

  private final List<IqBuffer> bySignature;
  private final List<Sent> sent;

  PreambleTrain(List<IqBuffer> bySignature, int count, int spanChips, SplittableRandom random) {
    this.bySignature = bySignature;
    sent =
        Stream.generate(
                () -> new Sent(random.nextInt(bySignature.size()), random.nextInt(spanChips)))
            .limit(count)
            .toList();
  }

  Sent sent(int index) {
    return sent.get(index);
  }

  @Override
  public void frame(long frameCount, IqBuffer chips) {
    chips.clear(0, A_FRAME * PERIOD_CHIPS);
    for (int place = 0; place < A_FRAME; place++) {
      long index = frameCount * A_FRAME + place;
      if (index >= 0 && index < sent.size()) {
        Sent one = sent.get((int) index);
        IqBuffer preamble = bySignature.get(one.signature());
        preamble.copyTo(0, chips, place * PERIOD_CHIPS + one.delayChips(), preamble.length());
      }
    }
  }

  @Override
  public List<Cycle> cycles() {
    return List.of();
  }
}
