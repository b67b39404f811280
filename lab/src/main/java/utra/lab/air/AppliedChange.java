package utra.lab.air;

import java.util.List;
import java.util.Optional;
import utra.core.Sfn;

/**
 * When a command takes effect: at the start of a frame.
 *
 * @param frame counted from the run's first
 * @param level the new level, if the command set one on a radio
 * @param warnings those that the same setting draws at the start of a run
 */
public record AppliedChange(Sfn sfn, long frame, Optional<Level> level, List<String> warnings) {}
