package utra.rx.measure.modulation;

import utra.dsp.kernel.IqBuffer;

/**
 * The carrier of one slot, by least squares.
 *
 * @param hz from the centre of the input
 * @param varianceHz2 that which the slot's own error gives it
 */
public record SlotFrequency(double hz, double varianceHz2) {
  /**
   * One step from a rougher fit. Each chip's error counts by its own leverage, so the variance also
   * holds where the signal or the error fills only a part of the slot.
   *
   * @param error what the chips hold beyond the model, once {@code roughHz} is taken off them
   */
  public static SlotFrequency of(
      double roughHz, double chipRateHz, IqBuffer model, IqBuffer error) {
    double energy = Double.MIN_NORMAL;
    double moment = 0;
    for (int i = 0; i < model.length(); i++) {
      energy += model.power(i);
      moment += i * (double) model.power(i);
    }
    double middle = moment / energy;
    double inertia = Double.MIN_NORMAL;
    double slope = 0;
    double scatter = 0;
    for (int i = 0; i < model.length(); i++) {
      double arm = i - middle;
      double term = arm * (error.im[i] * model.re[i] - error.re[i] * model.im[i]);
      inertia += arm * arm * model.power(i);
      slope += term;
      scatter += term * term;
    }
    double toHz = chipRateHz / (2 * Math.PI) / inertia;
    return new SlotFrequency(roughHz + toHz * slope, toHz * toHz * scatter);
  }
}
