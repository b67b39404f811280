package utra.rx.measure.tdd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import utra.core.tdd.CellLayout;
import utra.dsp.Decibels;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.cell.CellReading;
import utra.rx.demod.tdd.MidambleFamily;
import utra.rx.demod.tdd.SlotGrid;
import utra.rx.measure.Chart;
import utra.rx.measure.modulation.ModulationPlots;
import utra.rx.result.ActiveCode;
import utra.rx.result.CodeModulation;
import utra.rx.result.Plot;

/** Measures a cell's bursts in the code domain: each code's power, its error, and its symbols. */
final class CodeMeter {
  private static final int SF = DataChips.SF;

  /** A code's midamble is looked for in so many of its bursts. */
  private static final int MIDAMBLE_TRIES = 8;

  private final CellLayout layout;
  private final SlotGrid grid;
  private final MidambleAssociation association;
  private final double[][] powers;
  private final long[] slotsSeen;
  private final Map<Key, Sums> codes = new LinkedHashMap<>();
  private final Map<String, Scatter> scatters = new TreeMap<>();

  private record Key(int slot, int sf, int code) {}

  /** The code with the most error against its own power. */
  record Worst(String name, double errorRatio) {}

  /** One burst's error on each code. */
  static final class Errors {
    private final DataChips chips;
    private final IqBuffer[] symbols = new IqBuffer[SF];
    private final double[] powers = new double[SF];

    Errors(IqBuffer error, MidambleFamily family, Kernels kernels) {
      chips = DataChips.descrambled(error, family, kernels);
      Arrays.setAll(symbols, index -> chips.despread(SF, index + 1));
      Arrays.setAll(powers, index -> ChipSums.meanPower(symbols[index], kernels));
    }

    /** The greatest on one SF 16 code. */
    double peakPower() {
      return Arrays.stream(powers).max().orElseThrow();
    }

    private double powerOn(DecidedCode code) {
      int under = SF / code.sf();
      double sum = 0;
      for (int k = (code.code() - 1) * under; k < code.code() * under; k++) {
        sum += powers[k];
      }
      return sum;
    }

    private IqBuffer symbolsOn(DecidedCode code) {
      return code.sf() == SF ? symbols[code.code() - 1] : chips.despread(code.sf(), code.code());
    }
  }

  /** Powers are against full scale. */
  private static final class Sums {
    private final DecidedCode first;
    private final boolean uplink;
    private long bursts;
    private double error;
    private double ideal;
    private OptionalInt midamble = OptionalInt.empty();

    Sums(DecidedCode first, boolean uplink) {
      this.first = first;
      this.uplink = uplink;
    }
  }

  /** An even sample of any number of symbols. */
  private static final class Scatter {
    private final double[] re = new double[ModulationPlots.CONSTELLATION_POINTS];
    private final double[] im = new double[re.length];
    private final SplittableRandom random = new SplittableRandom(0);
    private long offered;

    void offer(DecidedCode code, IqBuffer errors) {
      for (int n = 0; n < errors.length(); n++, offered++) {
        double at =
            offered < re.length ? (double) offered : random.nextDouble() * (double) (offered + 1);
        if (at < re.length) {
          re[(int) at] = code.points().re[n] + errors.re[n] / code.amplitude();
          im[(int) at] = code.points().im[n] + errors.im[n] / code.amplitude();
        }
      }
    }

    Plot.Series series(String name) {
      int count = (int) Math.min(offered, re.length);
      return Chart.Trace.of(name, Arrays.copyOf(re, count), Arrays.copyOf(im, count));
    }
  }

  CodeMeter(ExpectedSlots slots) {
    layout = slots.layout;
    grid = slots.rules.grid();
    association = new MidambleAssociation(layout, slots.rules);
    slotsSeen = new long[layout.frame().timeSlots()];
    powers = new double[slotsSeen.length][SF];
  }

  void add(MeasuredBurst burst, Errors errors, boolean uplink) {
    int slot = grid.slotOf(burst.slot().number());
    double gain = burst.powerGain();
    slotsSeen[slot]++;
    for (int k = 0; k < SF; k++) {
      powers[slot][k] += gain * errors.powers[k];
    }
    IdealBurst whole = burst.model().allCodes();
    for (DecidedCode code : whole.codes()) {
      Sums sums = add(slot, code, burst.powerGainOf(code), uplink);
      sums.error += gain * errors.powerOn(code);
      if (sums.bursts++ < MIDAMBLE_TRIES && sums.midamble.isEmpty()) {
        sums.midamble =
            burst
                .slot()
                .burstOn(code.sf(), code.code())
                .map(planned -> OptionalInt.of(planned.midamble()))
                .orElseGet(() -> association.midambleOf(code, whole, slot));
      }
      if (code.power() > errors.powerOn(code)) {
        scatters
            .computeIfAbsent(code.modulation().id(), name -> new Scatter())
            .offer(code, errors.symbolsOn(code));
      }
    }
    burst.model().beacon().ifPresent(second -> add(slot, second, burst, errors));
  }

  /** A code that both antennas send has its error counted once, against the power of both. */
  private void add(int slot, BurstModel.SecondBeacon second, MeasuredBurst burst, Errors errors) {
    double gain = burst.powerOf(second.path());
    for (DecidedCode code : second.codes()) {
      Sums sums = add(slot, code, gain, false);
      if (second.kind().codeOffset() > 0) {
        sums.error += burst.powerGain() * errors.powerOn(code);
        sums.bursts++;
        sums.midamble = OptionalInt.of(2);
      }
    }
  }

  private Sums add(int slot, DecidedCode code, double gain, boolean uplink) {
    int under = SF / code.sf();
    for (int k = (code.code() - 1) * under; k < code.code() * under; k++) {
      powers[slot][k] += gain * code.power() / under;
    }
    Sums sums =
        codes.computeIfAbsent(new Key(slot, code.sf(), code.code()), key -> new Sums(code, uplink));
    sums.ideal += gain * code.power();
    return sums;
  }

  /** The same code, with its EVM and its midamble if it was measured. */
  ActiveCode completed(ActiveCode code, boolean uplinkBuried) {
    Sums sums = codes.get(new Key(code.slot(), code.spreadingFactor(), code.code()));
    if (sums == null) {
      return code;
    }
    boolean known =
        sums.error < sums.ideal
            && code.modulationKind() != CodeModulation.UNKNOWN
            && !(sums.uplink && uplinkBuried);
    OptionalDouble evmPercent =
        known
            ? OptionalDouble.of(100 * Math.sqrt(sums.error / sums.ideal))
            : OptionalDouble.empty();
    return CellReading.Code.measured(code, evmPercent, sums.midamble);
  }

  Optional<Worst> worst(boolean uplink) {
    return sure()
        .filter(entry -> entry.getValue().uplink == uplink)
        .map(
            entry ->
                new Worst(
                    String.format(
                        Locale.ROOT,
                        "code %d of SF %d in slot %d",
                        entry.getKey().code(),
                        entry.getKey().sf(),
                        entry.getKey().slot()),
                    entry.getValue().error / entry.getValue().ideal))
        .max(Comparator.comparingDouble(Worst::errorRatio));
  }

  /** These codes, and those that were measured where none of these lies. */
  List<ActiveCode> withOthers(List<ActiveCode> listed) {
    List<ActiveCode> all = new ArrayList<>(listed);
    double beacon = beaconPower();
    for (Map.Entry<Key, Sums> entry : sure().toList()) {
      int slot = entry.getKey().slot();
      DecidedCode code = entry.getValue().first;
      double level = entry.getValue().ideal / (double) entry.getValue().bursts / beacon;
      if (beacon > 0
          && level > CodeScan.WEAKEST
          && all.stream()
              .noneMatch(
                  one -> one.slot() == slot && code.overlaps(one.spreadingFactor(), one.code()))) {
        all.add(
            new CellReading.Code(
                slot, code.sf(), code.code(), code.modulation().id(), Decibels.ofPower(level)));
      }
    }
    all.sort(
        Comparator.comparingInt(ActiveCode::slot)
            .thenComparingDouble(code -> (code.code() - 1.0) / code.spreadingFactor()));
    return all;
  }

  Plot codePower() {
    double[][] means = new double[powers.length][SF];
    for (int slot = 0; slot < means.length; slot++) {
      for (int k = 0; k < SF; k++) {
        means[slot][k] = powers[slot][k] / (double) slotsSeen[slot];
      }
    }
    boolean beacon = beaconPower() > 0;
    double reference =
        beacon
            ? beaconPower()
            : Arrays.stream(means)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .max()
                .orElse(1);
    for (double[] row : means) {
      Arrays.setAll(row, code -> Decibels.ofPower(row[code] / reference + Float.MIN_NORMAL));
    }
    return ModulationPlots.codePower(means, 1, beacon ? "the P-CCPCH" : "the strongest");
  }

  Plot constellation(String title) {
    List<Plot.Series> series = new ArrayList<>();
    scatters.forEach((name, scatter) -> series.add(scatter.series(name.toUpperCase(Locale.ROOT))));
    return ModulationPlots.constellation(title, series);
  }

  /** Error may pass for a code in a few bursts of its slot, but not in one of ten. */
  private Stream<Map.Entry<Key, Sums>> sure() {
    return codes.entrySet().stream()
        .filter(
            entry -> {
              long seen = slotsSeen[entry.getKey().slot()];
              long bursts = entry.getValue().bursts;
              return bursts >= Math.min(2, seen) && 10 * bursts >= Math.min(seen, 100);
            });
  }

  private double beaconPower() {
    int slot = layout.cell().pccpchSlot();
    return layout.cell().downlink() && slotsSeen[slot] > 0
        ? Arrays.stream(powers[slot], 0, layout.rules().beacon().codes()).sum()
            / (double) slotsSeen[slot]
        : 0;
  }
}
