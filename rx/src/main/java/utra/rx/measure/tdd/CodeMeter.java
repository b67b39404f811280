package utra.rx.measure.tdd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.TreeMap;
import utra.core.tdd.CellLayout;
import utra.dsp.Decibels;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.cell.CellReading;
import utra.rx.measure.Chart;
import utra.rx.measure.ChipFit;
import utra.rx.measure.ModulationPlots;
import utra.rx.result.ActiveCode;
import utra.rx.result.CodeModulation;
import utra.rx.result.Plot;

/** Measures a cell's slots in the code domain: each code's power, its error, and its symbols. */
final class CodeMeter {
  private static final int SF = DataChips.SF;

  private final CellLayout layout;
  private final Kernels kernels;
  private final double[][] powers;
  private final int[] slotsSeen;
  private final Map<Key, Errors> errors = new HashMap<>();
  private final Map<String, Scatter> scatters = new TreeMap<>();

  private record Key(int slot, int sf, int code) {}

  private static final class Errors {
    private double error;
    private double ideal;
    private OptionalInt midamble = OptionalInt.empty();
  }

  /** An even sample of any number of symbols. */
  private static final class Scatter {
    private final double[] re = new double[ModulationPlots.CONSTELLATION_POINTS];
    private final double[] im = new double[re.length];
    private final SplittableRandom random = new SplittableRandom(0);
    private int offered;

    void offer(double symbolRe, double symbolIm) {
      int at = offered < re.length ? offered : random.nextInt(offered + 1);
      offered++;
      if (at < re.length) {
        re[at] = symbolRe;
        im[at] = symbolIm;
      }
    }

    Plot.Series series(String name) {
      int count = Math.min(offered, re.length);
      return Chart.Trace.of(name, Arrays.copyOf(re, count), Arrays.copyOf(im, count));
    }
  }

  CodeMeter(CellLayout layout, Kernels kernels) {
    this.layout = layout;
    this.kernels = kernels;
    slotsSeen = new int[layout.frame().timeSlots()];
    powers = new double[slotsSeen.length][SF];
  }

  /** The greatest power of the error on one SF 16 code, against that of all the ideal chips. */
  double peakErrorRatio(IdealSlot ideal, IqBuffer aligned) {
    IqBuffer error = ChipFit.error(aligned, ideal.chips());
    DataChips data = DataChips.descrambled(error, ideal.family(), kernels);
    double peak = 0;
    for (int k = 1; k <= SF; k++) {
      peak = Math.max(peak, meanPower(data.despread(SF, k)));
    }
    return peak / meanPower(ideal.chips());
  }

  /** The SCH is on no code, so the symbols under it are left out. */
  void add(int slot, IdealSlot ideal, IqBuffer chips, double powerGain) {
    DataChips received = DataChips.descrambled(chips, ideal.family(), kernels);
    DataChips sent = DataChips.descrambled(ideal.chips(), ideal.family(), kernels);
    boolean[] underSch = IdealSlot.underSch(ideal.sch(), ideal.family().geometry());
    slotsSeen[slot]++;
    for (int k = 1; k <= SF; k++) {
      powers[slot][k - 1] += powerGain * meanPower(received.despread(SF, k), underSch);
    }
    for (IdealSlot.Code code : ideal.codes()) {
      int sf = code.spreadingFactor();
      addCode(
          slot, code, received.despread(sf, code.code()), sent.despread(sf, code.code()), underSch);
    }
  }

  /** The same code, with its EVM and its midamble if it was measured. */
  ActiveCode completed(ActiveCode code) {
    Errors sums = errors.get(new Key(code.slot(), code.spreadingFactor(), code.code()));
    if (sums == null) {
      return code;
    }
    boolean known = sums.ideal > 0 && code.modulationKind() != CodeModulation.UNKNOWN;
    OptionalDouble evmPercent =
        known
            ? OptionalDouble.of(100 * Math.sqrt(sums.error / sums.ideal))
            : OptionalDouble.empty();
    return CellReading.Code.measured(code, evmPercent, sums.midamble);
  }

  Plot codePower() {
    double[][] means = new double[powers.length][SF];
    for (int slot = 0; slot < means.length; slot++) {
      for (int k = 0; k < SF; k++) {
        means[slot][k] = powers[slot][k] / slotsSeen[slot];
      }
    }
    int k = layout.cell().pccpchSlot();
    boolean beacon = layout.cell().downlink() && slotsSeen[k] > 0;
    double reference =
        beacon
            ? Arrays.stream(means[k], 0, layout.rules().beacon().codes()).sum()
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

  private void addCode(
      int slot, IdealSlot.Code code, IqBuffer received, IqBuffer sent, boolean[] underSch) {
    Errors sums =
        errors.computeIfAbsent(
            new Key(slot, code.spreadingFactor(), code.code()), key -> new Errors());
    if (sums.midamble.isEmpty()) {
      sums.midamble = code.midamble();
    }
    Scatter scatter = scatters.computeIfAbsent(code.modulation().id(), name -> new Scatter());
    double amplitude = Math.sqrt(meanPower(sent, underSch));
    for (int n = 0; n < sent.length() && amplitude > 0; n++) {
      if (!underSch[n % underSch.length]) {
        double re = received.re[n] - sent.re[n];
        double im = received.im[n] - sent.im[n];
        sums.error += re * re + im * im;
        sums.ideal += sent.power(n);
        scatter.offer(received.re[n] / amplitude, received.im[n] / amplitude);
      }
    }
  }

  private static double meanPower(IqBuffer values) {
    return meanPower(values, new boolean[values.length()]);
  }

  private static double meanPower(IqBuffer symbols, boolean[] leftOut) {
    double sum = 0;
    int count = 0;
    for (int first = 0; first < symbols.length(); first += leftOut.length) {
      for (int n = 0; n < leftOut.length; n++) {
        if (!leftOut[n]) {
          sum += symbols.power(first + n);
          count++;
        }
      }
    }
    return sum / count;
  }
}
