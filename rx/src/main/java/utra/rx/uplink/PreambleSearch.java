package utra.rx.uplink;

import java.util.List;
import java.util.Optional;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.CellClock;
import utra.rx.front.Window;

/** A base station's search of one access slot, whose timing it knows. For one thread. */
public interface PreambleSearch {
  /** {@code clock} has the preamble's chip 0. */
  record Found(int signature, CellClock clock) {}

  /** What a mode with preambles offers. */
  interface Factory {
    /** The chips of each signature, which all have one length. */
    List<IqBuffer> preambles(int scramblingCode);

    /** It tries every half chip of the span, and noise passes with at most that chance. */
    PreambleSearch create(int scramblingCode, int spanChips, double falseAlarm);
  }

  /** The strongest preamble. The window holds one that starts at the clock, and the span. */
  Optional<Found> detect(Window window, CellClock earliest);
}
