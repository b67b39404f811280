package utra.rx.uplink.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;

import java.util.Optional;
import utra.dsp.Decibels;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.front.Window;
import utra.rx.search.fdd.ChipPairSearch;
import utra.rx.search.fdd.ChipPairSearch.CodeTiming;
import utra.rx.uplink.UplinkSettings;
import utra.rx.uplink.fdd.DpcchFinder.Dpcch;

/**
 * Finds a DPCH in a stretch of a window: its code's timing, then its DPCCH, and as the proof a slot
 * that has the pilot bits and whose codes explain most of its power.
 */
final class DpchSearch {
  /** A UE that can be measured doubles the power, so one slot of it adds 0.4 dB to a stretch. */
  private static final double STEADY_DB = 0.2;

  /** While the power is steady, only one stretch in so many is searched. */
  private static final int BACK_OFF = 8;

  /** The slots from which a track learns before it tells one: 0.02 s, half a cycle of 25 Hz. */
  private static final int TRAINING_SLOTS = 30;

  private final UplinkSettings settings;
  private final ChipPairSearch pairs;
  private final IqBuffer energy = new IqBuffer(1);
  private double emptyPower = Double.NaN;
  private int skipped;

  /** Between two positions in the input. */
  record Extent(double from, double to) {}

  DpchSearch(UplinkSettings settings, Kernels kernels) {
    this.settings = settings;
    pairs = new ChipPairSearch(settings.scramblingCode(), kernels);
  }

  /** The track stands at the first slot that was sent within {@code allowed}. */
  Optional<UplinkTrack> search(Window window, long from, int chips, Extent allowed) {
    int index = (int) window.indexOf((double) from);
    int samples = Window.SAMPLES_PER_CHIP * chips;
    window
        .kernels()
        .correlate(window.samples(), index, window.samples(), index, samples, energy, 0);
    double power = energy.re[0] / samples;
    boolean steady = Math.abs(Decibels.ofPower(power / emptyPower)) < STEADY_DB;
    if (!(power > 0) || (steady && ++skipped < BACK_OFF)) {
      return Optional.empty();
    }
    skipped = 0;
    for (CodeTiming timing : pairs.search(window, from, chips, settings.maxClockError())) {
      Optional<UplinkTrack> track =
          new DpcchFinder(window, timing, allowed.from(), allowed.to())
              .find(settings.maxOffsetHz())
              .flatMap(dpcch -> confirm(window, dpcch, timing, allowed));
      if (track.isPresent()) {
        emptyPower = Double.NaN;
        return track;
      }
    }
    if (chips == ChipPairSearch.MOST_CHIPS) {
      // A shorter stretch may have held a UE, but no whole slot of it.
      emptyPower = power;
    }
    return Optional.empty();
  }

  /** Tries the strongest slot, then its neighbours, since it may be cut off. */
  private static Optional<UplinkTrack> confirm(
      Window window, Dpcch dpcch, CodeTiming timing, Extent allowed) {
    double chip = dpcch.frame().chipAt(timing.clock().positionOf((double) timing.strongestChip()));
    long strongest = (long) Math.floor(chip / CHIPS_PER_SLOT);
    UplinkSlotMeter meter = new UplinkSlotMeter(dpcch.spreading());
    for (long slot : new long[] {strongest, strongest + 1, strongest - 1}) {
      UplinkTrack track = new UplinkTrack(meter, dpcch.frame(), slot, dpcch.dc());
      if (learn(window, track, allowed).flatMap(UplinkSlotFit::modulation).isPresent()) {
        int ahead = walk(window, track, allowed, 1, TRAINING_SLOTS);
        track.move(-ahead);
        walk(window, track, allowed, -1, Integer.MAX_VALUE);
        return Optional.of(track);
      }
    }
    return Optional.empty();
  }

  /** Moves the track as far as slots were sent, and returns by how many. */
  private static int walk(Window window, UplinkTrack track, Extent allowed, int step, int most) {
    for (int moved = 0; moved < most; moved++) {
      track.move(step);
      if (learn(window, track, allowed).isEmpty()) {
        track.move(-step);
        return moved;
      }
    }
    return most;
  }

  private static Optional<UplinkSlotFit> learn(Window window, UplinkTrack track, Extent allowed) {
    return track.liesWithin(allowed.from(), allowed.to()) ? track.learn(window) : Optional.empty();
  }
}
