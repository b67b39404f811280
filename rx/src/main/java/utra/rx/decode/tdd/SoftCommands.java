package utra.rx.decode.tdd;

import java.util.Optional;
import utra.core.tdd.Modulation;
import utra.core.tdd.SlotFormat;

/**
 * One sub-frame's TPC and SS, summed over all the symbols that repeat them. Down is 000, up is 110
 * and hold is 011; QPSK sends the first two bits. These words are unconfirmed.
 */
public final class SoftCommands {
  private final float[] ss = new float[Modulation.PSK8.bitsPerSymbol()];
  private float tpc;
  private boolean hasSs;
  private boolean hasTpc;

  /** {@code soft} holds the SS and then the TPC, positive for 0. */
  public void add(SlotFormat format, float[] soft) {
    int width = format.modulation().bitsPerSymbol();
    for (int bit = 0; bit < format.ssBits(); bit++) {
      ss[bit % width] += soft[bit];
      hasSs = true;
    }
    for (int bit = format.ssBits(); bit < format.ssBits() + format.tpcBits(); bit += width) {
      tpc += soft[bit] + soft[bit + 1];
      hasTpc = true;
    }
  }

  public Optional<Boolean> tpcUp() {
    return hasTpc ? Optional.of(tpc < 0) : Optional.empty();
  }

  /** 1 for up, 0 for down, and - for hold. */
  public Optional<Character> ss() {
    float againstUp = ss[0] + ss[1];
    float againstHold = ss[1] + ss[2];
    char notDown = againstUp < againstHold ? '1' : '-';
    return hasSs
        ? Optional.of(Math.min(againstUp, againstHold) < 0 ? notDown : '0')
        : Optional.empty();
  }
}
