package utra.core.tdd;

import java.util.List;
import java.util.OptionalInt;
import utra.core.UtraException;
import utra.core.plan.NamedPart;
import utra.core.rrc.RadioElements;

/** The differences between the TDD options, for the planner that they share. It is immutable. */
public interface TddRules {
  FrameStructure frame();

  BeaconRules beacon();

  MidambleRules midambles();

  /** Such as "TS 25.221 5.6.1". */
  String clause(Clause topic);

  /** The refusal of TPC or SS on a channel that has none. */
  UtraException noCommands(NamedPart channel);

  /** Refuses a cell whose own settings the option does not allow. */
  void checkCell(TddCell cell);

  /** The same for a channel whose codes and TFCI have passed the shared rules. */
  void checkChannel(TddChannel channel, TddCell cell);

  /** The TTIs that the channel's transport channels may have (TS 25.222 4.2). */
  default List<Integer> ttisMs(TddChannel channel) {
    return List.of(10, 20, 40, 80);
  }

  /** Checks a time slot's settings against the channels that have a code in it. */
  SlotSetup setUp(TddSlot settings, TddCell cell, List<TddChannel> channels);

  /** With {@code control}, that of the code that carries the TFCI and the commands. */
  SlotFormat format(TddChannel channel, SlotSetup slot, int sf, boolean control, int subFrame);

  /** The power of j that turns the data of code k, from 1. */
  int multiplierTurns(int sf, int k);

  /** Whether the TFCI is on a slot's lowest p, or else on its first allocated code. */
  boolean tfciOnLowestCode();

  PichProcessor pichProcessor(TddChannel.Pich pich);

  /** Empty in an option that has no SCH. */
  default OptionalInt schCase(TddCell cell) {
    return OptionalInt.empty();
  }

  /** The one that a search needs comes first. */
  List<SyncChannel> syncChannels(TddCell cell);

  /** Each stand-in and guess that the signal rests on. */
  List<String> warnings(TddCell cell, List<PlannedChannel> plans, List<SlotSetup> slots);

  /** The cell's branches of its system information. */
  RadioElements elements(TddCell cell);
}
