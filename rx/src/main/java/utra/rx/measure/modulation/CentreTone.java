package utra.rx.measure.modulation;

import utra.rx.channel.ComplexGain;

/**
 * What a DC of full scale in the recording has become in a slot's aligned chips. The recorder's
 * faults rotate with it, and the transmitter's do not.
 *
 * @param first its value at the first chip
 */
public record CentreTone(ComplexGain first, double radiansPerChip) {}
