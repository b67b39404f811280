package utra.rx.uplink;

import utra.core.Scenario;

/**
 * What the user, or our own cell, says of an uplink. None of it is ever searched for.
 *
 * @param cell the mode, and in TDD the cell with its edition, cycling and imported tables
 * @param scramblingCode in FDD, the number of the UE's code or of the preambles'
 * @param maxOffsetHz how far the carrier may lie from the centre
 * @param maxClockError of the recorder against the UE; 1e-6 is 1 ppm
 */
public record UplinkSettings(
    Scenario cell, int scramblingCode, Wanted wanted, double maxOffsetHz, double maxClockError) {
  /** What to listen for. */
  public enum Wanted {
    /** Random access alone, which is quick enough for a radio. */
    ACCESS,
    EVERYTHING
  }
}
