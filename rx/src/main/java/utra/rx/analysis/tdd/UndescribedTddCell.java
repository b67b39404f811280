package utra.rx.analysis.tdd;

import java.util.List;
import java.util.Optional;
import utra.rx.analysis.UndescribedCell;
import utra.rx.cell.CellIdentity;
import utra.rx.demod.tdd.SlotClock;
import utra.rx.front.Window;
import utra.rx.measure.modulation.MeasuredModulation;
import utra.rx.measure.modulation.SlotFrequencies;
import utra.rx.measure.tdd.ModulationMeter;
import utra.rx.result.ActiveCode;
import utra.rx.result.CellAnalysis;

/** Follows a TDD cell that has no description through the input, and measures its bursts. */
final class UndescribedTddCell implements UndescribedCell {
  private final CellIdentity identity;
  private final List<ActiveCode> codes;
  private final SlotClock clock;
  private final Optional<ModulationMeter> meter;
  private SlotClock.Place place;
  private boolean alone = true;

  /** {@code codes} are those of the first window, which the meter has had. */
  UndescribedTddCell(
      CellIdentity identity,
      List<ActiveCode> codes,
      SlotClock.Timing timing,
      Optional<ModulationMeter> meter) {
    this.identity = identity;
    this.codes = codes;
    this.meter = meter;
    clock = timing.slotClock();
    place = timing.place();
  }

  @Override
  public void measure(Window window, boolean last) {
    if (meter.isPresent() && meter.get().wantsMore()) {
      // Unseen, it is looked for where it should be, and so is silent or lost.
      place = clock.follow(window).orElse(place);
      meter.get().add(window, place, last);
    }
  }

  @Override
  public void shareCarrier() {
    alone = false;
  }

  @Override
  public void finish() {
    meter.ifPresent(ModulationMeter::flush);
  }

  @Override
  public Optional<SlotFrequencies> frequencies() {
    return meter.filter(any -> alone).flatMap(ModulationMeter::frequencies);
  }

  @Override
  public CellAnalysis result() {
    return meter
        .map(one -> one.result(alone))
        .orElse(MeasuredModulation.NONE)
        .reading(
            identity.mode(),
            identity.cell(),
            Optional.empty(),
            meter.map(one -> one.withLaterCodes(codes)).orElse(codes),
            List.of());
  }

  @Override
  public List<String> warnings() {
    String name = identity.mode().id() + " cell " + identity.cell();
    return meter.filter(one -> alone).map(one -> one.warnings(name)).orElse(List.of());
  }
}
