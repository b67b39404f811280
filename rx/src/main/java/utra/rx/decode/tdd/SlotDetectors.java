package utra.rx.decode.tdd;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import utra.core.tdd.CellLayout;
import utra.core.tdd.PlannedBurst;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.dsp.stream.Cores;
import utra.rx.demod.ImpulseResponse;
import utra.rx.demod.tdd.ReceiverRules;
import utra.rx.demod.tdd.SlotChips;
import utra.rx.demod.tdd.SlotClock;
import utra.rx.demod.tdd.SlotGrid;
import utra.rx.demod.tdd.SlotReceiver;
import utra.rx.demod.tdd.SlotReceiver.Received;
import utra.rx.front.Window;

/**
 * Detects a cell's slots on all cores. One thread takes all slots of a time slot, in their order,
 * since an estimate may lean on those before it.
 */
final class SlotDetectors {
  /** For what needs a whole frame's slots, in the caller's thread. */
  final Tools own;

  private final SlotGrid grid;
  private final Cores<Tools> cores;
  private final boolean listening;
  private long round;

  /** One thread's receiver, which works on what is loaded into the chips. */
  static final class Tools {
    final SlotChips chips;
    final SlotReceiver receiver;

    /** Used again in each round, since new arrays would not be in a cache. */
    private final List<IqBuffer> symbols = new ArrayList<>();

    private int symbolsInUse;
    private long round;

    Tools(SlotChips chips, SlotReceiver receiver) {
      this.chips = chips;
      this.receiver = receiver;
    }

    private void enter(long newRound) {
      symbolsInUse = newRound == round ? symbolsInUse : 0;
      round = newRound;
    }

    private IqBuffer room(int length) {
      if (symbolsInUse == symbols.size()) {
        symbols.add(new IqBuffer(length));
      } else if (symbols.get(symbolsInUse).length() != length) {
        symbols.set(symbolsInUse, new IqBuffer(length));
      }
      return symbols.get(symbolsInUse++);
    }
  }

  /** A slot, and the bursts that it holds. */
  record Slot(long number, long frameCount, List<PlannedBurst> bursts) {}

  /** The channel of a slot's bursts, with the name of one that owns it. */
  record Estimate(Optional<String> owner, ImpulseResponse response) {}

  /**
   * What a slot held.
   *
   * @param estimates only for a listener
   */
  record Detected(Slot slot, List<Received> bursts, List<Estimate> estimates) {}

  SlotDetectors(CellLayout layout, ReceiverRules rules, boolean listening, Kernels kernels) {
    this.listening = listening;
    grid = rules.grid();
    Supplier<SlotChips> newChips = () -> new SlotChips(grid, layout.rules().midambles(), kernels);
    SlotChips chips = newChips.get();
    SlotReceiver receiver = new SlotReceiver(layout, rules, chips, kernels);
    own = new Tools(chips, receiver);
    cores =
        new Cores<>(
            () -> {
              SlotChips others = newChips.get();
              return new Tools(others, receiver.twin(others, kernels));
            });
  }

  /** By the slots' numbers. Their symbols hold until the next call. */
  Map<Long, Detected> detect(Window window, SlotClock.Place place, List<Slot> slots) {
    round++;
    Map<Integer, List<Slot>> byTimeSlot = new TreeMap<>();
    for (Slot slot : slots) {
      byTimeSlot.computeIfAbsent(grid.slotOf(slot.number), any -> new ArrayList<>()).add(slot);
    }
    Map<Long, Detected> detected = new HashMap<>();
    for (List<Detected> run :
        cores.map(
            List.copyOf(byTimeSlot.values()), (tools, run) -> detect(tools, window, place, run))) {
      run.forEach(one -> detected.put(one.slot.number, one));
    }
    return detected;
  }

  /** One that was kept. Its symbols hold until the next such slot. */
  Detected detect(SlotChips.Kept kept, Slot slot) {
    own.chips.load(kept);
    own.symbolsInUse = 0;
    return detectLoaded(own, slot);
  }

  private List<Detected> detect(Tools tools, Window window, SlotClock.Place place, List<Slot> run) {
    tools.enter(round);
    List<Detected> detected = new ArrayList<>();
    for (Slot slot : run) {
      tools.chips.load(window, place, slot.number);
      detected.add(detectLoaded(tools, slot));
    }
    return detected;
  }

  private Detected detectLoaded(Tools tools, Slot slot) {
    List<Received> bursts = new ArrayList<>();
    for (Received burst : tools.receiver.receive(slot.frameCount, slot.bursts)) {
      bursts.add(burst.copy(tools::room));
    }
    List<Estimate> estimates = new ArrayList<>();
    if (listening) {
      tools.receiver.estimates((owner, response) -> estimates.add(new Estimate(owner, response)));
    }
    return new Detected(slot, bursts, estimates);
  }
}
