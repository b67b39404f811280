package utra.core.tdd;

import static utra.core.air.Checks.requireInRange;

import utra.core.Sfn;

/** The cell parameter of TS 25.223 7.3, which selects the scrambling code and basic midambles. */
public record CellParameter(int value) {
  public static final int COUNT = 128;
  public static final int PER_CODE_GROUP = 4;
  public static final int CODE_GROUPS = COUNT / PER_CODE_GROUP;

  public CellParameter {
    requireInRange("cell parameter", value, 0, COUNT - 1);
  }

  public int codeGroup() {
    return value / PER_CODE_GROUP;
  }

  /** A cell alternates between the two parameters of a pair, frame by frame. */
  public CellParameter inFrame(Sfn sfn) {
    return sfn.isOdd() ? new CellParameter(value ^ 1) : this;
  }
}
