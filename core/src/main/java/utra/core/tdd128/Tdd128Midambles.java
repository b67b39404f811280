package utra.core.tdd128;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import utra.core.tdd.BurstAssembler;
import utra.core.tdd.BurstGeometry;
import utra.core.tdd.CellParameter;
import utra.core.tdd.MidambleChoice;
import utra.core.tdd.MidambleRules;
import utra.core.tdd.SlotRules;
import utra.core.tdd.TddChannel;
import utra.dsp.kernel.IqBuffer;

/** How the midambles are allocated (TS 25.221 5A.6). The trees of Annex AA.2 are unconfirmed. */
final class Tdd128Midambles implements MidambleRules {
  private static final int LEAVES = BurstAssembler.SPREADING_FACTOR;

  private final PilotPhases pilots;

  Tdd128Midambles(PilotPhases pilots) {
    this.pilots = pilots;
  }

  @Override
  public IqBuffer basicCode(BurstGeometry geometry, CellParameter parameter) {
    return pilots.rotated(BasicMidambles.basicCode(parameter));
  }

  @Override
  public List<Integer> shifts(int k) {
    return IntStream.rangeClosed(1, k).boxed().toList();
  }

  @Override
  public boolean isReservedByBeacon(int midamble) {
    return midamble <= 2;
  }

  /**
   * The midambles share the tree evenly. The irregular trees of K = 6, 10, 12 and 14 are not known.
   */
  @Override
  public OptionalInt byDefault(int k, int sf, int code) {
    return isRegular(k)
        ? OptionalInt.of(1 + SlotRules.firstLeaf(sf, code) * k / LEAVES)
        : OptionalInt.empty();
  }

  @Override
  public boolean isSecondary(int k, int sf, int code) {
    return isRegular(k) && SlotRules.firstLeaf(sf, code) % (LEAVES / k) != 0;
  }

  @Override
  public Optional<MidambleChoice> ofPrach(TddChannel.Prach channel, TddChannel.Code code) {
    return Optional.empty();
  }

  private static boolean isRegular(int k) {
    return LEAVES % k == 0;
  }
}
