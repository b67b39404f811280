package utra.rx.measure.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import utra.core.code.SyncCodes;
import utra.core.fdd.DownlinkScrambling;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.cell.CellReading;
import utra.rx.channel.ComplexGain;
import utra.rx.demod.fdd.Descrambler;
import utra.rx.measure.Chart;
import utra.rx.measure.modulation.ChipFit;
import utra.rx.measure.modulation.ModulationPlots;
import utra.rx.result.ActiveCode;
import utra.rx.result.Plot;

/** Projects each slot's error onto the codes: their EVM, and the peak code domain error. */
final class CodeErrors {
  /** So many codes, the strongest, get a series in the constellation. */
  private static final int PLOTTED_CODES = 4;

  private static final double SILENT_SHARE = 1e-5;

  private final int primaryNumber;
  private final Kernels kernels;
  private final Map<Integer, Domain> domains = new HashMap<>();
  private final List<Sums> codes;
  private final List<Sums> plotted;
  private double idealPower;

  /** One scrambling code. */
  private record Domain(CodeSymbols error, CodeSymbols ideal) {}

  private static final class Sums {
    private final CodeDomain.Code code;
    private final List<ComplexGain> points = new ArrayList<>();
    private double error;
    private double ideal;

    Sums(CodeDomain.Code code) {
      this.code = code;
    }
  }

  CodeErrors(int primaryCode, List<CodeDomain.Code> active, Kernels kernels) {
    this.kernels = kernels;
    primaryNumber = DownlinkScrambling.PRIMARY_SPACING * primaryCode;
    codes = active.stream().map(Sums::new).toList();
    plotted =
        codes.stream()
            .sorted(Comparator.comparingDouble(sums -> -sums.code.power()))
            .limit(PLOTTED_CODES)
            .toList();
    domain(0);
    active.forEach(code -> domain(code.scramblingCode()));
  }

  /**
   * Takes a slot. Returns the greatest error on a code of SF 256, against all the ideal chips.
   *
   * @param equalised if there are any, the codes' errors are taken from these chips
   */
  double add(long slot, IqBuffer aligned, Optional<IqBuffer> equalised, IqBuffer ideal) {
    IqBuffer error = ChipFit.error(aligned, ideal);
    for (Domain domain : domains.values()) {
      domain.error().despread(error, slot);
      domain.ideal().despread(ideal, slot);
    }
    double peak = 0;
    Domain primary = domain(0);
    for (int code = 0; code < CodeSymbols.LEAF_SF; code++) {
      peak = Math.max(peak, primary.error().power(CodeSymbols.LEAF_SF, code));
    }
    idealPower = primary.ideal().power(1, 0);
    equalised
        .map(chips -> ChipFit.error(chips, ideal))
        .ifPresent(left -> domains.values().forEach(it -> it.error().despread(left, slot)));
    for (Sums sums : codes) {
      Domain domain = domain(sums.code.scramblingCode());
      int sf = sums.code.spreadingFactor();
      if (pastSch(domain.ideal(), sf, sums.code.code()) > SILENT_SHARE * idealPower) {
        sums.error += domain.error().power(sf, sums.code.code());
        sums.ideal += domain.ideal().power(sf, sums.code.code());
      }
    }
    plotted.forEach(this::addPoints);
    return peak / idealPower;
  }

  /** In the latest slot, under the primary scrambling code. The SCH alone does not count. */
  boolean isOn(int spreadingFactor, int code) {
    return pastSch(domain(0).ideal(), spreadingFactor, code) > SILENT_SHARE * idealPower;
  }

  /** There, a code's error against its own power. */
  double relativeError(int spreadingFactor, int code) {
    Domain primary = domain(0);
    return primary.error().power(spreadingFactor, code)
        / primary.ideal().power(spreadingFactor, code);
  }

  /** The code with its EVM over the slots in which it was on, unless that is over 100 %. */
  ActiveCode completed(ActiveCode code) {
    OptionalDouble evmPercent =
        codes.stream()
            .filter(sums -> sums.code.isSameCode(code) && sums.ideal > sums.error)
            .mapToDouble(sums -> 100 * Math.sqrt(sums.error / sums.ideal))
            .findFirst();
    return CellReading.Code.measured(code, evmPercent, OptionalInt.empty());
  }

  Plot constellation(String title) {
    return ModulationPlots.constellation(
        title,
        plotted.stream()
            .map(
                sums ->
                    Chart.Trace.of(
                        sums.code.spreadingFactor() + "/" + sums.code.code(),
                        sums.points.stream().mapToDouble(ComplexGain::re).toArray(),
                        sums.points.stream().mapToDouble(ComplexGain::im).toArray()))
            .toList());
  }

  /** Each slot is scaled by its ideal power. A silent slot is left out. */
  private void addPoints(Sums sums) {
    if (sums.points.size() >= ModulationPlots.CONSTELLATION_POINTS) {
      return;
    }
    int sf = sums.code.spreadingFactor();
    Domain domain = domain(sums.code.scramblingCode());
    IqBuffer ideal = domain.ideal().symbols(sf);
    IqBuffer errors = domain.error().symbols(sf);
    int first = CodeSymbols.first(sf, sums.code.code());
    int end = first + CodeSymbols.count(sf);
    int from = first + schSymbols(sf);
    double power = pastSch(domain.ideal(), sf, sums.code.code());
    if (power > SILENT_SHARE * idealPower) {
      IntStream.range(from, end)
          .limit(ModulationPlots.CONSTELLATION_POINTS - sums.points.size())
          .mapToObj(i -> ComplexGain.at(ideal, i).plus(ComplexGain.at(errors, i)))
          .forEach(symbol -> sums.points.add(symbol.times(1 / Math.sqrt(power))));
    }
  }

  /** The SCH lies on every code in the first 256 chips, so a code's power is taken after them. */
  private static double pastSch(CodeSymbols ideal, int spreadingFactor, int code) {
    return ideal.power(spreadingFactor, code, schSymbols(spreadingFactor));
  }

  private static int schSymbols(int spreadingFactor) {
    return CodeSymbols.count(spreadingFactor) * SyncCodes.LENGTH_CHIPS / CHIPS_PER_SLOT;
  }

  private Domain domain(int secondary) {
    return domains.computeIfAbsent(
        secondary,
        more -> {
          Descrambler descrambler = new Descrambler(primaryNumber + more, kernels);
          return new Domain(new CodeSymbols(descrambler), new CodeSymbols(descrambler));
        });
  }
}
