package utra.rx.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import utra.dsp.Decibels;
import utra.rx.channel.CellClock;
import utra.rx.front.Excerpt;
import utra.rx.result.Figure;
import utra.rx.result.Plot;

/** Power against time, over the whole bandwidth of the recording. */
final class PowerProfile {
  private static final Measurand ON_OFF =
      new Measurand("on_off_ratio_db", "Active slots over guard periods", "dB");
  private static final int POINTS = 1200;

  /** How far under its peak a trace is cut off, so that digital silence does not flatten it. */
  private static final double RANGE_DB = 100;

  private PowerProfile() {}

  static Figure onOffRatio(Excerpt excerpt, Gates gates) {
    if (gates.guards().isEmpty()) {
      return ON_OFF.notMeasured("only a downlink tells where the guard periods lie");
    }
    double on = Span.meanPower(excerpt, gates.on());
    double off = Span.meanPower(excerpt, gates.guards());
    double resolved = Math.max(excerpt.roundingNoise(), on * Decibels.LEAST_POWER);
    return ON_OFF.notJudged(
        Decibels.ofPowerFloored(on / Math.max(off, resolved)),
        // A silence in cu8 lies half a step from zero, which is three times the rounding noise.
        off < 4 * resolved ? "or more: " + excerpt.format().id() + " resolves no less power" : "");
  }

  static Plot overExcerpt(Excerpt excerpt) {
    Span all = Span.all(excerpt);
    double[] ms = new double[POINTS];
    Arrays.setAll(ms, i -> 1e3 * excerpt.secondsAt((i + 0.5) * all.length() / POINTS));
    return chart("Power against time", "Time (ms)", List.of(trace(ms, excerpt, List.of(all))));
  }

  /** The mean of all periods, and a close-up of the guard after the P-CCPCH's burst. */
  static List<Plot> overSlots(Excerpt excerpt, TransmitterRules.Slots slots, CellClock clock) {
    int period = slots.periodChips();
    int guard = slots.slotChips() - slots.activeChips();
    int margin = 2 * slots.guardChips();
    int beforeGuard = slots.activeChips() - margin / 2;
    return List.of(
        folded("Power in the slots", excerpt, clock, slots, 0, period),
        folded(
            "Power around a guard period", excerpt, clock, slots, beforeGuard, guard + 2 * margin));
  }

  private static Plot folded(
      String title,
      Excerpt excerpt,
      CellClock clock,
      TransmitterRules.Slots slots,
      int first,
      int chips) {
    double[] x = new double[Math.min(POINTS, chips)];
    Arrays.setAll(x, i -> first + (i + 0.5) * chips / x.length);
    Plot.Series power =
        trace(x, excerpt, Gates.periods(excerpt, clock, slots.periodChips(), first, chips));
    double topDb = Arrays.stream(power.y()).max().orElseThrow() + 3;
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
        List.of(power, Chart.Trace.limit("Guard periods", guards, marks)));
  }

  /** Each burst's own, and any that lies between the slots, as the one after the DwPTS does. */
  private static SortedMap<Integer, Integer> guardEndsByStart(TransmitterRules.Slots slots) {
    SortedMap<Integer, Integer> ends = new TreeMap<>();
    slots.starts().forEach(at -> ends.put(at + slots.activeChips(), at + slots.slotChips()));
    slots.guardStarts().forEach(at -> ends.put(at, at + slots.guardChips()));
    return ends;
  }

  private static Plot.Series trace(double[] x, Excerpt excerpt, List<Span> periods) {
    double[] db = new double[x.length];
    for (int i = 0; i < db.length; i++) {
      List<Span> parts = new ArrayList<>();
      for (Span period : periods) {
        parts.add(period.part(i, db.length));
      }
      db[i] = Decibels.ofPowerFloored(Span.meanPower(excerpt, parts));
    }
    double leastDb = Arrays.stream(db).max().orElseThrow() - RANGE_DB;
    return Chart.Trace.of(
        "Power", x, Arrays.stream(db).map(one -> Math.max(one, leastDb)).toArray());
  }

  private static Plot chart(String title, String xLabel, List<Plot.Series> series) {
    return new Chart("power_time", title, Plot.Kind.LINES, xLabel, "Power (dBFS)", "", series);
  }
}
