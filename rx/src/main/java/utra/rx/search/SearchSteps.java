package utra.rx.search;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import utra.rx.cell.HeldCell;
import utra.rx.front.Capture;

/** A mode's plug-in for the search. An instance serves one search, in one thread at a time. */
public interface SearchSteps {
  /** What may be a cell. */
  interface Candidate {
    /** The proof, in what is left of the window by now. */
    Optional<? extends HeldCell> confirm();
  }

  Set<Hypothesis.Method> methods();

  /** Whether the likely offsets leave any out. Where all cost little more, they need not. */
  default boolean hasOtherOffsets() {
    return false;
  }

  /**
   * Where the input shows carriers of this chip rate, in the samples as recorded, within {@code
   * reachHz} of their centre; the strongest first.
   */
  List<Double> placesHz(Capture capture, double reachHz);

  /**
   * The likeliest first. Each is confirmed and cancelled before the stream is asked for the next,
   * so a costly step can wait to see whether it is needed.
   */
  Stream<Candidate> propose(Hypothesis hypothesis, CellScan scan);
}
