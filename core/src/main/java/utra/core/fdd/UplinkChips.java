package utra.core.fdd;

import utra.core.air.CellPowers;
import utra.dsp.kernel.IqBuffer;

/** Makes the chips of one uplink channel. It allocates nothing, and is for one thread. */
interface UplinkChips {
  /** Adds the part that lies in the P-CCPCH's frame of this count. */
  void addTo(long frameCount, float gain, CellPowers powers, IqBuffer chips);
}
