package utra.rx.result;

import java.util.List;

/** One hypothesis of a search, and how it ended. */
public interface Trial {
  /** How far a hypothesis got. */
  enum Outcome {
    /** It was not tested: a cell that was found rules out its carrier, or its order of I and Q. */
    RULED_OUT,
    NO_CANDIDATE,
    /** No candidate passed the proof. */
    NOT_CONFIRMED,
    /** What passed is an image, a copy or a residue of a cell that was found. */
    GHOST,
    CELLS
  }

  /** Where in the input its dwell ends. */
  double signalSeconds();

  /** Mode, carrier, order of I and Q, method and offsets, in words for people. */
  String hypothesis();

  Outcome outcome();

  /** The numbers of the cells that it found. */
  List<Integer> cells();
}
