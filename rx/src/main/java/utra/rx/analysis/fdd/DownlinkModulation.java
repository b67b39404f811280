package utra.rx.analysis.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import utra.rx.cell.Detection;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChannelFit;
import utra.rx.demod.fdd.Descrambler;
import utra.rx.demod.fdd.DownlinkPaths.Need;
import utra.rx.demod.fdd.EqualisedChips;
import utra.rx.front.Passband;
import utra.rx.front.Window;
import utra.rx.measure.MeasureSettings;
import utra.rx.measure.fdd.CodeDomain;
import utra.rx.measure.fdd.DownlinkMeter;
import utra.rx.measure.fdd.DownlinkPlots;
import utra.rx.measure.fdd.MeteredCell;
import utra.rx.measure.modulation.MeasuredModulation;
import utra.rx.measure.modulation.SlotFrequencies;
import utra.rx.result.Plot;
import utra.rx.search.fdd.FddCell;

/** The modulation of a cell that was found: whether it can be measured, and then its meter. */
final class DownlinkModulation {
  /** Codes with less of the carrier's power would have an EVM of over 100 %. */
  private static final double BURIED_SHARE = 0.5;

  private final FddCell cell;
  private final double carrierPower;
  private final boolean alone;
  private final MeasureSettings settings;
  private List<Plot> plots = List.of();
  private MeasuredModulation unmeasured = MeasuredModulation.NONE;
  private @Nullable DownlinkMeter meter;

  /**
   * The cell's first window, taken apart.
   *
   * @param found the codes that showed in it
   * @param likely those, or the described ones with them
   */
  record FirstWindow(
      EqualisedChips chips,
      Descrambler descrambler,
      List<CodeDomain.Code> found,
      List<CodeDomain.Code> likely) {}

  /** A cell is {@code alone} if no other is known to be on its carrier. */
  DownlinkModulation(Detection seen, boolean alone, MeasureSettings settings) {
    cell = (FddCell) seen.cell();
    carrierPower = seen.measurement().io();
    this.alone = alone;
    this.settings = settings;
  }

  /** Measures the first window. */
  void start(
      Window window, boolean last, FirstWindow first, Optional<MeteredCell.Chips> described) {
    if (!settings.isWanted()) {
      return;
    }
    plots =
        List.of(
            DownlinkPlots.codePower(
                first.chips(), first.descrambler(), slotsOn(window, first.chips())),
            DownlinkPlots.impulseResponse(cell.channel()));
    OptionalDouble secondDelayChips =
        first.chips().holdsBothAntennas()
            ? OptionalDouble.of(cell.paths(window, 2, Need.EVERY_CODE).antennas().get(1)[0])
            : OptionalDouble.empty();
    Optional<String> why = whyNot(window, first);
    if (why.isPresent()) {
      unmeasured = MeasuredModulation.notMeasured(why.orElseThrow(), plots);
      return;
    }
    int code = cell.identity().cell();
    meter =
        new DownlinkMeter(
            new MeteredCell(code, first.likely(), secondDelayChips, described, carrierPower),
            settings,
            window.kernels());
    if (!alone) {
      meter.shareCarrier();
    }
    meter.measure(window, clock(window), last);
  }

  boolean wantsMore() {
    return meter != null && meter.wantsMore();
  }

  /** Measures a later window, to which the cell has been refitted. */
  void measure(Window window, boolean last) {
    if (meter != null && meter.wantsMore()) {
      meter.measure(window, clock(window), last);
    }
  }

  void finish() {
    if (meter != null) {
      meter.finish();
    }
  }

  void shareCarrier() {
    if (meter != null) {
      meter.shareCarrier();
    }
  }

  MeasuredModulation result() {
    return meter == null ? unmeasured : meter.result(plots);
  }

  Optional<SlotFrequencies> frequencies() {
    return meter == null ? Optional.empty() : meter.frequencies();
  }

  List<String> warnings() {
    return meter == null ? List.of() : meter.warnings();
  }

  private CellClock clock(Window window) {
    return cell.paths(window, 1, Need.EVERY_CODE).clock();
  }

  private Optional<String> whyNot(Window window, FirstWindow first) {
    ChannelFit fit = cell.channel();
    Passband passband = window.recorded(fit.clock().offsetHz());
    if (passband.cutsCarrier()) {
      return Optional.of(passband.whyNotMeasured());
    }
    double codesPower = first.found().stream().mapToDouble(CodeDomain.Code::power).sum();
    double pilotPower = first.chips().antennas() * fit.signalPower();
    if (!alone && fit.isOn(0) && codesPower * pilotPower < BURIED_SHARE * carrierPower) {
      return Optional.of("the cell lies under other cells and noise");
    }
    return Optional.empty();
  }

  /** Those in the time for which the cell was on; among other cells, a frame of them. */
  private long[] slotsOn(Window window, EqualisedChips chips) {
    ChannelFit fit = cell.channel();
    return IntStream.range(0, fit.chips().size())
        .filter(fit::isOn)
        .mapToLong(snapshot -> Math.floorDiv(fit.chips().get(snapshot), CHIPS_PER_SLOT))
        .filter(chips::holdsSlot)
        .limit(alone ? window.chips() : SLOTS_PER_FRAME)
        .toArray();
  }
}
