package utra.rx.check.watch;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import utra.dsp.Decibels;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ComplexGain;
import utra.rx.check.Landmarks;
import utra.rx.front.Window;

/** The level of a cell's SCH or DwPCH, against what the rest of its chips say it should be. */
final class SyncLevel {
  private static final double TOLERANCE_DB = 1.5;

  /** A level is wrong only if noise would have to be this many deviations out to explain it. */
  private static final double SURE_DEVIATIONS = 5;

  /** A channel that is known less well than this would make the burst seem weak by over 0.3 dB. */
  private static final double LEAST_CHANNEL_SNR = 30;

  /** A burst that is described as off counts as on from this Ec/Ior. */
  private static final double ON = Decibels.toPower(-25);

  /** All are energies. The last is what the bursts would have at the cell's whole power. */
  private double seen;

  private double variance;
  private double described;
  private double whole;

  /** Measures the bursts that the first antenna sends in one frame of the cell's clock. */
  void add(Window window, WatchedCell cell, long frame, int mostBursts, Canceller canceller) {
    long frameStart = frame * cell.frameChips;
    IqBuffer chips = cell.chips(KnownChips.Part.FULL_SYNC, 0, frameStart, cell.frameChips);
    bursts(chips, cell.snapshotChips()).stream()
        .limit(mostBursts)
        .forEach(
            burst -> {
              Landmarks.Site beacon = beaconBefore(burst.startChip(), cell.landmarks);
              int first = beacon.slotStartChip();
              int end =
                  Math.max(
                      burst.startChip() + burst.chips(),
                      beacon.middleChip() + cell.snapshotChips() / 2);
              Snippet both = Snippet.of(window, cell.clock(), frameStart + first, end - first);
              if (both.isInWindow() && canceller.isSound(both)) {
                Landmarks.Field within =
                    new Landmarks.Field(burst.startChip() - first, burst.chips());
                measure(cell, both, within, canceller.arrivals(both, 0));
              }
            });
  }

  /** What is wrong with it, to follow its name. */
  Optional<String> error() {
    if (!(Math.abs(seen - described) > SURE_DEVIATIONS * Math.sqrt(variance))) {
      return Optional.empty();
    }
    if (!(described > 0)) {
      return seen > ON * whole ? Optional.of("is on, but is described as off") : Optional.empty();
    }
    double db = Decibels.ofPower(Math.max(seen / described, 1e-6));
    if (db < -20) {
      return Optional.of("is over 20 dB weaker than described, or is not sent");
    }
    return Math.abs(db) > TOLERANCE_DB
        ? Optional.of("is " + Wording.stronger(db) + " than described")
        : Optional.empty();
  }

  /** The channel is fitted without the burst, so that the burst's level cannot bend it. */
  private void measure(
      WatchedCell cell, Snippet both, Landmarks.Field burst, List<Arrival> arrivals) {
    Kernels kernels = both.window().kernels();
    Optional<Arrival> planned = cell.arrival(both, 0, KnownChips.Part.SYNC, 0);
    for (Arrival one : arrivals) {
      if (planned.isPresent() && one.cell().equals(cell) && one.antenna() == 0) {
        planned.get().samples().addTo(-1, 0, one.samples(), 0, one.samples().length(), kernels);
      }
    }
    SnippetFit fit = new SnippetFit(both, arrivals);
    SnippetFit.Share share = fit.shareOf(cell, 0, fit.residuePower());
    Optional<Arrival> full = cell.arrival(both, 0, KnownChips.Part.FULL_SYNC, 0);
    if (full.isEmpty() || !(share.level() > LEAST_CHANNEL_SNR * share.noise())) {
      return;
    }
    int first = Window.SAMPLES_PER_CHIP * burst.startChip();
    int length = Window.SAMPLES_PER_CHIP * burst.chips();
    IqBuffer left = fit.residue().copy(first, length);
    IqBuffer shape = fit.through(full.get()).copy(first, length);
    double shapeEnergy = SnippetFit.product(shape, shape, kernels).re();
    ComplexGain gain = SnippetFit.product(left, shape, kernels).times(1 / shapeEnergy);
    gain.times(-1).addTimes(shape, 0, left, 0, length, kernels);
    double noise = Window.SAMPLES_PER_CHIP * SnippetFit.filteredPower(left, kernels);
    double energy = gain.power() * shapeEnergy - noise;
    seen += energy;
    variance += noise * (2 * Math.max(0, energy) + noise);
    whole += shapeEnergy;
    described +=
        planned
            .map(one -> fit.through(one).copy(first, length))
            .map(one -> SnippetFit.product(one, one, kernels).re())
            .orElse(0.0);
  }

  /** A burst is shorter than a snapshot, and may have chips that are zero. */
  private static List<Landmarks.Field> bursts(IqBuffer frame, int snapshotChips) {
    List<Landmarks.Field> bursts = new ArrayList<>();
    for (int start = 0; start < frame.length(); start++) {
      if (frame.power(start) > 0) {
        int last = Math.min(frame.length(), start + snapshotChips) - 1;
        while (frame.power(last) == 0) {
          last--;
        }
        bursts.add(new Landmarks.Field(start, last + 1 - start));
        start = last;
      }
    }
    return bursts;
  }

  private static Landmarks.Site beaconBefore(int chip, Landmarks landmarks) {
    return landmarks.sites().stream()
        .filter(site -> site.beacon() && site.slotStartChip() <= chip)
        .reduce((earlier, later) -> later)
        .orElseThrow();
  }
}
