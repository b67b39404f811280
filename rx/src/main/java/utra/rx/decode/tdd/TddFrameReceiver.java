package utra.rx.decode.tdd;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import utra.core.tdd.CellLayout;
import utra.core.tdd.PlannedBurst;
import utra.core.tdd.PlannedChannel;
import utra.dsp.kernel.Kernels;
import utra.dsp.stream.Cores;
import utra.rx.decode.DecodeSettings;
import utra.rx.decode.FrameSink;
import utra.rx.decode.FrameTime;
import utra.rx.decode.SlotEstimate;
import utra.rx.decode.SoftFrame;
import utra.rx.decode.tdd.SlotDetectors.Detected;
import utra.rx.decode.tdd.SlotDetectors.Slot;
import utra.rx.demod.tdd.ReceiverRules;
import utra.rx.demod.tdd.SlotChips;
import utra.rx.demod.tdd.SlotClock;
import utra.rx.demod.tdd.SlotGrid;
import utra.rx.demod.tdd.SlotReceiver;
import utra.rx.demod.tdd.SlotReceiver.Received;
import utra.rx.front.Window;

/**
 * Takes a described cell's slots in their order, and gives each channel its whole frames. A slot
 * whose bursts follow a TFCI, or a PDSCH's UE, is kept to the end of its frame, when all that tells
 * them has come.
 */
public final class TddFrameReceiver {
  /** Enough to repay waking other cores, and few enough for their symbols to stay in a cache. */
  private static final int FRAMES_A_BATCH = Cores.count() == 1 ? 1 : 4;

  private final CellLayout layout;
  private final SlotGrid grid;
  private final long firstCount;
  private final Observer observer;
  private final SlotChips chips;
  private final SlotReceiver slots;
  private final SlotDetectors detectors;
  private final OptionDetector options;
  private final RecipientDetector recipients;
  private final SortedMap<Integer, FrameAssembler> channels = new TreeMap<>();
  private final List<SlotChips.Kept> kept = new ArrayList<>();
  private final List<SlotEstimate> estimates = new ArrayList<>();

  /** Sees each slot's bursts. */
  public interface Observer {
    void slot(long slotNumber, long frameCount, List<Received> bursts);
  }

  /** Slot 0 starts the frame {@code firstCount}. */
  public TddFrameReceiver(
      CellLayout layout,
      ReceiverRules rules,
      long firstCount,
      Observer observer,
      DecodeSettings settings,
      Kernels kernels) {
    this.layout = layout;
    this.firstCount = firstCount;
    this.observer = observer;
    boolean listening = settings.listener().isPresent();
    grid = rules.grid();
    detectors = new SlotDetectors(layout, rules, listening, kernels);
    chips = detectors.own.chips;
    slots = detectors.own.receiver;
    options = new OptionDetector(layout, chips, slots);
    recipients = new RecipientDetector(layout, chips);
    for (int i = 0; i < layout.channels().size(); i++) {
      PlannedChannel planned = layout.channels().get(i);
      if (planned.description().isPresent()) {
        channels.put(i, new FrameAssembler(i, planned, listening));
      }
    }
  }

  /** Takes the slots {@code from} up to {@code to}. */
  public void receive(Window window, SlotClock.Place place, long from, long to, FrameSink sink) {
    for (long first = from; first < to; ) {
      long end = endOfBatch(first, to);
      Map<Long, Detected> detected = detectors.detect(window, place, plainSlots(first, end));
      for (long number = first; number < end; number++) {
        Detected plain = detected.get(number);
        if (plain != null) {
          read(place, plain);
        } else if (waitsForFrame(number)) {
          kept.add(chips.keep(window, place, number));
        }
        endOf(place, number, sink);
      }
      first = end;
    }
  }

  /**
   * A kept slot is detected at its frame's end, and no later one of its time slot may be before.
   */
  private long endOfBatch(long first, long to) {
    Map<Integer, Long> keptInFrame = new HashMap<>();
    kept.forEach(slot -> keptInFrame.put(grid.slotOf(slot.number()), countOf(slot.number())));
    long most = Math.min(to, first + (long) FRAMES_A_BATCH * grid.slotsPerFrame());
    for (long number = first; number < most; number++) {
      if (waitsForFrame(number)) {
        keptInFrame.putIfAbsent(grid.slotOf(number), countOf(number));
      } else if (keptInFrame.getOrDefault(grid.slotOf(number), Long.MAX_VALUE) < countOf(number)) {
        return number;
      }
    }
    return most;
  }

  private List<Slot> plainSlots(long from, long to) {
    List<Slot> plain = new ArrayList<>();
    for (long number = from; number < to; number++) {
      if (!waitsForFrame(number)) {
        long count = countOf(number);
        List<PlannedBurst> bursts =
            layout.bursts(count, grid.placeInFrame(number), options::widest);
        if (!bursts.isEmpty()) {
          plain.add(new Slot(number, count, bursts));
        }
      }
    }
    return plain;
  }

  private boolean waitsForFrame(long slotNumber) {
    long count = countOf(slotNumber);
    int slot = grid.placeInFrame(slotNumber);
    return options.decides(count, slot) || recipients.decides(count, slot);
  }

  /** For a slot that is not in the input. */
  public void miss(SlotClock.Place place, long slotNumber, FrameSink sink) {
    layout.bursts(countOf(slotNumber), grid.placeInFrame(slotNumber), options::widest).stream()
        .map(burst -> channels.get(burst.channel()))
        .filter(Objects::nonNull)
        .forEach(FrameAssembler::miss);
    endOf(place, slotNumber, sink);
  }

  public long countOf(long slotNumber) {
    return firstCount + grid.frameOf(slotNumber);
  }

  private void endOf(SlotClock.Place place, long slotNumber, FrameSink sink) {
    if (grid.placeInFrame(slotNumber) < grid.slotsPerFrame() - 1) {
      return;
    }
    long count = countOf(slotNumber);
    Map<Integer, OptionDetector.Decision> decided = options.decide(count, kept);
    ReceivedOptions received =
        new ReceivedOptions(layout, options, decided, recipients.decide(count, kept));
    for (SlotChips.Kept slot : kept) {
      List<PlannedBurst> bursts = layout.bursts(count, grid.placeInFrame(slot.number()), received);
      if (!bursts.isEmpty()) {
        read(slot.place(), detectors.detect(slot, new Slot(slot.number(), count, bursts)));
      }
    }
    decided.forEach(
        (channel, decision) ->
            decision.doubted().ifPresent(option -> readDoubted(count, channel, option, received)));
    kept.clear();
    estimates.sort(Comparator.comparingInt(SlotEstimate::slot));
    estimates.forEach(sink::estimate);
    estimates.clear();
    FrameTime time = timeOf(place, slotNumber + 1 - grid.slotsPerFrame());
    List<SoftFrame> frames = new ArrayList<>();
    channels.forEach((index, channel) -> channel.end(time, received).ifPresent(frames::add));
    sink.frames(frames);
  }

  private void read(SlotClock.Place place, Detected detected) {
    long number = detected.slot().number();
    observer.slot(number, detected.slot().frameCount(), detected.bursts());
    for (Received burst : detected.bursts()) {
      FrameAssembler channel = channels.get(burst.burst().channel());
      if (channel != null) {
        channel.add(burst, detected.bursts());
      }
    }
    for (SlotDetectors.Estimate one : detected.estimates()) {
      estimates.add(
          new SlotEstimate(
              timeOf(place, number), grid.placeInFrame(number), one.owner(), one.response()));
    }
  }

  /** These bursts are left for a CRC to prove, and so may steer no other channel's estimate. */
  private void readDoubted(long count, int channel, int option, ReceivedOptions others) {
    CellLayout.Options with = others.with(channel, option);
    for (SlotChips.Kept slot : kept) {
      List<PlannedBurst> bursts = layout.bursts(count, grid.placeInFrame(slot.number()), with);
      if (bursts.stream().anyMatch(burst -> burst.channel() == channel)) {
        chips.load(slot);
        List<Received> received = slots.probe(count, bursts, options::midamblesOf);
        received.stream()
            .filter(one -> one.burst().channel() == channel)
            .forEach(one -> Objects.requireNonNull(channels.get(channel)).add(one, received));
      }
    }
  }

  private FrameTime timeOf(SlotClock.Place place, long slotNumber) {
    return new FrameTime(
        countOf(slotNumber), place.clock().secondsOf((double) grid.startChip(slotNumber)));
  }
}
