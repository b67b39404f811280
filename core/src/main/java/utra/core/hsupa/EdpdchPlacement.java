package utra.core.hsupa;

import java.util.List;
import java.util.stream.IntStream;
import utra.core.code.BranchCode;

/**
 * What else a UE is configured with, as far as that settles the codes and branches of its E-DPDCHs
 * (TS 25.213 4.3.1.2.3, and Tables 1C and 1E).
 */
public enum EdpdchPlacement {
  NO_DPDCH,
  DPDCH,
  DPDCH_AND_HSDPA;

  public static EdpdchPlacement of(int dpdchs, boolean hsdpa) {
    if (dpdchs == 0) {
      return NO_DPDCH;
    }
    return hsdpa ? DPDCH_AND_HSDPA : DPDCH;
  }

  /** Table 0: beside a DPDCH there are two E-DPDCHs at most. */
  public EdchCodeSet greatestSet() {
    return this == NO_DPDCH ? EdchCodeSet.TWO_SF2_TWO_SF4 : EdchCodeSet.TWO_SF2;
  }

  /** Of E-DPDCH 1, 2 and so on, for a set up to {@link #greatestSet}. */
  public List<BranchCode> codes(EdchCodeSet set) {
    return IntStream.range(0, set.sfs().size()).mapToObj(k -> code(k, set.sfs().get(k))).toList();
  }

  private BranchCode code(int k, int sf) {
    int code = this == NO_DPDCH ? Math.max(1, sf / 4) : sf / 2;
    return new BranchCode(sf, code, k % 2 == (this == DPDCH ? 0 : 1));
  }
}
