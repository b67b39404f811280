package utra.rx.search.tdd128;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import utra.core.tdd128.SubFrame;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.rx.cell.Detection;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipSampler;
import utra.rx.front.Window;
import utra.rx.search.CellScan;

/** Where to look for a SYNC-DL: the middles of stretches, in chips from the window's start. */
final class SyncDlPlaces {
  /** Of each kind: bursts between two silences, and ends of slots. */
  private static final int STRETCHES = 3;

  private final CellScan scan;
  private final GapProfile profile;

  SyncDlPlaces(CellScan scan) {
    this.scan = scan;
    Window window = scan.residual();
    ChipSampler sampler = new ChipSampler();
    CellClock clock = new CellClock((double) window.start(), 0, 0, SubFrame.CHIP_RATE_HZ);
    IqBuffer chips = Buffers.STEP.iq(SubFrame.CHIPS);
    double[] energies = Buffers.STEP.doubles(GapProfile.BINS);
    double[] counts = Buffers.STEP.doubles(GapProfile.BINS);
    for (int first = 0; first < window.chips(); first += SubFrame.CHIPS) {
      int count = Math.min(SubFrame.CHIPS, window.chips() - first);
      sampler.sample(window, clock, first, count, chips);
      for (int bin = 0; bin < count / GapProfile.BIN_CHIPS; bin++) {
        float energy = 0;
        for (int chip = 0; chip < GapProfile.BIN_CHIPS; chip++) {
          energy += chips.power(bin * GapProfile.BIN_CHIPS + chip);
        }
        energies[bin] += energy;
        counts[bin] += GapProfile.BIN_CHIPS;
      }
    }
    profile = new GapProfile(energies, counts);
  }

  static List<Integer> everywhere() {
    return IntStream.iterate(
            0, chip -> chip < SubFrame.CHIPS, chip -> chip + SyncDlScan.STRETCH_CHIPS)
        .boxed()
        .toList();
  }

  /** The bursts between two silences that noise would not give. */
  List<Integer> strong() {
    List<Integer> middles = new ArrayList<>();
    addNew(profile.dwPts(GapProfile.FALSE_ALARM).stream().map(GapProfile.Gap::chip), middles);
    return middles;
  }

  /** Beside the cells found, at the best such bursts however faint, and after slots that end. */
  List<Integer> likely() {
    Window window = scan.residual();
    List<Integer> middles = new ArrayList<>();
    for (Detection seen : scan.detections()) {
      // A network's cells are synchronised, and a further one's SYNC-DL comes in the guard period.
      double middle = seen.measurement().clock().chipAt(window.middle());
      double start = middle - window.length() / 2.0 / Window.SAMPLES_PER_CHIP;
      int sync = Math.floorMod(Math.round(SubFrame.SYNC_DL_START_CHIP - start), SubFrame.CHIPS);
      addNew(Stream.of(-1, 0, 1).map(step -> sync + step * SyncDlScan.STRETCH_CHIPS), middles);
    }
    addNew(
        profile.gaps().stream().filter(gap -> gap.contrast() > 0).map(GapProfile.Gap::chip),
        middles);
    addNew(profile.afterSlotEnds().stream(), middles);
    return middles;
  }

  private static void addNew(Stream<Integer> chips, List<Integer> middles) {
    chips
        .filter(
            chip ->
                middles.stream()
                    .allMatch(
                        other ->
                            GapProfile.apartChips(chip, other) > SyncDlScan.STRETCH_CHIPS / 2.0))
        .limit(STRETCHES)
        .forEachOrdered(middles::add);
  }
}
