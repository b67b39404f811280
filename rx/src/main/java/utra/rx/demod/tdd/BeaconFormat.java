package utra.rx.demod.tdd;

import java.util.List;
import java.util.function.BiFunction;
import utra.core.tdd.BurstGeometry;
import utra.core.tdd.CellParameter;
import utra.dsp.kernel.IqBuffer;

/**
 * What a beacon channel sends.
 *
 * @param codes k of each code c16(k); they share the midamble's power equally
 * @param midambles gives m(k) of a cell parameter
 * @param firstLeadChips how early a path may be, until the paths are known
 * @param blockSttd whether a second antenna shares the codes by Block STTD; if not, SCTD repeats
 *     the symbols on the next codes. Both are unconfirmed.
 * @param mayBeDiagonal whether some transmitters rotate the data by 45 degrees against the midamble
 */
public record BeaconFormat(
    BurstGeometry geometry,
    List<Integer> codes,
    BiFunction<CellParameter, Integer, IqBuffer> midambles,
    int firstLeadChips,
    boolean blockSttd,
    boolean mayBeDiagonal) {
  /** Of a beacon whose data lies on the axes. */
  public BeaconFormat(
      BurstGeometry geometry,
      List<Integer> codes,
      BiFunction<CellParameter, Integer, IqBuffer> midambles,
      int firstLeadChips,
      boolean blockSttd) {
    this(geometry, codes, midambles, firstLeadChips, blockSttd, false);
  }

  /** That of antenna 1. */
  public IqBuffer midamble(CellParameter parameter) {
    return midambles.apply(parameter, 1);
  }

  /** Antenna 2's part, as if it were a beacon of its own. */
  BeaconFormat ofSecondAntenna() {
    return new BeaconFormat(
        geometry,
        blockSttd ? codes : codes.stream().map(code -> code + codes.size()).toList(),
        (parameter, k) -> midambles.apply(parameter, k + 1),
        firstLeadChips,
        false,
        mayBeDiagonal);
  }
}
