package utra.rx.measure.tdd;

import java.util.Optional;

/**
 * What one slot turned out to hold. Powers are against full scale, and times are true ones.
 *
 * @param hasMidamble whether one of the cell's is there
 * @param burst empty if there is none, or if what it sent cannot be told
 * @param tracksEchoes whether the cell's beacons showed several paths in the slot's window
 */
record SlotOutcome(
    long number,
    double fromSeconds,
    double toSeconds,
    boolean hasMidamble,
    Optional<MeasuredBurst> burst,
    double power,
    BurstEnds ends,
    boolean tracksEchoes) {}
