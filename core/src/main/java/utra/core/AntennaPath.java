package utra.core;

/**
 * One fixed path from a transmit antenna to the output, for every cell. Paths are never normalised.
 *
 * @param antenna 1 or 2
 * @param delayChips from 0 to {@value #MAX_DELAY_CHIPS}, and any fraction of a chip
 */
public record AntennaPath(int antenna, double delayChips, double powerDb, double phaseDegrees) {
  public static final int MAX_DELAY_CHIPS = 2560;
}
