package utra.rx.uplink.fdd;

import static utra.core.fdd.Preambles.CHIPS;
import static utra.rx.front.Window.SAMPLES_PER_CHIP;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import utra.dsp.kernel.Kernels;
import utra.rx.front.Window;
import utra.rx.uplink.UplinkSettings;

/** Scans, confirms and measures the preambles of one code, and gives each once, in time order. */
final class PreambleFinder {
  /** A preamble may lack so much at an end of the input: its measured chips are still whole. */
  private static final int MOST_CUT_CHIPS = 48;

  /** Preambles whose starts are closer than this overlap. */
  private static final int OVERLAP_SAMPLES = SAMPLES_PER_CHIP * (CHIPS - MOST_CUT_CHIPS);

  private final PreambleScan scan;
  private final SignatureSearch search;
  private final PreambleMeter meter;
  private final List<PreambleMeter.Fit> found = new ArrayList<>();
  private long nextPosition = -SAMPLES_PER_CHIP * MOST_CUT_CHIPS;

  /** One UE sends one preamble at a time, so of those that overlap only the best is told. */
  private PreambleMeter.@Nullable Fit held;

  private double heldScore;

  PreambleFinder(UplinkSettings settings, Kernels kernels) {
    PreambleCodes codes = PreambleCodes.of(settings.scramblingCode());
    scan = new PreambleScan(codes.chips().get(0), kernels);
    search = new SignatureSearch(settings.scramblingCode(), codes, kernels);
    meter = new PreambleMeter(codes, settings.maxClockError(), kernels);
  }

  /** Those that no later window can better. The list holds until the next call. */
  List<PreambleMeter.Fit> process(Window window) {
    found.clear();
    long first = Math.max(nextPosition, window.start() - SAMPLES_PER_CHIP * MOST_CUT_CHIPS);
    int starts = (int) Math.max(0, (window.end() - OVERLAP_SAMPLES - first) / SAMPLES_PER_CHIP);
    scan.scan(window, first, starts, position -> examine(window, position));
    nextPosition = first + (long) SAMPLES_PER_CHIP * starts;
    releaseBefore(nextPosition);
    return found;
  }

  /** The one that was held back for the next window. */
  Optional<PreambleMeter.Fit> last() {
    return Optional.ofNullable(held);
  }

  private void examine(Window window, long position) {
    releaseBefore(position);
    search
        .confirm(window, position + 0.5)
        .filter(detected -> held == null || detected.score() > heldScore)
        .ifPresent(
            detected -> meter.measure(window, detected).ifPresent(fit -> hold(fit, detected)));
  }

  private void hold(PreambleMeter.Fit fit, DetectedPreamble detected) {
    held = fit;
    heldScore = detected.score();
  }

  private void releaseBefore(long position) {
    if (held != null && held.clock().origin() + OVERLAP_SAMPLES <= position) {
      found.add(held);
      held = null;
    }
  }
}
