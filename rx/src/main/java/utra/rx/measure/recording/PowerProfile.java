package utra.rx.measure.recording;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import utra.dsp.Decibels;
import utra.rx.channel.CellClock;
import utra.rx.front.Excerpt;
import utra.rx.front.InputClock;
import utra.rx.measure.Chart;
import utra.rx.measure.TransmitterRules;
import utra.rx.result.Plot;

/** Power against time, over the whole bandwidth of the recording. */
final class PowerProfile {
  private static final int POINTS = 1200;
  private static final double RANGE_DB = 100;

  private final InputClock inputClock;
  private final TimeColumns overTime;
  private final List<Fold> folds = new ArrayList<>();

  /** The mean of all periods of some chips. */
  private final class Fold {
    private final String title;
    private final TransmitterRules.Slots slots;
    private final int first;
    private final int chips;
    private final double[] energies;
    private final long[] samples;

    Fold(String title, TransmitterRules.Slots slots, int first, int chips) {
      this.title = title;
      this.slots = slots;
      this.first = first;
      this.chips = chips;
      energies = new double[Math.min(POINTS, chips)];
      samples = new long[energies.length];
    }

    void add(Excerpt excerpt, CellClock clock) {
      for (Span period : Span.periods(excerpt, clock, slots.periodChips(), first, chips)) {
        for (int i = 0; i < energies.length; i++) {
          Span part = period.part(i, energies.length);
          if (part.liesIn(excerpt) && part.isUnbroken(excerpt, inputClock)) {
            energies[i] += part.energy(excerpt);
            samples[i] += part.length();
          }
        }
      }
    }

    Plot plot() {
      double[] x = new double[energies.length];
      double[] db = new double[x.length];
      Arrays.setAll(x, i -> first + (i + 0.5) * chips / x.length);
      Arrays.setAll(db, i -> Decibels.ofPowerFloored(energies[i] / (double) samples[i]));
      double topDb = Arrays.stream(db).filter(Double::isFinite).max().orElse(0) + 3;
      double[] guards =
          guardEndsByStart(slots).entrySet().stream()
              .filter(guard -> guard.getKey() >= first && guard.getValue() <= first + chips)
              .flatMapToDouble(
                  guard -> DoubleStream.of(guard.getKey(), guard.getValue(), guard.getValue()))
              .toArray();
      double[] marks = new double[guards.length];
      Arrays.setAll(marks, i -> i % 3 == 2 ? Double.NaN : topDb);
      return chart(
          title,
          "From the start of the P-CCPCH's slot (chips)",
          List.of(trace(x, db), Chart.Trace.limit("Guard periods", guards, marks)));
    }
  }

  /**
   * With slots whose timing is known, it gives the mean of all periods, and a close-up of the guard
   * after the P-CCPCH's burst.
   */
  PowerProfile(InputClock inputClock, Excerpt first, Optional<TransmitterRules.Slots> timedSlots) {
    this.inputClock = inputClock;
    overTime = new TimeColumns(inputClock, first, POINTS, 1);
    if (timedSlots.isPresent()) {
      TransmitterRules.Slots slots = timedSlots.orElseThrow();
      int guard = slots.slotChips() - slots.activeChips();
      int margin = 2 * slots.guardChips();
      int beforeGuard = slots.activeChips() - margin / 2;
      folds.add(new Fold("Power in the slots", slots, 0, slots.periodChips()));
      folds.add(new Fold("Power around a guard period", slots, beforeGuard, guard + 2 * margin));
    }
  }

  void add(Excerpt excerpt, Optional<CellClock> clock) {
    if (folds.isEmpty()) {
      overTime.add(excerpt, part -> new double[] {part.meanPower(excerpt)});
    }
    folds.forEach(fold -> fold.add(excerpt, clock.orElseThrow()));
  }

  List<Plot> plots() {
    return folds.isEmpty()
        ? List.of(
            chart(
                "Power against time",
                "Time (ms)",
                List.of(trace(overTime.milliseconds(), overTime.decibels(0)))))
        : folds.stream().map(Fold::plot).toList();
  }

  /** Each burst's own, and any that lies between the slots, as the one after the DwPTS does. */
  private static SortedMap<Integer, Integer> guardEndsByStart(TransmitterRules.Slots slots) {
    SortedMap<Integer, Integer> ends = new TreeMap<>();
    slots.starts().forEach(at -> ends.put(at + slots.activeChips(), at + slots.slotChips()));
    slots.guardStarts().forEach(at -> ends.put(at, at + slots.guardChips()));
    return ends;
  }

  private static Plot.Series trace(double[] x, double[] db) {
    return Chart.Trace.of("Power", x, TimeColumns.within(RANGE_DB, db));
  }

  private static Plot chart(String title, String xLabel, List<Plot.Series> series) {
    return new Chart("power_time", title, Plot.Kind.LINES, xLabel, "Power (dBFS)", "", series);
  }
}
