package utra.rx.search;

import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;
import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;

import java.util.List;
import java.util.SplittableRandom;
import utra.core.air.ChipSource;
import utra.core.code.Ovsf;
import utra.core.fdd.DownlinkScrambling;
import utra.core.plan.Cycle;
import utra.dsp.kernel.IqBuffer;

/**
 * An FDD cell with no SCH, at unit power. What the P-CPICH leaves is shared by a P-CCPCH of its
 * level and 16 codes of SF 128, all with random data.
 */
record PilotChips(int code, double pilotShare, Pccpch pccpch) implements ChipSource {
  enum Pccpch {
    NONE,
    WITH_GAPS,
    UNBROKEN
  }

  @Override
  public void frame(long frameCount, IqBuffer chips) {
    SplittableRandom random = new SplittableRandom(frameCount * 512 + code);
    IqBuffer sum = new IqBuffer(CHIPS_PER_FRAME);
    double rest = 1 - pilotShare;
    if (pccpch != Pccpch.NONE) {
      add(sum, Ovsf.code(256, 1), pilotShare, random);
      rest -= pilotShare;
    }
    for (int at = 0; pccpch == Pccpch.WITH_GAPS && at < CHIPS_PER_FRAME; at += CHIPS_PER_SLOT) {
      sum.clear(at, at + 256);
    }
    for (int i = 0; i < 16; i++) {
      add(sum, Ovsf.code(128, 2 + 7 * i + code % 7), rest / 16, random);
    }
    DownlinkScrambling.primary(code, 0, CHIPS_PER_FRAME, chips, 0);
    float pilot = (float) Math.sqrt(pilotShare / 4);
    for (int i = 0; i < CHIPS_PER_FRAME; i++) {
      float re = (sum.re[i] + pilot) * chips.re[i] - (sum.im[i] + pilot) * chips.im[i];
      chips.im[i] = (sum.re[i] + pilot) * chips.im[i] + (sum.im[i] + pilot) * chips.re[i];
      chips.re[i] = re;
    }
  }

  private static void add(IqBuffer sum, float[] spreading, double power, SplittableRandom random) {
    float level = (float) Math.sqrt(power / 4);
    for (int at = 0; at < CHIPS_PER_FRAME; at += spreading.length) {
      float re = random.nextBoolean() ? level : -level;
      float im = random.nextBoolean() ? level : -level;
      for (int i = 0; i < spreading.length; i++) {
        sum.re[at + i] += re * spreading[i];
        sum.im[at + i] += im * spreading[i];
      }
    }
  }

  @Override
  public List<Cycle> cycles() {
    return List.of();
  }
}
