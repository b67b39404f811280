package utra.rx.uplink.fdd;

import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import utra.rx.uplink.MeasuredSlot;
import utra.rx.uplink.UplinkCode;

/**
 * Holds slots until their frame ends, and then names their codes alike. A slot whose bits happen to
 * come in equal or opposite pairs is exactly a child code's, but an SF holds for a whole frame.
 */
final class FrameVote {
  private final Consumer<MeasuredSlot> listener;
  private final List<MeasuredSlot> slots = new ArrayList<>();

  FrameVote(Consumer<MeasuredSlot> listener) {
    this.listener = listener;
  }

  void add(MeasuredSlot slot) {
    slots.add(slot);
    if (slot.number().orElseThrow() == SLOTS_PER_FRAME - 1) {
      flush();
    }
  }

  void flush() {
    for (MeasuredSlot slot : slots) {
      listener.accept(
          new MeasuredSlot(
              slot.startSeconds(),
              slot.seconds(),
              slot.number(),
              slot.power(),
              slot.modulation(),
              slot.phaseJumpDegrees(),
              slot.codes().stream().map(code -> voted(code, slot)).toList()));
    }
    slots.clear();
  }

  /** The code or ancestor that most slots have. An ancestor holds no other code of the slot. */
  private UplinkCode voted(UplinkCode code, MeasuredSlot slot) {
    UplinkCode best = code;
    int most = votes(code);
    for (UplinkCode above = parent(code);
        above.sf() > 1 && 2 * most <= slots.size() && codesUnder(above, slot) == 1;
        above = parent(above)) {
      int votes = votes(above);
      if (votes >= most) {
        most = votes;
        best = above;
      }
    }
    return best;
  }

  private int votes(UplinkCode code) {
    int votes = 0;
    for (MeasuredSlot slot : slots) {
      for (UplinkCode other : slot.codes()) {
        votes += other.sf() == code.sf() && covers(code, other) ? 1 : 0;
      }
    }
    return votes;
  }

  private static long codesUnder(UplinkCode code, MeasuredSlot slot) {
    return slot.codes().stream().filter(other -> covers(code, other)).count();
  }

  private static boolean covers(UplinkCode code, UplinkCode other) {
    return other.branch() == code.branch()
        && other.sf() >= code.sf()
        && other.code() / (other.sf() / code.sf()) == code.code();
  }

  private static UplinkCode parent(UplinkCode code) {
    return new UplinkCode(
        code.sf() / 2, code.code() / 2, code.branch(), code.share(), code.midamble());
  }
}
