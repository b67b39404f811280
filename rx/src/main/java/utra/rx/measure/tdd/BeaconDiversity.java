package utra.rx.measure.tdd;

import java.util.ArrayList;
import java.util.List;
import utra.core.tdd.TddRules;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ComplexGain;
import utra.rx.result.CodeModulation;

/**
 * One way in which a second antenna sends the beacon, beside m(2) (TS 25.221 5.5.2): the same
 * symbols on the same codes or, in SCTD, on others; or Block STTD.
 *
 * @param codeOffset how far above the beacon's codes the second antenna's lie
 */
record BeaconDiversity(TddRules rules, int codeOffset, boolean blockSttd) {
  private static final int SF = DataChips.SF;

  /** Each antenna's codes, which have a power of 1 together. */
  record Codes(List<DecidedCode> first, List<DecidedCode> second) {}

  /** Without an SCH, the edition is unknown, so a beacon of one code may have any of them. */
  static List<BeaconDiversity> allOf(TddRules rules) {
    List<BeaconDiversity> all = new ArrayList<>();
    all.add(new BeaconDiversity(rules, rules.beacon().diversityOffset(), false));
    if (rules.beacon().codes() == 1) {
      all.add(new BeaconDiversity(rules, 0, false));
      all.add(new BeaconDiversity(rules, 0, true));
    }
    return all.stream().distinct().toList();
  }

  /**
   * Decides the symbols from both antennas' chips together.
   *
   * @param secondWeight the second antenna's beacon power against the first's, each at a scale at
   *     which its beacon has a power of 1
   */
  Codes decide(DataChips first, DataChips second, double secondWeight, Kernels kernels) {
    Codes codes = new Codes(new ArrayList<>(), new ArrayList<>());
    int count = rules.beacon().codes();
    for (int code = 1; code <= count; code++) {
      int twin = code + codeOffset;
      int turns = rules.multiplierTurns(SF, twin) - rules.multiplierTurns(SF, code);
      IqBuffer both = first.despread(SF, code);
      IqBuffer other = second.despread(SF, twin);
      ChipSums.add(
          blockSttd ? sttd(other, -1) : rotated(other, -turns, kernels),
          secondWeight,
          both,
          0,
          kernels);
      DecidedCode decided =
          DecidedCode.nearest(SF, code, CodeModulation.QPSK, both, kernels)
              .at(1 / Math.sqrt(count));
      IqBuffer points =
          blockSttd ? sttd(decided.points(), 1) : rotated(decided.points(), turns, kernels);
      codes.first().add(decided);
      codes
          .second()
          .add(new DecidedCode(SF, twin, CodeModulation.QPSK, points, decided.amplitude(), 0));
    }
    return codes;
  }

  private static IqBuffer rotated(IqBuffer symbols, int turns, Kernels kernels) {
    IqBuffer out = new IqBuffer(symbols.length());
    ComplexGain.polar(turns * Math.PI / 2).addTimes(symbols, 0, out, 0, out.length(), kernels);
    return out;
  }

  /**
   * {@link BlockSttd} on symbols: each field's halves A, B become -conj B, conj A. A sign of -1
   * undoes it.
   */
  private static IqBuffer sttd(IqBuffer symbols, int sign) {
    IqBuffer out = symbols.copy(0, symbols.length());
    int field = symbols.length() / 2;
    int half = field / 2;
    for (int start = 1; start < symbols.length(); start += field) {
      for (int a = start; a < start + half; a++) {
        ComplexGain.at(symbols, a + half).conjugate().times(-sign).put(out, a);
        ComplexGain.at(symbols, a).conjugate().times(sign).put(out, a + half);
      }
    }
    return out;
  }
}
