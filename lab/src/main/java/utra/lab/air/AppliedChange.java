package utra.lab.air;

import java.util.Optional;
import utra.core.Sfn;

/**
 * When a command takes effect: at the start of a frame.
 *
 * @param frame counted from the run's first
 * @param level the new level, if the command set one on a radio
 */
public record AppliedChange(Sfn sfn, long frame, Optional<Level> level) {}
