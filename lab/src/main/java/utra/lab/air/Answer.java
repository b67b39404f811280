package utra.lab.air;

import java.util.Optional;
import utra.core.Sfn;

/** What became of a control line. */
public sealed interface Answer {
  String line();

  /**
   * It takes effect at the start of a frame.
   *
   * @param frame counted from the run's first
   * @param level the new level, if the line set one on a radio
   */
  record Accepted(String line, Sfn sfn, long frame, Optional<Level> level) implements Answer {}

  /** It changed nothing. */
  record Refused(String line, String problem, String cure) implements Answer {}
}
