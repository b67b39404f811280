package utra.core.air;

/**
 * The levels at which the reference channels must reach a BLER of 1e-2 (TS 25.101 8, TS 25.102 8).
 *
 * @param rows one for each propagation, with Ior/Ioc and Ec/Ior in dB for each channel in turn
 * @param staticConfirmed whether the first row is confirmed; no other is
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record DemodulationLevels(double[][] rows, boolean staticConfirmed) {}
