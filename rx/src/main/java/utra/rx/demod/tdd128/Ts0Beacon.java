package utra.rx.demod.tdd128;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import utra.core.tdd.BurstGeometry;
import utra.core.tdd.CellParameter;
import utra.core.tdd128.BasicMidambles;
import utra.core.tdd128.SubFrame;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChannelFit;
import utra.rx.channel.ChannelFitter;
import utra.rx.channel.Pilot;
import utra.rx.channel.Snapshots;
import utra.rx.demod.tdd.BeaconBurst;
import utra.rx.demod.tdd.BeaconSounder;
import utra.rx.demod.tdd.BeaconSymbols;
import utra.rx.demod.tdd.BeaconView;
import utra.rx.front.Window;

/** Locks a clock to the P-CCPCH: codes 1 and 2 of TS0, with midamble m(1) (TS 25.221 5A.5). */
public final class Ts0Beacon {
  public static final BurstGeometry BURST = SubFrame.geometry(SubFrame.BEACON_MIDAMBLES);

  /** With cycling, other cells' midambles come back every two frames. m(2) and m(8) are images. */
  private static final Pilot FIRST_ANTENNA =
      new Pilot(BURST.windowChips() - 1, 2 * SubFrame.CHIPS_PER_FRAME, 1, BURST.windowChips());

  /** The paths of m(1) and m(3) lie one window to either side of those of m(2). */
  private static final Pilot SECOND_ANTENNA =
      new Pilot(BURST.windowChips() / 2, 2 * SubFrame.CHIPS_PER_FRAME, 1, 0);

  private static final List<Integer> CODES = List.of(1, 2);

  /** Where SCTD repeats the symbols (unconfirmed). */
  private static final List<Integer> SCTD_CODES = List.of(3, 4);

  /** Before the paths are known: most of them come after the strongest. */
  private static final int FIRST_LEAD_CHIPS = 4;

  private static final Map<CellParameter, IqBuffer> MIDAMBLES = new ConcurrentHashMap<>();

  private final Cycling cycling;
  private final BeaconSounder sounder;
  private final ChannelFitter fitter;
  private CellClock clock;
  private int leadChips = FIRST_LEAD_CHIPS;

  /** Chip 0 of the clock starts a sub-frame. */
  public Ts0Beacon(CellClock clock, Cycling cycling) {
    this.clock = clock;
    this.cycling = cycling;
    sounder = new BeaconSounder(BURST, Ts0Beacon::midamble);
    fitter = new ChannelFitter(FIRST_ANTENNA);
  }

  public static IqBuffer midamble(CellParameter parameter) {
    return MIDAMBLES.computeIfAbsent(
        parameter, code -> BasicMidambles.midamble(code, SubFrame.BEACON_MIDAMBLES, 1));
  }

  public static long subFrameOf(BeaconBurst burst) {
    return burst.startChip() / SubFrame.CHIPS;
  }

  public CellClock clock() {
    return clock;
  }

  public Cycling cycling() {
    return cycling;
  }

  /** The same beacon, counted from a sub-frame that starts a frame. */
  public Ts0Beacon from(int subFrame) {
    return new Ts0Beacon(clock.delayed(subFrame * SubFrame.CHIPS), cycling.from(subFrame));
  }

  /** Confirms a new beacon, whose clock may be wrong by {@code maxDrift}. */
  public Optional<BeaconView> acquire(Window window, double maxDrift) {
    return follow(window, snapshots -> fitter.acquire(snapshots, clock, maxDrift));
  }

  public Optional<BeaconView> update(Window window) {
    return follow(window, snapshots -> fitter.update(snapshots, clock));
  }

  /** What SCTD sends from antenna 2, if m(2) is there. */
  public Optional<BeaconView> secondAntenna(Window window, BeaconView first) {
    Function<CellParameter, IqBuffer> midambles =
        code -> BasicMidambles.midamble(code, SubFrame.BEACON_MIDAMBLES, 2);
    CellClock at = first.fit().clock();
    List<BeaconBurst> bursts = first.bursts();
    Snapshots snapshots = new BeaconSounder(BURST, midambles).sound(window, at, bursts, leadChips);
    return new ChannelFitter(SECOND_ANTENNA)
        .update(snapshots, at)
        .map(fit -> view(window, bursts, fit, midambles, SCTD_CODES));
  }

  private Optional<BeaconView> follow(
      Window window, Function<Snapshots, Optional<ChannelFit>> fitting) {
    List<BeaconBurst> bursts = cycling.bursts(window, clock);
    Optional<BeaconView> view =
        fitting
            .apply(sounder.sound(window, clock, bursts, leadChips))
            .map(fit -> view(window, bursts, fit, Ts0Beacon::midamble, CODES));
    view.ifPresent(
        seen -> {
          // With TSTD, only every other sub-frame comes from the same antenna.
          clock = seen.fit().clock().retuned(seen.symbols().offsetHz(SubFrame.CHIPS_PER_FRAME));
          leadChips = sounder.leadChips(seen.fit());
        });
    return view;
  }

  private BeaconView view(
      Window window,
      List<BeaconBurst> bursts,
      ChannelFit fit,
      Function<CellParameter, IqBuffer> midambles,
      List<Integer> codes) {
    BeaconSymbols.Format format =
        new BeaconSymbols.Format(BURST, codes, midambles, Optional.empty());
    return new BeaconView(bursts, fit, new BeaconSymbols(format, window, fit, bursts));
  }
}
