package utra.rx.uplink.fdd;

import utra.rx.channel.ComplexGain;

/**
 * Tells the recorder's DC from the UE's leakage, by least squares over the latest slots. The first
 * stands still in the input; the second rotates with the UE's carrier, and follows its amplitude.
 */
final class OriginSplitter {
  /** A slot's weight falls by this in each later one, so that about 0.1 s counts. */
  private static final double MEMORY = 1 - 1.0 / 150;

  /** The carrier's mean falls to this once it has rotated half a cycle. Before, they are one. */
  private static final double MOST_COHERENCE = 2 / Math.PI;

  private double slots;
  private ComplexGain rotations = ComplexGain.ZERO;
  private double weight;
  private double leakageWeight;
  private ComplexGain overlap = ComplexGain.ZERO;
  private ComplexGain atCentre = ComplexGain.ZERO;
  private ComplexGain atCarrier = ComplexGain.ZERO;

  /**
   * The means of one slot's error, with no DC taken out.
   *
   * @param atCentre as it lies in the input
   * @param atCarrier with the carrier taken off
   * @param rotation what a DC of 1 adds to {@code atCarrier}
   * @param noise the power of the rest of the error
   */
  record Reading(ComplexGain atCentre, ComplexGain atCarrier, ComplexGain rotation, double noise) {}

  void add(UplinkSlotFit slot) {
    Reading reading = slot.origin();
    double trust = 1 / reading.noise();
    double scaled = trust * Math.sqrt(slot.power());
    slots = MEMORY * slots + 1;
    rotations = rotations.times(MEMORY).plus(reading.rotation());
    weight = MEMORY * weight + trust;
    leakageWeight = MEMORY * leakageWeight + trust * slot.power();
    overlap = overlap.times(MEMORY).plus(reading.rotation().times(scaled));
    atCentre = atCentre.times(MEMORY).plus(reading.atCentre().times(trust));
    atCarrier = atCarrier.times(MEMORY).plus(reading.atCarrier().times(scaled));
  }

  /** Zero while the two cannot be told apart, so that all of it then counts against the UE. */
  ComplexGain recorderDc() {
    if (Math.sqrt(rotations.power()) >= MOST_COHERENCE * slots) {
      return ComplexGain.ZERO;
    }
    return atCentre
        .times(leakageWeight)
        .plus(overlap.conjugate().times(atCarrier).times(-1))
        .times(1 / (weight * leakageWeight - overlap.power()));
  }
}
