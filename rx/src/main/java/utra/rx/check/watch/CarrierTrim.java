package utra.rx.check.watch;

import java.util.List;
import utra.dsp.kernel.IqBuffer;
import utra.rx.front.Window;

/**
 * How far a cell's carrier lies from its clock's, by the rotation within its beacon slots once the
 * other cells are taken out. Beside another cell, a TDD clock can be a whole cycle a frame out.
 *
 * @param deviationHz what the noise makes it err by
 */
record CarrierTrim(double offsetHz, double deviationHz) {
  private static final int MOST_SLOTS = 3;

  /** A slot, less its guard period, holds so many snapshots. */
  private static final int SNAPSHOTS_A_SLOT = 4;

  /** The snapshots are at beacons. The deviation is infinite if no slot of theirs is whole. */
  static CarrierTrim of(
      Window window, WatchedCell cell, List<SiteSnapshot> beacons, Canceller canceller) {
    double rotation = 0;
    double weight = 0;
    double noise = 0;
    int step = (beacons.size() + MOST_SLOTS - 1) / MOST_SLOTS;
    for (int i = step / 2; i < beacons.size(); i += step) {
      WatchedCell.Visit visit = beacons.get(i).visit();
      long first = visit.frame() * cell.frameChips + visit.site().slotStartChip();
      Snippet slot =
          Snippet.of(window, cell.clock(), first, SNAPSHOTS_A_SLOT * cell.snapshotChips());
      List<Arrival> arrivals =
          slot.isInWindow() && canceller.isSound(slot) ? canceller.arrivals(slot, 0) : List.of();
      for (Arrival own : arrivals) {
        if (own.cell().equals(cell) && own.antenna() == 0) {
          SnippetFit fit = new SnippetFit(slot, arrivals);
          IqBuffer ramped = ramped(fit.through(own));
          double energy = SnippetFit.product(ramped, ramped, window.kernels()).re();
          rotation += SnippetFit.product(fit.residue(), ramped, window.kernels()).im();
          weight += energy;
          noise += energy * Window.SAMPLES_PER_CHIP * fit.residuePower() / 2;
        }
      }
    }
    double hzARadian = window.carrier().sampleRateHz() / (2 * Math.PI);
    return weight > 0
        ? new CarrierTrim(hzARadian * rotation / weight, hzARadian * Math.sqrt(noise) / weight)
        : new CarrierTrim(0, Double.POSITIVE_INFINITY);
  }

  /** Each sample times its distance from the centre of their energy. */
  private static IqBuffer ramped(IqBuffer samples) {
    double energy = Float.MIN_NORMAL;
    double moment = 0;
    for (int i = 0; i < samples.length(); i++) {
      energy += samples.power(i);
      moment += (double) i * samples.power(i);
    }
    float centre = (float) (moment / energy);
    for (int i = 0; i < samples.length(); i++) {
      samples.re[i] *= i - centre;
      samples.im[i] *= i - centre;
    }
    return samples;
  }
}
