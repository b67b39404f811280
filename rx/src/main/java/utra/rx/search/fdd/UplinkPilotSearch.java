package utra.rx.search.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;
import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.core.fdd.UplinkFormat.SPREADING_FACTOR;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import utra.core.fdd.Fdd;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CarrierSearch;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipSampler;
import utra.rx.demod.fdd.UplinkPaths;
import utra.rx.demod.fdd.UplinkPilot;
import utra.rx.front.Window;
import utra.rx.search.SearchSettings;
import utra.rx.search.fdd.StretchScan.Stretch;

/**
 * Finds an uplink by its DPCCH pilots. A stretch from the middle of the window is correlated with
 * them at every timing and carrier, first a short one and then longer ones, which need more
 * carriers. The best peak is only proposed: the channel fit over the whole window has the last
 * word.
 */
public final class UplinkPilotSearch {
  private static final int SYMBOLS_A_FRAME = CHIPS_PER_FRAME / SPREADING_FACTOR;
  private static final double SYMBOL_RATE_HZ = Fdd.CHIP_RATE_HZ / SPREADING_FACTOR;

  /** Midway between two carriers, a stretch rotates by a quarter of a cycle, and loses 0.9 dB. */
  private static final double CYCLES_A_STEP = 0.5;

  /** So that two lie whole in the window, and show the carrier. */
  private static final int LEAST_SLOTS = 3;

  private static final List<Integer> STRETCH_SLOTS = List.of(1, 3, 10);

  /** A stretch that needs more carriers is tried once a second, unless the search is deep. */
  private static final int QUICK_CARRIERS = 200;

  private final UplinkPilot pilot;
  private final SearchSettings settings;
  private final Kernels kernels;
  private final ChipSampler sampler = new ChipSampler();
  private final StretchScan scan;

  private record Peak(CellClock clock, double power) {}

  public UplinkPilotSearch(UplinkPilot pilot, SearchSettings settings, Kernels kernels) {
    this.pilot = pilot;
    this.settings = settings;
    this.kernels = kernels;
    scan = new StretchScan(pilot.chips(0, CHIPS_PER_FRAME), kernels);
  }

  /** Chip 0 of the clock starts a frame of the uplink, on its strongest path. */
  public Optional<CellClock> search(Window window, double centreHz) {
    if (window.length() < LEAST_SLOTS * CHIPS_PER_SLOT * Window.SAMPLES_PER_CHIP) {
      return Optional.empty();
    }
    double reachHz = Math.min(FddSteps.MAX_OFFSET_HZ, settings.maxOffsetHz());
    boolean thorough =
        settings.deep() || window.start() % (long) window.carrier().sampleRateHz() == 0;
    for (int slots : STRETCH_SLOTS) {
      int chips = Math.min(slots * CHIPS_PER_SLOT, window.chips());
      long first = window.start() + (window.length() - Window.SAMPLES_PER_CHIP * chips) / 2;
      CellClock start = new CellClock((double) first, 0, centreHz, Fdd.CHIP_RATE_HZ);
      Stretch stretch = Stretch.of(start, chips, reachHz, CYCLES_A_STEP);
      if (slots > 1 && !thorough && stretch.offsetBins().size() - 1 > QUICK_CARRIERS) {
        break;
      }
      Optional<CellClock> clock =
          scan.strongest(window, stretch).flatMap(peak -> confirm(window, peak.item()));
      if (clock.isPresent()) {
        return clock;
      }
    }
    return Optional.empty();
  }

  /** Until the drift is known, the timing holds for only a frame around the stretch. */
  private Optional<CellClock> confirm(Window window, CellClock peak) {
    return new UplinkPaths(pilot, kernels)
        .acquire(window, framed(window, peak, CHIPS_PER_FRAME), settings.maxDrift())
        .map(fit -> framed(window, fit.clock(), window.capacity()));
  }

  /** Settles the carrier, and with a short code the symbol that starts a frame. */
  private CellClock framed(Window window, CellClock clock, int mostChips) {
    int count = Math.min(mostChips, window.chips());
    long first = (long) clock.chipAt(window.middle()) - count / 2;
    List<IqBuffer> frames = new ArrayList<>();
    for (int done = 0; done < count; done += CHIPS_PER_FRAME) {
      IqBuffer chips = new IqBuffer(CHIPS_PER_FRAME);
      int length = Math.min(CHIPS_PER_FRAME, count - done);
      sampler.sample(window, clock, (double) (first + done), length, chips);
      frames.add(chips);
    }
    double power = sampler.meanPower(frames.get(0), CHIPS_PER_FRAME);
    CarrierSearch carrier =
        new CarrierSearch(Fdd.CHIP_RATE_HZ, CHIPS_PER_FRAME, SPREADING_FACTOR, kernels);
    Peak best = new Peak(clock, 0);
    for (int symbol = 0; symbol < (pilot.hasShortCode() ? SYMBOLS_A_FRAME : 1); symbol++) {
      int late = symbol * SPREADING_FACTOR;
      IqBuffer sent = pilot.chips(first - late, CHIPS_PER_FRAME);
      carrier.reset();
      frames.forEach(chips -> carrier.add(chips, power, sent));
      CarrierSearch.Peak peak = carrier.peak(SYMBOL_RATE_HZ / 2);
      if (peak.score() > best.power()) {
        best = new Peak(clock.delayed(late).retuned(peak.offsetHz()), peak.score());
      }
    }
    return best.clock();
  }
}
