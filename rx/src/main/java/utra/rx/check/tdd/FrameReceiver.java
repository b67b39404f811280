package utra.rx.check.tdd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import utra.core.coding.ChannelCodes;
import utra.core.tdd.BurstReader;
import utra.core.tdd.CellLayout;
import utra.core.tdd.PlannedBurst;
import utra.core.tdd.PlannedChannel;
import utra.core.tdd.SlotFormat;
import utra.dsp.kernel.Kernels;
import utra.rx.check.tdd.TddChannelCheck.SoftFrame;
import utra.rx.decode.DecodeSettings;
import utra.rx.decode.tdd.SoftCommands;
import utra.rx.demod.tdd.ReceiverRules;
import utra.rx.demod.tdd.SlotClock;
import utra.rx.demod.tdd.SlotGrid;
import utra.rx.demod.tdd.SlotReceiver;
import utra.rx.demod.tdd.SlotReceiver.Received;
import utra.rx.front.Window;
import utra.rx.result.ChannelReading;

/** Takes a described cell's slots in their order, and gives each channel its whole frames. */
public final class FrameReceiver {
  private final CellLayout layout;
  private final SlotGrid grid;
  private final long firstCount;
  private final SlotReceiver slots;
  private final CodeLevels levels;
  private final BurstReader reader = new BurstReader();
  private final SortedMap<Integer, TddChannelCheck> checks = new TreeMap<>();
  private final Map<Integer, SoftFrame> soft = new HashMap<>();
  private final Set<Integer> incomplete = new HashSet<>();
  private final float[] tfci = new float[SlotFormat.MAX_TFCI_BITS];
  private final float[] commands = new float[SlotFormat.MAX_COMMAND_BITS];
  private final List<float[]> bitArrays = new ArrayList<>();
  private int bitArraysInUse;

  /** Slot 0 starts the frame {@code firstCount}. */
  public FrameReceiver(
      CellLayout layout,
      ReceiverRules rules,
      long firstCount,
      CodeLevels levels,
      DecodeSettings settings,
      Kernels kernels) {
    this.layout = layout;
    this.firstCount = firstCount;
    this.levels = levels;
    grid = rules.grid();
    slots = new SlotReceiver(layout, rules, kernels);
    ChannelCodes codes = new ChannelCodes(kernels);
    for (int i = 0; i < layout.channels().size(); i++) {
      PlannedChannel planned = layout.channels().get(i);
      if (planned.description().isPresent()) {
        checks.put(i, new TddChannelCheck(planned, planned.description().get(), settings, codes));
      }
    }
  }

  public void receive(Window window, SlotClock.Place place, long slotNumber) {
    long count = countOf(slotNumber);
    int slot = grid.placeInFrame(slotNumber);
    List<PlannedBurst> bursts = layout.bursts(count, slot);
    if (!bursts.isEmpty()) {
      List<Received> received = slots.receive(window, place, slotNumber, count, bursts);
      received.forEach(burst -> levels.add(count, burst));
      received.stream()
          .filter(burst -> checks.containsKey(burst.burst().channel()))
          .forEach(burst -> read(burst, received));
    }
    endOf(slot, count);
  }

  /** For a slot that is not in the input. */
  public void miss(long slotNumber) {
    int slot = grid.placeInFrame(slotNumber);
    layout.bursts(countOf(slotNumber), slot).forEach(burst -> incomplete.add(burst.channel()));
    endOf(slot, countOf(slotNumber));
  }

  public long countOf(long slotNumber) {
    return firstCount + grid.frameOf(slotNumber);
  }

  public List<ChannelReading> readings() {
    return checks.values().stream().map(TddChannelCheck::reading).toList();
  }

  private void endOf(int slot, long count) {
    if (slot < grid.slotsPerFrame() - 1) {
      return;
    }
    checks.forEach(
        (channel, check) -> {
          // A frame with no bits belongs to its TTI; one whose power is off spoils it.
          PlannedChannel planned = layout.channels().get(channel);
          boolean scheduled = planned.description().orElseThrow().frames().includes(count);
          boolean whole = soft.containsKey(channel) || (scheduled && planned.option(count) < 0);
          if (whole && !incomplete.contains(channel)) {
            check.frame(count, soft.getOrDefault(channel, new SoftFrame()));
          }
        });
    soft.clear();
    bitArraysInUse = 0;
    incomplete.clear();
  }

  /** Most frames have the bursts of the one before, and so can use its arrays. */
  private float[] spareBits(int length) {
    if (bitArraysInUse == bitArrays.size()) {
      bitArrays.add(new float[length]);
    } else if (bitArrays.get(bitArraysInUse).length != length) {
      bitArrays.set(bitArraysInUse, new float[length]);
    }
    return bitArrays.get(bitArraysInUse++);
  }

  private void read(Received received, List<Received> all) {
    PlannedBurst burst = received.burst();
    SoftFrame frame = soft.computeIfAbsent(burst.channel(), channel -> new SoftFrame());
    float[] data = spareBits(burst.format().dataBits());
    if (burst.blockSttd()) {
      if (burst.antenna() == 0) {
        Received other =
            all.stream()
                .filter(one -> one.burst().blockSttd() && one.burst().antenna() == 1)
                .findAny()
                .orElseThrow();
        float noise = (float) Math.max(1 - received.gain() - other.gain(), 1e-3);
        reader.readBlockSttd(
            burst,
            received.symbols()[burst.code() - 1],
            other.symbols()[burst.code() - 1],
            noise,
            data);
        frame.addData(burst.physicalChannel(), data);
      }
      return;
    }
    Arrays.fill(tfci, 0);
    // Soft bits are linear in the symbols, so dividing those by their gain is folded into the
    // noise.
    reader.read(burst, received.symbols(), (float) (1 - received.gain()), data, tfci, commands);
    frame.addData(burst.physicalChannel(), data);
    for (int i = 0; i < tfci.length; i++) {
      frame.tfci[i] += tfci[i];
    }
    if (burst.format().tpcBits() + burst.format().ssBits() > 0) {
      frame
          .commands
          .computeIfAbsent(burst.format().subFrame(), subFrame -> new SoftCommands())
          .add(burst.format(), commands);
    }
  }
}
