package utra.core.tdd;

import java.util.List;
import java.util.stream.IntStream;
import utra.core.plan.TransportChannel;
import utra.core.tdd.TddChannel.Code;

/**
 * What makes a beacon in one option. The P-CCPCH is one.
 *
 * @param codes it has SF 16 codes 1 to this, which share the reference power
 * @param diversityOffset how far above those the second antenna's codes lie
 * @param blockSttd whether the P-CCPCH's diversity is that, or else SCTD
 * @param bch what the P-CCPCH carries by default
 */
public record BeaconRules(int codes, int diversityOffset, boolean blockSttd, TransportChannel bch) {
  /** Whether a code of a beacon slot is the beacon's. */
  public boolean has(int sf, int code) {
    return sf == BurstAssembler.SPREADING_FACTOR && code <= codes;
  }

  /** The beacon's codes. */
  public List<Code> codesIn(int slot) {
    return IntStream.rangeClosed(1, codes)
        .mapToObj(code -> new Code(slot, BurstAssembler.SPREADING_FACTOR, code))
        .toList();
  }
}
