package utra.rx.demod.tdd;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import utra.rx.cell.HeldCell;
import utra.rx.cell.Signature;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChannelFit;
import utra.rx.channel.ChannelFitter;
import utra.rx.channel.Pilot;
import utra.rx.channel.Snapshots;
import utra.rx.front.Window;

/** Locks a clock to a cell's beacon bursts, which have the midamble m(1). */
public final class BeaconLock {
  private final BeaconFormat format;
  private final BeaconSchedule schedule;
  private final BeaconSounder sounder;
  private final ChannelFitter fitter;
  private CellClock clock;
  private int leadChips;

  public BeaconLock(BeaconFormat format, BeaconSchedule schedule, CellClock clock) {
    this.format = format;
    this.schedule = schedule;
    this.clock = clock;
    leadChips = format.firstLeadChips();
    sounder = new BeaconSounder(format.geometry(), format::midamble);
    // The midambles next to m(1) are its images, one window early or late.
    int windowChips = format.geometry().windowChips();
    fitter = fitter(windowChips - 1, windowChips);
  }

  public BeaconFormat format() {
    return format;
  }

  public BeaconSchedule schedule() {
    return schedule;
  }

  public CellClock clock() {
    return clock;
  }

  /** The same paths, under another schedule whose chip 0 is this clock's {@code chip}. */
  public BeaconLock from(int chip, BeaconSchedule other) {
    BeaconLock lock = new BeaconLock(format, other, clock.delayed(chip));
    lock.leadChips = leadChips;
    return lock;
  }

  /**
   * The midambles of one cycle, each with the sync burst that goes with it.
   *
   * @param cell makes the cell of such a beacon
   */
  public Signature signature(
      Function<BeaconBurst, Optional<Signature.Part>> sync, Function<BeaconLock, HeldCell> cell) {
    int cycleChips = schedule.cycles() ? 2 * schedule.frameChips() : schedule.periodChips();
    List<Signature.Mark> marks = new ArrayList<>();
    for (int period = 0; period < cycleChips; period += schedule.periodChips()) {
      for (int slotStart : schedule.slotStarts()) {
        int start = period + slotStart;
        BeaconBurst burst = new BeaconBurst(start, schedule.parameterAt(start));
        List<Signature.Part> parts = new ArrayList<>();
        parts.add(
            new Signature.Part(
                start + format.geometry().midambleStart(), format.midamble(burst.parameter())));
        sync.apply(burst).ifPresent(parts::add);
        marks.add(new Signature.Mark(parts));
      }
    }
    return new Signature(
        clock,
        cycleChips,
        marks,
        (window, other) -> cell.apply(new BeaconLock(format, schedule, other)));
  }

  public List<BeaconBurst> bursts(Window window) {
    return schedule.bursts(window, clock, format.geometry());
  }

  /** Confirms a new beacon, whose clock may be wrong by {@code maxDrift}. */
  public Optional<BeaconView> acquire(Window window, double maxDrift) {
    List<BeaconBurst> bursts = bursts(window);
    return fitter
        .acquire(sounder.sound(window, clock, bursts, leadChips), clock, maxDrift)
        .map(fit -> follow(window, bursts, fit))
        .flatMap(rough -> update(window));
  }

  public Optional<BeaconView> update(Window window) {
    List<BeaconBurst> bursts = bursts(window);
    return refit(window, bursts).map(fit -> follow(window, bursts, fit));
  }

  /** Corrects the timing by the midambles, but not the carrier. */
  public Optional<ChannelFit> refit(Window window, List<BeaconBurst> bursts) {
    Optional<ChannelFit> fit =
        fitter.update(sounder.sound(window, clock, bursts, leadChips), clock);
    if (fit.isPresent()) {
      clock = fit.get().clock();
      leadChips = sounder.leadChips(fit.get());
    }
    return fit;
  }

  /** What antenna 2 sends, if m(2) is there. */
  public Optional<BeaconView> secondAntenna(Window window, BeaconView first) {
    BeaconFormat second = format.ofSecondAntenna();
    CellClock at = first.fit().clock();
    Snapshots snapshots =
        new BeaconSounder(second.geometry(), second::midamble)
            .sound(window, at, first.bursts(), sounder.leadChips(first.fit()));
    // The paths of m(1) and m(3) lie one window to either side of those of m(2).
    return fitter(second.geometry().windowChips() / 2, 0)
        .update(snapshots, at)
        .map(fit -> BeaconView.of(second, window, fit, first.bursts()));
  }

  private BeaconView follow(Window window, List<BeaconBurst> bursts, ChannelFit fit) {
    BeaconView view = BeaconView.of(format, window, fit, bursts);
    // With TSTD, only bursts a whole frame apart come from the same antenna.
    clock = fit.clock().retuned(view.symbols().offsetHz(schedule.frameChips()));
    leadChips = sounder.leadChips(fit);
    return view;
  }

  /**
   * With cycling, other cells' midambles come back every two frames. Their correlation with ours is
   * real, so the two frames together are worth one complex term.
   */
  private ChannelFitter fitter(int maxDelayChips, int imageChips) {
    return new ChannelFitter(new Pilot(maxDelayChips, 2 * schedule.frameChips(), 1, imageChips));
  }
}
