package utra.core.tdd128;

import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * How another transmitter's pilots differ from ours. Only phases against each other can be seen, so
 * data that is rotated one way is modelled by pilots that are rotated the other.
 *
 * @param syncDlReversed whether chip i of the SYNC-DL is rotated by (-j)^i
 * @param dataDegrees how far the data is rotated against the midamble
 */
public record PilotPhases(boolean syncDlReversed, int dataDegrees) {
  public static final PilotPhases OURS = new PilotPhases(false, 0);

  /** It may return its argument. */
  IqBuffer rotated(IqBuffer pilot) {
    if (dataDegrees == 0) {
      return pilot;
    }
    double radians = Math.toRadians(-dataDegrees);
    IqBuffer chips = new IqBuffer(pilot.length());
    pilot.addTo(
        (float) Math.cos(radians),
        (float) Math.sin(radians),
        chips,
        0,
        chips.length(),
        Kernels.scalar());
    return chips;
  }

  IqBuffer syncDl(IqBuffer ours) {
    return rotated(syncDlReversed ? SyncDl.reversed(ours) : ours);
  }
}
