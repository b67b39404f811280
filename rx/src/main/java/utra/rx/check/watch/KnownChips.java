package utra.rx.check.watch;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ObjLongConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import utra.core.air.AirChannel;
import utra.core.air.CellPlan;
import utra.core.air.CellPowers;
import utra.core.air.ChipSource;
import utra.core.air.Powers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.check.DescribedChannel;
import utra.rx.check.Landmarks;

/** What is known of the chips of one antenna of a cell, at any place in its count. */
final class KnownChips {
  /** A window's frames, which each cell of a carrier goes through in turn. */
  private static final int MOST_FRAMES_KEPT = 12;

  /** How much of a description the signal is taken to follow. */
  enum Part {
    /** All but the data that is described as unknown. */
    DESCRIBED,
    /** What a cell with other data sends too. */
    PILOTS,
    /** The SCH or DwPCH, at its described level. */
    SYNC,
    /** The same at the cell's whole power. */
    FULL_SYNC
  }

  private final ObjLongConsumer<IqBuffer> source;
  private final int frameChips;
  private final Map<Long, IqBuffer> frames = new LinkedHashMap<>();
  private int framesKept = 2;

  KnownChips(CellPlan cell, Landmarks landmarks, int antenna, Part part, int frameChips) {
    this.frameChips = frameChips;
    source = new Recipe(cell, landmarks, antenna, frameChips).of(part);
  }

  /** Spends memory so that a window's frames are made only once. */
  void keepAWindow() {
    framesKept = MOST_FRAMES_KEPT;
  }

  /** {@code firstChip} counts from the start of frame 0. */
  IqBuffer read(long firstChip, int count) {
    IqBuffer chips = new IqBuffer(count);
    for (int done = 0; done < count; ) {
      int at = Math.floorMod(firstChip + done, frameChips);
      int run = Math.min(count - done, frameChips - at);
      frame(Math.floorDiv(firstChip + done, frameChips)).copyTo(at, chips, done, run);
      done += run;
    }
    return chips;
  }

  private IqBuffer frame(long count) {
    IqBuffer frame = frames.get(count);
    if (frame == null) {
      frame =
          frames.size() < framesKept
              ? new IqBuffer(frameChips)
              : Objects.requireNonNull(frames.remove(frames.keySet().iterator().next()));
      source.accept(frame, count);
      frames.put(count, frame);
    }
    return frame;
  }

  /** Makes the parts by switching the plan's channels off. */
  private record Recipe(CellPlan cell, Landmarks landmarks, int antenna, int frameChips) {
    ObjLongConsumer<IqBuffer> of(Part part) {
      String sync = landmarks.syncChannel();
      return switch (part) {
        case DESCRIBED -> described();
        case PILOTS ->
            withPilotFields(
                only(
                    name -> name.equals(sync) || landmarks.pilotChannels().contains(name),
                    Map.of()));
        case SYNC -> only(sync::equals, Map.of());
        case FULL_SYNC -> only(sync::equals, Map.of(sync, 1.0));
      };
    }

    /** Switching the unknown channels off would raise the OCNS, so they are subtracted. */
    private ObjLongConsumer<IqBuffer> described() {
      ObjLongConsumer<IqBuffer> all = only(name -> true, Map.of());
      if (DescribedChannel.isKnown(cell)) {
        return all;
      }
      Set<String> names =
          cell.dataChannels().stream()
              .filter(channel -> !DescribedChannel.isKnown(channel))
              .map(AirChannel::name)
              .collect(Collectors.toSet());
      ObjLongConsumer<IqBuffer> unknown = only(names::contains, Map.of());
      IqBuffer data = new IqBuffer(frameChips);
      return (frame, count) -> {
        all.accept(frame, count);
        unknown.accept(data, count);
        landmarks
            .pilotFields()
            .forEach(one -> data.clear(one.startChip(), one.startChip() + one.chips()));
        data.addTo(-1, 0, frame, 0, frameChips, Kernels.scalar());
      };
    }

    private ObjLongConsumer<IqBuffer> withPilotFields(ObjLongConsumer<IqBuffer> channels) {
      if (landmarks.pilotFields().isEmpty()) {
        return channels;
      }
      ChipSource all = cell.chips(antenna);
      IqBuffer whole = new IqBuffer(frameChips);
      return (frame, count) -> {
        channels.accept(frame, count);
        all.frame(count, whole);
        for (Landmarks.Field field : landmarks.pilotFields()) {
          whole.copyTo(field.startChip(), frame, field.startChip(), field.chips());
        }
      };
    }

    private ObjLongConsumer<IqBuffer> only(Predicate<String> on, Map<String, Double> levels) {
      Map<String, Double> set = new HashMap<>(levels);
      cell.channelNames().stream().filter(on.negate()).forEach(name -> set.put(name, 0.0));
      Powers powers = new Powers(Map.of(cell.placed().name(), new CellPowers(1, set)));
      ChipSource chips = cell.chips(antenna, () -> powers);
      return (frame, count) -> chips.frame(count, frame);
    }
  }
}
