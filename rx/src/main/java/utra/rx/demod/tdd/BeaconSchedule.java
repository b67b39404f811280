package utra.rx.demod.tdd;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import utra.core.tdd.BurstGeometry;
import utra.core.tdd.CellParameter;
import utra.rx.channel.CellClock;
import utra.rx.front.Window;

/**
 * When a beacon is sent on a clock, and with which cell parameter.
 *
 * @param periodChips a frame, or a sub-frame; chip 0 of the clock starts one
 * @param slotStarts the beacon's slots within a period, rising from 0
 * @param first the parameter in the first frame of the cycle
 * @param cycles whether it alternates with its pair's other, frame by frame
 * @param chipsBefore how much of the cycle lies before chip 0
 */
public record BeaconSchedule(
    int frameChips,
    int periodChips,
    List<Integer> slotStarts,
    CellParameter first,
    boolean cycles,
    int chipsBefore) {
  public CellParameter parameterAt(long chip) {
    long frame = Math.floorDiv(chip + chipsBefore, frameChips);
    return cycles && (frame & 1) != 0 ? new CellParameter(first.value() ^ 1) : first;
  }

  /** The bursts whose midamble lies in the window, in the order of time. */
  public List<BeaconBurst> bursts(Window window, CellClock clock, BurstGeometry geometry) {
    List<BeaconBurst> bursts = new ArrayList<>();
    for (int slotStart : slotStarts) {
      int midamble = slotStart + geometry.midambleStart();
      long last = clock.lastPeriod(window, midamble, geometry.midambleChips(), periodChips);
      for (long period = clock.firstPeriod(window, midamble, periodChips);
          period <= last;
          period++) {
        long start = period * periodChips + slotStart;
        bursts.add(new BeaconBurst(start, parameterAt(start)));
      }
    }
    bursts.sort(Comparator.comparingLong(BeaconBurst::startChip));
    return bursts;
  }
}
