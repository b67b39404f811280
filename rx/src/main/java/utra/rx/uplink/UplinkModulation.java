package utra.rx.uplink;

import java.util.OptionalDouble;

/**
 * The quality of one slot or burst, through the RRC filter and without its transients.
 *
 * @param evm 0.01 is 1 %, with timing, carrier, phase and gain fitted and no equaliser
 * @param frequencyHz of the carrier, against the centre of the input
 * @param originOffsetDb the carrier's leakage against the signal
 */
public record UplinkModulation(
    double evm,
    double frequencyHz,
    OptionalDouble peakCodeDomainErrorDb,
    OptionalDouble originOffsetDb) {}
