package utra.rx.decode.tdd;

import java.util.Optional;
import utra.core.plan.CommandPattern.Command;
import utra.core.tdd.Modulation;
import utra.core.tdd.SlotFormat;

/**
 * One sub-frame's TPC and SS, summed over all the symbols that repeat them. Down is 000, up is 110
 * and hold is 011; QPSK sends the first two bits. These words are unconfirmed.
 */
final class SoftCommands {
  private final float[] ss = new float[Modulation.PSK8.bitsPerSymbol()];
  private float tpc;
  private boolean hasSs;
  private boolean hasTpc;

  /** {@code soft} holds the SS and then the TPC, positive for 0. */
  void add(SlotFormat format, float[] soft) {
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

  Optional<Command> tpc() {
    return hasTpc ? Optional.of(tpc < 0 ? Command.UP : Command.DOWN) : Optional.empty();
  }

  Optional<Command> ss() {
    float againstUp = ss[0] + ss[1];
    float againstHold = ss[1] + ss[2];
    Command notDown = againstUp < againstHold ? Command.UP : Command.HOLD;
    return hasSs
        ? Optional.of(Math.min(againstUp, againstHold) < 0 ? notDown : Command.DOWN)
        : Optional.empty();
  }
}
