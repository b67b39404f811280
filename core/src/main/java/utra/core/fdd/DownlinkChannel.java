package utra.core.fdd;

import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;

import java.util.List;
import java.util.Optional;
import utra.core.coding.PhysicalCapacity;
import utra.core.coding.PhysicalLayout;
import utra.core.coding.PhysicalLayout.Positions;
import utra.core.fdd.FddSlotFormat.Use;
import utra.core.traffic.Cctrch;

/** A channel that the Node B sends: QPSK on codes of one spreading factor (TS 25.213 5.1). */
public sealed interface DownlinkChannel extends FddChannel
    permits AssociatedChannel,
        SignallingChannel,
        IndicatorChannel,
        PrimaryCpich,
        SecondaryCpich,
        FddPccpch,
        FddSccpch,
        FddDownlinkDpch,
        FractionalDpch,
        Ocns {

  /**
   * How a dedicated channel leaves the antennas.
   *
   * @param phaseReference {@link #PRIMARY_CPICH}, or the name of an S-CPICH
   */
  record Beam(boolean sttd, String phaseReference) {
    /** From antenna 1, over the whole cell. */
    public static final Beam CELL_WIDE = new Beam(false, PRIMARY_CPICH);
  }

  /** Its first channelisation code. Only a DPCH may have more. */
  int code();

  @Override
  default List<Integer> codes() {
    return List.of(code());
  }

  @Override
  default void check() {
    FddChannelRules.downlink(this);
  }

  /**
   * Whether time or a signature keeps it apart from an earlier channel of its scrambling code, so
   * that their codes may meet. It refuses one that could be kept apart so, but is not.
   */
  default boolean sharesCodesWith(FddChannel earlier) {
    return false;
  }

  /** What antenna 2 sends of it, with transmit diversity. */
  default Sttd secondAntenna() {
    return Sttd.withinSlots(format());
  }

  /** The share of a code's frame that its data fills, where that holds no DTX. */
  default double dataShare() {
    return (double) format().bits(Use.DATA) / format().slotBits();
  }

  @Override
  default List<List<PhysicalCapacity>> options() {
    FddSlotFormat format = format();
    int bits = SLOTS_PER_FRAME * format.bits(Use.DATA);
    return List.of(
        codes().stream().map(code -> new PhysicalCapacity(0, format.sf(), code, bits)).toList());
  }

  @Override
  default Optional<Cctrch> coding() {
    return payload() instanceof FddPayload.Coded coded
        ? Optional.of(coding(coded))
        : Optional.empty();
  }

  /** The chain that puts these transport channels on its codes. */
  default Cctrch coding(FddPayload.Coded coded) {
    int bits = SLOTS_PER_FRAME * format().bits(Use.DATA);
    Positions positions = coded.flexiblePositions() ? Positions.FLEXIBLE : Positions.FIXED;
    PhysicalLayout layout = new PhysicalLayout.FddDownlink(codes().size(), bits, positions);
    return Cctrch.of(coded.transport(), layout, origin());
  }

  @Override
  default byte[] pilots() {
    return format().downlinkPilots();
  }
}
