package utra.rx.demod.tdd384;

import static utra.core.tdd384.Tdd384.BURST_TYPE_1;
import static utra.core.tdd384.Tdd384.CHIPS_PER_FRAME;
import static utra.core.tdd384.Tdd384.CHIPS_PER_SLOT;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import utra.core.tdd.CellParameter;
import utra.core.tdd384.LongMidambles;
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

/** Locks a clock to a cell's beacon bursts: code c16(1) with midamble m(1) (TS 25.221 5.5). */
public final class Tdd384Beacon {
  /** From slot k to the second SCH and beacon of Case 2. */
  public static final int SECOND_SLOT_CHIPS = 8 * CHIPS_PER_SLOT;

  /**
   * Other cells' midambles come back every two frames. Their correlation with ours is real, so the
   * two frames together are worth one complex term. m(8) is m(1), one window early.
   */
  private static final Pilot MIDAMBLE =
      new Pilot(BURST_TYPE_1.windowChips() - 1, 2 * CHIPS_PER_FRAME, 1, BURST_TYPE_1.windowChips());

  private final CellParameter inFrameZero;
  private final boolean bothSlots;
  private final boolean blockSttd;
  private final BeaconSounder sounder;
  private final ChannelFitter fitter;
  private CellClock clock;
  private int leadChips = BeaconSounder.FIRST_LEAD_CHIPS;

  /**
   * Chip 0 of the clock starts a beacon slot, in the frame that uses {@code inFrameZero}.
   *
   * @param blockSttd whether a second antenna, if there is one, is known to use Block STTD
   */
  public Tdd384Beacon(
      CellClock clock, CellParameter inFrameZero, boolean bothSlots, boolean blockSttd) {
    this.blockSttd = blockSttd;
    this.clock = clock;
    this.inFrameZero = inFrameZero;
    this.bothSlots = bothSlots;
    sounder = new BeaconSounder(BURST_TYPE_1, Tdd384Beacon::midamble);
    fitter = new ChannelFitter(MIDAMBLE);
  }

  public static IqBuffer midamble(CellParameter parameter) {
    return LongMidambles.midamble(parameter, 1);
  }

  /** That of the second antenna. */
  public static IqBuffer secondMidamble(CellParameter parameter) {
    return LongMidambles.midamble(parameter, 2);
  }

  public static long frameOf(BeaconBurst burst) {
    return Math.floorDiv(burst.startChip(), CHIPS_PER_FRAME);
  }

  public static boolean inSecondSlot(BeaconBurst burst) {
    return burst.startChip() % CHIPS_PER_FRAME != 0;
  }

  /** The bursts of one slot whose midamble lies in the window. */
  public static List<BeaconBurst> bursts(
      Window window, CellClock clock, int slotChip, CellParameter inFrameZero) {
    List<BeaconBurst> bursts = new ArrayList<>();
    int midamble = slotChip + BURST_TYPE_1.midambleStart();
    long last = clock.lastPeriod(window, midamble, BURST_TYPE_1.midambleChips(), CHIPS_PER_FRAME);
    for (long frame = clock.firstPeriod(window, midamble, CHIPS_PER_FRAME);
        frame <= last;
        frame++) {
      CellParameter parameter = new CellParameter(inFrameZero.value() ^ (int) (frame & 1));
      bursts.add(new BeaconBurst(frame * CHIPS_PER_FRAME + slotChip, parameter));
    }
    return bursts;
  }

  public CellClock clock() {
    return clock;
  }

  /** Confirms a new beacon, whose clock may be wrong by {@code maxDrift}. */
  public Optional<BeaconView> acquire(Window window, double maxDrift) {
    List<BeaconBurst> bursts = allBursts(window);
    Snapshots snapshots = sounder.sound(window, clock, bursts, leadChips);
    return fitter.acquire(snapshots, clock, maxDrift).map(fit -> follow(window, bursts, fit));
  }

  public Optional<BeaconView> update(Window window) {
    List<BeaconBurst> bursts = allBursts(window);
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

  private BeaconView follow(Window window, List<BeaconBurst> bursts, ChannelFit fit) {
    BeaconSymbols symbols =
        new BeaconSymbols(
            new BeaconSymbols.Format(
                BURST_TYPE_1,
                List.of(1),
                Tdd384Beacon::midamble,
                blockSttd ? Optional.of(Tdd384Beacon::secondMidamble) : Optional.empty()),
            window,
            fit,
            bursts);
    clock = fit.clock().retuned(symbols.offsetHz(CHIPS_PER_FRAME));
    leadChips = sounder.leadChips(fit);
    return new BeaconView(bursts, fit, symbols);
  }

  public List<BeaconBurst> allBursts(Window window) {
    List<BeaconBurst> bursts = bursts(window, clock, 0, inFrameZero);
    if (bothSlots) {
      bursts.addAll(bursts(window, clock, SECOND_SLOT_CHIPS, inFrameZero));
      bursts.sort(Comparator.comparingLong(BeaconBurst::startChip));
    }
    return bursts;
  }
}
