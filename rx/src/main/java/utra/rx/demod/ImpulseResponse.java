package utra.rx.demod;

import java.util.OptionalInt;

/**
 * A radio channel in one slot.
 *
 * @param antenna from 0
 * @param midamble in TDD, the one that shows it
 * @param gains the real and imaginary parts of each delay in turn
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ImpulseResponse(
    int antenna, OptionalInt midamble, float[] delaysChips, float[] gains) {}
