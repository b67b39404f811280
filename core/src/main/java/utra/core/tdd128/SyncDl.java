package utra.core.tdd128;

import java.util.List;
import utra.core.air.CodeTables;
import utra.core.tdd.ComplexCode;
import utra.dsp.kernel.IqBuffer;

/** The SYNC-DL codes of TS 25.223 Annex AA.1, one for each code group, and their phases. */
public final class SyncDl {
  public static final int CHIPS = 64;

  /** The sub-frames of a phase pattern. The first is that of an even SFN. */
  public static final int PATTERN_SUB_FRAMES = 4;

  private static final List<String> ROWS = CodeTables.rows(SyncDl.class, "sync-dl.txt");

  private SyncDl() {}

  /** What the phases against m(1) of TS0 say of the next four sub-frames. */
  public enum Phases {
    /** They carry the P-CCPCH. */
    S1,
    /** They do not. */
    S2;

    private static final int[][] DEGREES = {{135, 45, 225, 135}, {315, 225, 315, 45}};

    /** In sub-frame 0 to 3 of the pattern. */
    public double radians(int subFrame) {
      return Math.toRadians(DEGREES[this == S1 ? 0 : 1][subFrame]);
    }
  }

  /**
   * A new buffer of chips of magnitude 1. That chip i is turned by j^i, and not by (-j)^i, is
   * unconfirmed.
   */
  public static IqBuffer code(int codeGroup) {
    return ComplexCode.of(CodeTables.binaryCode(ROWS.get(codeGroup)));
  }

  /** A new buffer in which chip i, from 1, is turned by (-j)^i in place of j^i. */
  public static IqBuffer reversed(IqBuffer code) {
    IqBuffer chips = code.copy(0, CHIPS);
    for (int i = 0; i < CHIPS; i += 2) {
      chips.re[i] = -chips.re[i];
      chips.im[i] = -chips.im[i];
    }
    return chips;
  }

  /** A new buffer with the code as it is sent in sub-frame 0 to 3 of a pattern. */
  public static IqBuffer modulated(int codeGroup, Phases phases, int subFrame) {
    IqBuffer chips = code(codeGroup);
    float cos = (float) Math.cos(phases.radians(subFrame));
    float sin = (float) Math.sin(phases.radians(subFrame));
    for (int i = 0; i < CHIPS; i++) {
      float re = chips.re[i];
      chips.re[i] = re * cos - chips.im[i] * sin;
      chips.im[i] = re * sin + chips.im[i] * cos;
    }
    return chips;
  }
}
