package utra.rx.uplink.fdd;

import java.util.List;
import java.util.stream.IntStream;
import utra.core.fdd.Preambles;
import utra.dsp.kernel.IqBuffer;

/** The preambles of one scrambling code, and their conjugates, by signature. */
record PreambleCodes(List<IqBuffer> chips, List<IqBuffer> conjugates) {
  static PreambleCodes of(int scramblingCode) {
    IqBuffer code = Preambles.chips(scramblingCode, 0);
    return new PreambleCodes(signed(code, 1), signed(code, -1));
  }

  private static List<IqBuffer> signed(IqBuffer code, int signOfQ) {
    return IntStream.range(0, Preambles.SIGNATURES)
        .mapToObj(signature -> signed(code, signature, signOfQ))
        .toList();
  }

  private static IqBuffer signed(IqBuffer code, int signature, int signOfQ) {
    IqBuffer chips = new IqBuffer(Preambles.CHIPS);
    for (int k = 0; k < Preambles.CHIPS; k++) {
      chips.re[k] = code.re[k] * Preambles.signature(signature, k);
      chips.im[k] = code.im[k] * Preambles.signature(signature, k) * signOfQ;
    }
    return chips;
  }
}
