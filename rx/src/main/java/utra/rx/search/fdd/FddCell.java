package utra.rx.search.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import utra.core.Mode;
import utra.core.fdd.DownlinkScrambling;
import utra.core.fdd.Fdd;
import utra.dsp.Decibels;
import utra.dsp.kernel.Kernels;
import utra.rx.cell.BchLog;
import utra.rx.cell.CellIdentity;
import utra.rx.cell.HeldCell;
import utra.rx.cell.Measurement;
import utra.rx.cell.Signature;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChannelFit;
import utra.rx.channel.ComplexGain;
import utra.rx.channel.Replica;
import utra.rx.channel.Snapshots;
import utra.rx.decode.fdd.FddBchReader;
import utra.rx.demod.fdd.Cpich;
import utra.rx.demod.fdd.CpichLoad;
import utra.rx.demod.fdd.CpichSounder;
import utra.rx.demod.fdd.DownlinkDemodulator;
import utra.rx.demod.fdd.DownlinkPaths;
import utra.rx.demod.fdd.DownlinkPaths.Need;
import utra.rx.front.Window;
import utra.rx.result.FoundCell;
import utra.rx.search.SearchSettings;

/**
 * A cell known by its scrambling code: measures it on its P-CPICH, reads its BCH, and cancels its
 * SCH and, if asked, its P-CPICH.
 *
 * <p>The SCH does not tell the SFN's parity, so that comes only with a BCH block.
 */
public final class FddCell extends HeldCell {

  /** Enough to prove a cell. They are consecutive, so that the carrier is not ambiguous. */
  private static final int PROVING_SLOTS_A_FRAME = 2;

  /**
   * The BCH needs an Ec/Io of about -22 dB, and is seldom stronger than the P-CPICH. Of a cell
   * whose pilot is 3 dB under that, on all paths together, it is not tried.
   */
  private static final double LEAST_PILOT_FOR_BCH = Decibels.toPower(-25);

  private final int code;
  private final Cpich pilot;
  private final Kernels kernels;
  private final CpichSounder sounder;
  private CellClock clock;
  private boolean missedBlocks;

  /** The replica itself would take too much memory, in each of many cells. */
  private Optional<ComplexGain> cancelledPilot = Optional.empty();

  private @Nullable ClockPrior prior;
  private @Nullable ChannelFit latestFit;
  private @Nullable CpichSounder secondSounder;
  private @Nullable DownlinkDemodulator bchDemodulator;
  private @Nullable FddBchReader bchReader;

  /** Chip 0 of the clock starts a frame. */
  FddCell(int scramblingCode, Window window, CellClock clock) {
    super(window.carrier());
    this.clock = clock;
    kernels = window.kernels();
    code = scramblingCode;
    pilot = Cpich.primary(scramblingCode, kernels);
    sounder = new CpichSounder(pilot.chips(0), kernels);
  }

  /** One that a search has reported, to be followed from this window on. It has no paths yet. */
  public static FddCell of(FoundCell found, Window window) {
    double origin = found.timingSeconds() * window.carrier().sampleRateHz();
    double clockError = found.clockPpm().orElse(0) * 1e-6;
    return new FddCell(
        found.cell(),
        window,
        new CellClock(origin, clockError, found.frequencyOffsetHz(), Fdd.CHIP_RATE_HZ));
  }

  public static CellIdentity identityOf(int scramblingCode) {
    return identityOf(scramblingCode, Optional.empty());
  }

  private static CellIdentity identityOf(int scramblingCode, Optional<Boolean> firstFrameOdd) {
    return new CellIdentity(
        Mode.FDD,
        scramblingCode,
        OptionalInt.empty(),
        scramblingCode / DownlinkScrambling.PRIMARY_CODES_PER_GROUP,
        firstFrameOdd,
        Optional.empty());
  }

  /**
   * A cell that only its CPICH speaks for. That was picked from far more timings than an SCH
   * leaves, so the proof takes every slot, and must be beyond doubt.
   */
  static Optional<FddCell> byPilot(
      int code, Window window, CellClock clock, SearchSettings settings) {
    FddCell cell = new FddCell(code, window, clock);
    cell.prior = ClockPrior.of(clock.offsetHz(), settings);
    return cell.acquire(window, settings.maxDrift(), SLOTS_PER_FRAME)
        .filter(ChannelFit::beyondDoubt)
        .map(fit -> cell);
  }

  /**
   * Another code with constant data is just like the pilot, some multiple of the symbol rate away.
   * So this gives the same cell on the strongest carrier within reach, if that is another one.
   */
  Optional<FddCell> onStrongerCarrier(Window window, double reachHz, SearchSettings settings) {
    long[] all = slots(window, SLOTS_PER_FRAME);
    int stride = Math.max(1, all.length / SLOTS_PER_FRAME);
    long[] some = IntStream.range(0, all.length / stride).mapToLong(i -> all[i * stride]).toArray();
    double awayHz = sounder.strongestCarrier(window, clock, some, reachHz).offsetHz();
    return Math.abs(awayHz) > Fdd.CHIP_RATE_HZ / Cpich.SPREADING_FACTOR / 2
        ? byPilot(code, window, clock.retuned(awayHz), settings)
        : Optional.empty();
  }

  /** Whether the CPICH is there, given a rough carrier and clock. */
  boolean acquire(Window window, SearchSettings settings) {
    int slotsAFrame = (settings.deep() ? 2 : 1) * PROVING_SLOTS_A_FRAME;
    return acquire(window, settings.maxDrift(), slotsAFrame).isPresent();
  }

  private Optional<ChannelFit> acquire(Window window, double maxDrift, int slotsAFrame) {
    long[] slots = slots(window, slotsAFrame);
    clock = clock.retuned(sounder.roughOffsetHz(window, clock, slots));
    Optional<ChannelFit> fit =
        CpichSounder.fitter(slotsAFrame)
            .acquire(sounder.sound(window, clock, slots), clock, maxDrift);
    fit.ifPresent(this::follow);
    return fit;
  }

  @Override
  public CellIdentity identity() {
    return identityOf(code, bch().firstFrameOdd());
  }

  @Override
  public Optional<InWindow> lock(Window residual, Window original) {
    cancelledPilot = Optional.empty();
    missedBlocks = false;
    long[] slots = slots(residual, SLOTS_PER_FRAME);
    return update(residual, slots, SLOTS_PER_FRAME)
        .map(fit -> new Seen(this, residual, measurement(fit, slots, residual, original)));
  }

  private record Seen(FddCell cell, Window window, Measurement measure) implements InWindow {
    @Override
    public Fix fix() {
      return measure.fix();
    }

    @Override
    public OptionalDouble load() {
      return CpichLoad.of(window, cell.pilot, measure);
    }

    @Override
    public void readBch(Consumer<BchLog.Block> good) {
      // Io holds the interferers that were taken out.
      double io = window.notches().isPresent() ? window.meanPower() : measure.io();
      if (measure.channel().signalPower() > LEAST_PILOT_FOR_BCH * io) {
        cell.readBch(window, good);
      }
    }
  }

  /** Takes antenna 1's P-CPICH out of the window that was last measured. */
  void cancelPilot(Window residual) {
    if (cancelledPilot.isEmpty()) {
      cancelledPilot = Optional.of(FddReplicas.ofPilot(residual, channel(), pilot).takeOut());
    }
  }

  /** It pays only where pilots are cancelled. */
  @Override
  public void readMissedBlocks(Window residual, Measurement cancelled) {
    if (missedBlocks && cancelledPilot.isPresent()) {
      Replica replica = FddReplicas.ofPilot(residual, channel(), pilot);
      replica.addToWindow(cancelledPilot.orElseThrow());
      cancelled.replicas().forEach(Replica::putBack);
      DownlinkDemodulator demodulator = demodulateAlone(residual, Need.BCH);
      new FddBchReader(code, bch(), kernels)
          .read(demodulator.primary(), demodulator.antennas() == 2, bch()::add);
      cancelled.replicas().forEach(Replica::takeOut);
      replica.addToWindow(cancelledPilot.orElseThrow().times(-1));
      missedBlocks = false;
    }
  }

  /** Corrects the clock and the paths as well as it can. Unseen, both stay as they were. */
  public void refit(Window window) {
    update(window, slots(window, SLOTS_PER_FRAME), SLOTS_PER_FRAME);
  }

  /** Antenna 1's are those of the latest fit, and antenna 2's are looked for in the window. */
  public DownlinkPaths paths(Window window, int antennas, Need need) {
    DownlinkPaths first = DownlinkPaths.of(clock, channel(), need);
    return antennas == 1 ? first : first.withSecondAntenna(secondAntenna(window), window);
  }

  private Optional<ChannelFit> secondAntenna(Window window) {
    if (secondSounder == null) {
      secondSounder = new CpichSounder(pilot.chips(1), kernels);
    }
    Snapshots snapshots = secondSounder.sound(window, clock, slots(window, SLOTS_PER_FRAME));
    return CpichSounder.fitter(SLOTS_PER_FRAME).update(snapshots, clock);
  }

  /** Whether it was ever seen, and so has a {@link #channel}. */
  public boolean hasPaths() {
    return latestFit != null;
  }

  /** Antenna 1's, in the latest window in which it was seen. */
  public ChannelFit channel() {
    return Objects.requireNonNull(latestFit);
  }

  public DownlinkDemodulator demodulator(int antennas) {
    return new DownlinkDemodulator(code, pilot, antennas, kernels);
  }

  /** One window, from as many antennas as the SCH's sign tells of, or else the CPICHs. */
  public DownlinkDemodulator demodulateAlone(Window window, Need need) {
    return demodulateAsSignalled(window, demodulator(1), need);
  }

  private DownlinkDemodulator demodulateAsSignalled(
      Window window, DownlinkDemodulator soFar, Need need) {
    soFar.demodulate(window, paths(window, soFar.antennas(), need), true);
    // A cell with transmit diversity sends both CPICHs (TS 25.211 5.3.3.1).
    boolean sttd = soFar.sttdSignalled().orElseGet(() -> secondAntenna(window).isPresent());
    int antennas = sttd ? 2 : 1;
    if (antennas == soFar.antennas()) {
      return soFar;
    }
    DownlinkDemodulator afresh = demodulator(antennas);
    afresh.demodulate(window, paths(window, antennas, need), true);
    return afresh;
  }

  /** The demodulator is kept while blocks are wanted, since one may straddle two windows. */
  private void readBch(Window window, Consumer<BchLog.Block> good) {
    DownlinkDemodulator demodulator =
        demodulateAsSignalled(
            window, bchDemodulator == null ? demodulator(1) : bchDemodulator, Need.BCH);
    FddBchReader reader = bchReader == null ? new FddBchReader(code, bch(), kernels) : bchReader;
    int before = bch().size();
    reader.read(demodulator.primary(), demodulator.antennas() == 2, good);
    missedBlocks = bch().size() - before < (window.chips() / Fdd.CHIPS_PER_FRAME - 1) / 2;
    demodulator.rest();
    bchDemodulator = bch().wantsMore() ? demodulator : null;
    bchReader = bch().wantsMore() ? reader : null;
  }

  private Measurement measurement(ChannelFit fit, long[] slots, Window residual, Window original) {
    long[] whileOn =
        IntStream.range(0, slots.length).filter(fit::isOn).mapToLong(i -> slots[i]).toArray();
    return new Measurement(
        clock,
        fit,
        fit.strongestPower(snapshot -> true),
        sounder.totalPower(original, clock, whileOn),
        List.of(FddReplicas.ofSch(residual, fit, identity().codeGroup(), slots)));
  }

  @Override
  public boolean readsAcrossWindows() {
    return true;
  }

  @Override
  public Optional<Signature> signature() {
    List<Signature.Mark> slots =
        IntStream.range(0, SLOTS_PER_FRAME)
            .map(slot -> slot * CHIPS_PER_SLOT)
            .mapToObj(chip -> new Signature.Part(chip, pilot.chips(0), chip, CHIPS_PER_SLOT))
            .map(slot -> new Signature.Mark(List.of(slot)))
            .toList();
    return Optional.of(
        new Signature(
            clock,
            SLOTS_PER_FRAME * CHIPS_PER_SLOT,
            slots,
            (window, other) -> new FddCell(code, window, other)));
  }

  /** Other cells' SCHs are a small part of what disturbs a CPICH. */
  @Override
  public boolean gainsFromCancelling() {
    return false;
  }

  private Optional<ChannelFit> update(Window window, long[] slots, int slotsAFrame) {
    Optional<ChannelFit> fit =
        CpichSounder.fitter(slotsAFrame).update(sounder.sound(window, clock, slots), clock);
    fit.ifPresent(this::follow);
    return fit;
  }

  private void follow(ChannelFit fit) {
    latestFit = fit;
    clock = fit.clock().retuned(fit.rotation(CHIPS_PER_SLOT).offsetHz());
    if (prior != null && !fit.showsClockError()) {
      clock = prior.weigh(clock, fit);
    }
  }

  private long[] slots(Window window, int slotsAFrame) {
    return clock
        .periods(window, CHIPS_PER_SLOT)
        .filter(slot -> Math.floorMod(slot, SLOTS_PER_FRAME) < slotsAFrame)
        .toArray();
  }
}
