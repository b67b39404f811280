package utra.rx.uplink.tdd;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import utra.core.tdd.FrameStructure;
import utra.rx.measure.modulation.SlotFrequency;
import utra.rx.uplink.MeasuredSlot;
import utra.rx.uplink.UplinkListener;
import utra.rx.uplink.UplinkSettings;
import utra.rx.uplink.tdd.HeardBurst.Beacon;
import utra.rx.uplink.tdd.HeardBurst.Traffic;

/**
 * Tells the UE's bursts in time order. Each is held until the next beacon could have come, which
 * numbers it, or shows that it is the cell's own.
 *
 * <p>A burst is the cell's if it is a beacon, has over two codes or midambles, lies where the
 * described cell sends, or has the beacon's timing and carrier at SF 16 or 1.
 */
final class SlotTeller {
  /** A UE's burst may lie so many slots from its place, by its timing advance or its delay. */
  private static final double MOST_SLOTS_OFF = 0.25;

  /** Bursts of one transmitter keep to its chips so closely. */
  private static final double SAME_CHIPS = 0.1;

  /** And to its carrier within so many standard deviations, and 1 Hz. */
  private static final double SAME_DEVIATIONS = 4;

  /** Two slots touch if they lie so many chips from a slot apart, or fewer. */
  private static final double TOUCH_CHIPS = 8;

  private final FrameStructure frame;
  private final DownlinkSigns signs;
  private final double maxClockError;
  private final UplinkListener listener;
  private final double holdSeconds;
  private final int slotChips;
  private final Deque<HeardBurst> held = new ArrayDeque<>();
  private final List<Beacon> beacons = new ArrayList<>();
  private @Nullable Traffic last;
  private boolean toldAny;

  /** Until the given parameter is heard, a burst with its partner is of another cell. */
  private boolean heardOwnParameter;

  SlotTeller(TddUplinkFormat format, UplinkSettings settings, UplinkListener listener) {
    this.listener = listener;
    frame = format.frame();
    signs = format.downlink();
    maxClockError = settings.maxClockError();
    slotChips = frame.slotStartChip(2) - frame.slotStartChip(1);
    holdSeconds =
        settings.wanted() == UplinkSettings.Wanted.ACCESS
            ? 0
            : 2 * frame.chipsPerFrame() / frame.chipRateHz();
  }

  /** In time order. */
  void add(HeardBurst burst) {
    if (burst instanceof Beacon beacon) {
      beacons.add(beacon);
    } else {
      heardOwnParameter |= burst instanceof Traffic traffic && !traffic.ofPartner();
      held.add(burst);
    }
  }

  /** Everything that starts before this time has been added. */
  void advanceTo(double seconds) {
    while (!held.isEmpty() && held.getFirst().startSeconds() < seconds - holdSeconds) {
      HeardBurst burst = held.removeFirst();
      if (burst instanceof HeardBurst.Access access) {
        toldAny = true;
        listener.burst(access.measured());
      } else if (burst instanceof Traffic traffic && (heardOwnParameter || !traffic.ofPartner())) {
        tell(traffic);
      } else if (burst instanceof HeardBurst.Crowded && holdSeconds > 0 && near(burst).isEmpty()) {
        listener.warning(
            "slots with more than two codes were left out: they are a downlink, or several UEs");
      }
    }
    beacons.removeIf(beacon -> beacon.startSeconds() < seconds - 2 * holdSeconds);
  }

  boolean toldAny() {
    return toldAny;
  }

  private void tell(Traffic burst) {
    List<Beacon> near = near(burst);
    OptionalInt number = near.isEmpty() ? OptionalInt.empty() : number(burst, near);
    if (number.stream().anyMatch(signs.downlinkSlots()::contains)) {
      return;
    }
    if (burst.couldBeDownlink()
        && number.stream().noneMatch(signs.uplinkSlots()::contains)
        && hasClockOf(near, burst)) {
      listener.warning(
          "slots with the beacon's very timing and carrier were taken for the downlink, and left"
              + " out");
      return;
    }
    MeasuredSlot slot = burst.measured();
    listener.slot(
        new MeasuredSlot(
            slot.startSeconds(),
            slot.seconds(),
            number,
            slot.power(),
            slot.modulation(),
            phaseJumpDegrees(burst),
            slot.codes()));
    last = burst;
    toldAny = true;
  }

  /** The nearest first. */
  private List<Beacon> near(HeardBurst burst) {
    return beacons.stream()
        .filter(beacon -> Math.abs(beacon.startSeconds() - burst.startSeconds()) < holdSeconds)
        .sorted(Comparator.comparingDouble(beacon -> Math.abs(chipsBetween(beacon, burst))))
        .toList();
  }

  /** Where a frame has two beacons, the distances to the others tell which the nearest is. */
  private OptionalInt number(Traffic burst, List<Beacon> near) {
    Beacon nearest = near.get(0);
    List<Integer> possible =
        signs.beaconSlots().stream()
            .filter(
                slot ->
                    near.stream()
                        .map(other -> timeSlotAt(slot, chipsBetween(nearest, other)))
                        .allMatch(at -> at.stream().anyMatch(signs.beaconSlots()::contains)))
            .toList();
    return possible.size() == 1
        ? timeSlotAt(possible.get(0), chipsBetween(nearest, burst))
        : OptionalInt.empty();
  }

  private OptionalInt timeSlotAt(int fromSlot, double chips) {
    return IntStream.range(0, frame.slots())
        .filter(slot -> Math.abs(chipsOff(fromSlot, slot, chips)) < MOST_SLOTS_OFF * slotChips)
        .map(frame::timeSlot)
        .findFirst();
  }

  private double chipsOff(int fromSlot, int slot, double chips) {
    return Math.IEEEremainder(
        frame.slotStartChip(fromSlot) + chips - frame.slotStartChip(slot), frame.chipsPerFrame());
  }

  private boolean hasClockOf(List<Beacon> near, Traffic burst) {
    if (near.isEmpty()) {
      return false;
    }
    Beacon nearest = near.get(0);
    double chips = chipsBetween(nearest, burst);
    double lateChips = offGrid(chips);
    double doubtChips = maxClockError * Math.abs(chips);
    if (near.size() > 1) {
      double apart = chipsBetween(nearest, near.get(1));
      lateChips -= offGrid(apart) * chips / apart;
      doubtChips = 0;
    }
    SlotFrequency own = burst.frequency();
    double deviationHz = Math.sqrt(own.varianceHz2() + nearest.frequency().varianceHz2());
    return Math.abs(lateChips) < SAME_CHIPS + doubtChips
        && Math.abs(own.hz() - nearest.frequency().hz()) < SAME_DEVIATIONS * deviationHz + 1;
  }

  /** How late something so many chips from a beacon is for the nearest slot. */
  private double offGrid(double chips) {
    return IntStream.range(0, frame.slots())
        .mapToObj(slot -> chipsOff(signs.beaconSlots().get(0), slot, chips))
        .min(Comparator.comparingDouble(Math::abs))
        .orElseThrow();
  }

  private OptionalDouble phaseJumpDegrees(Traffic burst) {
    if (last == null || Math.abs(chipsBetween(last, burst) - slotChips) > TOUCH_CHIPS) {
      return OptionalDouble.empty();
    }
    double jump = burst.radiansAt(burst.startSeconds()) - last.radiansAt(burst.startSeconds());
    return OptionalDouble.of(Math.toDegrees(Math.IEEEremainder(jump, 2 * Math.PI)));
  }

  private double chipsBetween(HeardBurst from, HeardBurst to) {
    return (to.startSeconds() - from.startSeconds()) * frame.chipRateHz();
  }
}
