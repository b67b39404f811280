package utra.rx.search.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;
import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.core.fdd.UplinkFormat.SPREADING_FACTOR;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import utra.core.fdd.Fdd;
import utra.dsp.fft.Fft;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CarrierSearch;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipSampler;
import utra.rx.demod.fdd.UplinkPaths;
import utra.rx.demod.fdd.UplinkPilot;
import utra.rx.front.Window;
import utra.rx.search.SearchSettings;

/**
 * Finds an uplink by its DPCCH pilots. A stretch from the middle of the window is correlated with
 * them at every timing and carrier, first a short one and then longer ones, which need more
 * carriers. The best peak is only proposed: the channel fit over the whole window has the last
 * word.
 */
public final class UplinkPilotSearch {
  private static final int FFT_SIZE = 65536;
  private static final double BIN_HZ = Fdd.CHIP_RATE_HZ / FFT_SIZE;
  private static final double MAX_OFFSET_HZ = 1e6;
  private static final int SYMBOLS_A_FRAME = CHIPS_PER_FRAME / SPREADING_FACTOR;
  private static final double SYMBOL_RATE_HZ = Fdd.CHIP_RATE_HZ / SPREADING_FACTOR;

  /** Midway between two carriers, a stretch turns by a quarter of a cycle, and loses 0.9 dB. */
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
  private final Fft fft;
  private final IqBuffer pilotSpectrum;
  private final IqBuffer work = new IqBuffer(FFT_SIZE);

  private record Peak(CellClock clock, double power) {}

  public UplinkPilotSearch(UplinkPilot pilot, SearchSettings settings, Kernels kernels) {
    this.pilot = pilot;
    this.settings = settings;
    this.kernels = kernels;
    fft = new Fft(FFT_SIZE, kernels);
    pilotSpectrum = spectrum(pilot.chips(0, FFT_SIZE));
  }

  /** Chip 0 of the clock starts a frame of the uplink, on its strongest path. */
  public Optional<CellClock> search(Window window, double centreHz) {
    if (window.length() < LEAST_SLOTS * CHIPS_PER_SLOT * Window.SAMPLES_PER_CHIP) {
      return Optional.empty();
    }
    double reachHz = Math.min(MAX_OFFSET_HZ, settings.maxOffsetHz());
    boolean thorough =
        settings.deep() || window.start() % (long) window.carrier().sampleRateHz() == 0;
    for (int slots : STRETCH_SLOTS) {
      int chips = Math.min(slots * CHIPS_PER_SLOT, window.chips());
      int stepBins = Math.max(1, (int) (CYCLES_A_STEP * FFT_SIZE / chips));
      int steps = (int) Math.ceil(reachHz / BIN_HZ / stepBins);
      if (slots > 1 && !thorough && 2 * steps > QUICK_CARRIERS) {
        break;
      }
      Optional<CellClock> clock =
          strongest(window, centreHz, chips, stepBins, steps)
              .flatMap(peak -> confirm(window, peak));
      if (clock.isPresent()) {
        return clock;
      }
    }
    return Optional.empty();
  }

  private Optional<CellClock> strongest(
      Window window, double centreHz, int count, int stepBins, int steps) {
    IqBuffer chips = new IqBuffer(count);
    long first = window.start() + (window.length() - Window.SAMPLES_PER_CHIP * count) / 2;
    Peak best = new Peak(new CellClock(0, 0, 0, Fdd.CHIP_RATE_HZ), 0);
    for (int half = 0; half < Window.SAMPLES_PER_CHIP; half++) {
      CellClock clock = new CellClock((double) (first + half), 0, centreHz, Fdd.CHIP_RATE_HZ);
      sampler.sample(window, clock, 0, count, chips);
      IqBuffer received = spectrum(chips);
      for (int step = -steps; step <= steps; step++) {
        Peak peak = correlate(received, step * stepBins, clock);
        best = peak.power() > best.power() ? peak : best;
      }
    }
    return best.power() > 0 ? Optional.of(best.clock()) : Optional.empty();
  }

  /** A carrier offset is a shift of the spectrum. Lag n puts the pilot's chip n at the stretch. */
  private Peak correlate(IqBuffer received, int offsetBins, CellClock clock) {
    IqBuffer sent = pilotSpectrum;
    for (int i = 0; i < FFT_SIZE; i++) {
      int from = (i + offsetBins) & (FFT_SIZE - 1);
      work.re[i] = sent.re[i] * received.re[from] + sent.im[i] * received.im[from];
      work.im[i] = sent.im[i] * received.re[from] - sent.re[i] * received.im[from];
    }
    fft.inverse(work);
    int best = 0;
    double most = 0;
    for (int lag = 0; lag < CHIPS_PER_FRAME; lag++) {
      double re = work.re[lag];
      double im = work.im[lag];
      if (re * re + im * im > most) {
        most = re * re + im * im;
        best = lag;
      }
    }
    return new Peak(clock.delayed(-best).retuned(offsetBins * BIN_HZ), most);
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

  private IqBuffer spectrum(IqBuffer chips) {
    IqBuffer spectrum = new IqBuffer(FFT_SIZE);
    chips.copyTo(0, spectrum, 0, chips.length());
    fft.forward(spectrum);
    return spectrum;
  }
}
