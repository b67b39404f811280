package utra.rx.measure.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import utra.dsp.kernel.BufferPool;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CellClock;
import utra.rx.front.InputClock;
import utra.rx.front.Window;
import utra.rx.measure.MeasureSettings;
import utra.rx.measure.fdd.ChipMath.Range;
import utra.rx.measure.modulation.MeasuredModulation;
import utra.rx.measure.modulation.Silences;
import utra.rx.measure.modulation.SlotFrequencies;
import utra.rx.result.Plot;

/** Walks a downlink's slots through consecutive windows, and measures each once (TS 25.104 6.8). */
public final class DownlinkMeter {
  /** The measurement filter's reach, and that of the resampler before it. */
  private static final int EDGE_CHIPS = 64;

  private static final int GUARDED_CHIPS = EDGE_CHIPS + SlotSamples.GUARD_CHIPS;

  /** More slots would only make a figure with no verdict more exact. */
  private static final int SLOTS_WITH_ECHOES = 2 * SLOTS_PER_FRAME;

  private static final int SLOTS_AMONG_CELLS = SLOTS_PER_FRAME;

  /** Noise alone passes for a pilot in one slot of 3000; it then reads as noise. */
  private static final double SEEN_PILOT_SNR = 8;

  /** And for this, in none. */
  private static final double SURE_PILOT_SNR = 20;

  /** Of the transmitter's power. Under this and with no pilot, a slot is silent. */
  private static final double QUIET_SHARE = 0.25;

  /** And under this, whatever leaks from the transmitter. */
  private static final double OFF_SHARE = 1e-3;

  private static final int QUIET_CHIPS = 32;

  /** A slot with so many times the error of the last may be the edge of a silence or of an echo. */
  private static final double SUSPECT_RISE = 1.5;

  private final int primaryCode;
  private final MeasureSettings settings;
  private final ChipMath math;
  private final SlotFitter fitter;
  private final DownlinkAccuracy accuracy;
  private final Silences silences = new Silences();
  private double power;
  private double lastError;
  private long nextSlot = Long.MIN_VALUE;
  private long slotAfterSilence = Long.MIN_VALUE;
  private double firstSureChip;
  private boolean isAlone = true;
  private @Nullable Suspect suspect;

  /** It waits for the next slot. With no fit, it is lost. */
  private record Suspect(double seconds, Optional<FittedSlot> fit, boolean endsQuietly) {}

  public DownlinkMeter(MeteredCell cell, MeasureSettings settings, Kernels kernels) {
    this.settings = settings;
    primaryCode = cell.primaryCode();
    power = cell.carrierPower();
    math = new ChipMath(kernels);
    fitter = new SlotFitter(cell, math);
    accuracy = new DownlinkAccuracy(cell, settings, kernels);
  }

  /** Other cells are on its carrier, so its error is not its transmitter's. */
  public void shareCarrier() {
    isAlone = false;
  }

  public boolean wantsMore() {
    return isAlone && settings.takesEverySlot();
  }

  /** Measures the slots that end in a window, which may overlap the one before. */
  public void measure(Window window, CellClock clock, boolean last) {
    boolean isLast = last || !wantsMore();
    double startChip = clock.chipAt((double) window.start());
    double endChip = clock.chipAt((double) window.end());
    int keptChips = Window.MARGIN / Window.SAMPLES_PER_CHIP - GUARDED_CHIPS;
    if ((double) nextSlot * CHIPS_PER_SLOT < startChip - keptChips) {
      int before = fitter.needsGuard() ? GUARDED_CHIPS : -1;
      nextSlot = (long) Math.ceil((startChip + before) / CHIPS_PER_SLOT);
      firstSureChip = startChip + EDGE_CHIPS;
    }
    Window recorded = window.asRecorded();
    accuracy.noteRemovedDc(RecorderDc.remove(recorded, clock));
    SlotSamples samples = new SlotSamples(recorded, clock, math);
    // A short window ends the input, or ends at a drop.
    boolean ends = isLast || window.length() < window.capacity();
    for (; !hasEnough(); nextSlot++) {
      double first = (double) nextSlot * CHIPS_PER_SLOT;
      int after = ends && !fitter.hasTwoAntennas() ? -1 : neededAfter();
      if (first + CHIPS_PER_SLOT + after > endChip) {
        break;
      }
      Range sure =
          Range.WHOLE.within((int) (firstSureChip - first), (int) (endChip - EDGE_CHIPS - first));
      measureSlot(samples, clock, sure);
    }
    if (ends) {
      finish();
    }
  }

  /** Counts the slot that waits for the next, which will not come. */
  public void finish() {
    if (suspect != null && suspect.endsQuietly()) {
      suspect = null;
    }
    release(Optional.empty());
  }

  /** So far. {@code plots} come first among its own. */
  public MeasuredModulation result(List<Plot> plots) {
    return accuracy.result(isAlone, plots);
  }

  /** Empty for a cell that shares its carrier. */
  public Optional<SlotFrequencies> frequencies() {
    return accuracy.frequencies.ifAny().filter(any -> isAlone);
  }

  public List<String> warnings() {
    return settings.takesEverySlot() ? silences.warnings("fdd cell " + primaryCode) : List.of();
  }

  private int neededAfter() {
    return fitter.needsGuard() ? GUARDED_CHIPS : EDGE_CHIPS;
  }

  private boolean hasEnough() {
    return isAlone
        ? !settings.takesEverySlot()
            && accuracy.hasEchoes()
            && accuracy.slots() >= SLOTS_WITH_ECHOES
        : accuracy.slots() >= SLOTS_AMONG_CELLS;
  }

  private void measureSlot(SlotSamples samples, CellClock clock, Range sure) {
    double first = (double) nextSlot * CHIPS_PER_SLOT;
    double seconds = clock.secondsOf(first);
    InputClock input = settings.clock();
    int reach = neededAfter();
    if (!input.isUnbroken(
        clock.secondsOf(first - reach), clock.secondsOf(first + CHIPS_PER_SLOT + reach))) {
      release(Optional.empty());
      return;
    }
    SlotSamples.Level level = fitter.take(samples, nextSlot);
    if (isSilent(level)) {
      suspect = null;
      double endSeconds = clock.secondsOf(first + CHIPS_PER_SLOT);
      if (nextSlot != slotAfterSilence) {
        silences.begin(input.inputSeconds(seconds));
      }
      silences.extend(input.inputSeconds(endSeconds));
      slotAfterSilence = nextSlot + 1;
      samples.forget();
      return;
    }
    boolean isFirst = first < firstSureChip + CHIPS_PER_SLOT - EDGE_CHIPS - 1;
    if (nextSlot == slotAfterSilence || (isFirst && isQuiet(samples.chips(), sure.from()))) {
      samples.forget();
      return;
    }
    boolean endsQuietly = isQuiet(samples.chips(), sure.to() - QUIET_CHIPS);
    Optional<FittedSlot> fit =
        level.pilotSnr() > SEEN_PILOT_SNR
            ? Optional.of(fitter.fit(samples, nextSlot, sure))
            : Optional.empty();
    release(fit);
    double error = fit.map(slot -> slot.equalised().errorRatio()).orElse(1.0);
    suspect = new Suspect(seconds, fit, endsQuietly);
    if (error < QUIET_SHARE) {
      power = level.power();
    } else {
      samples.forget();
    }
    if (error < SUSPECT_RISE * lastError && !endsQuietly) {
      release(Optional.empty());
    }
    lastError = error;
  }

  private boolean isSilent(SlotSamples.Level level) {
    return level.power() < (level.pilotSnr() > SURE_PILOT_SNR ? OFF_SHARE : QUIET_SHARE) * power;
  }

  private boolean isQuiet(IqBuffer chips, int from) {
    return math.energy(chips, from, from + QUIET_CHIPS) / QUIET_CHIPS
        < QUIET_SHARE * math.energy(chips) / CHIPS_PER_SLOT;
  }

  private void release(Optional<FittedSlot> next) {
    Suspect waiting = suspect;
    suspect = null;
    if (waiting != null) {
      waiting
          .fit()
          .ifPresentOrElse(
              slot -> BufferPool.runStep(() -> accuracy.add(waiting.seconds(), slot, next)),
              () -> accuracy.addLost(waiting.seconds()));
    }
  }
}
