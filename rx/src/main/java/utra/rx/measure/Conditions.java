package utra.rx.measure;

import java.util.OptionalDouble;
import utra.rx.result.BaseStationClass;

/**
 * What the user states about the set-up.
 *
 * @param lockedReference whether the recorder's frequency reference is true, or the transmitter's
 * @param powerDbm the transmitter's output power; in TDD, during its active slots
 * @param fullScaleDbm the transmitter's power that 0 dBFS stands for
 * @param testLimits whether limits include the test tolerance
 */
public record Conditions(
    boolean lockedReference,
    OptionalDouble powerDbm,
    OptionalDouble fullScaleDbm,
    BaseStationClass stationClass,
    boolean testLimits) {}
