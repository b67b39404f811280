package utra.tx.stage;

import java.util.OptionalDouble;

/**
 * How one run's signal is made of its cells.
 *
 * @param toneOffsetHz present if a tone is sent in their place
 * @param crestDb present if their peaks are lowered
 */
public record RunSignal(OptionalDouble toneOffsetHz, OptionalDouble crestDb, double backoffDb) {}
