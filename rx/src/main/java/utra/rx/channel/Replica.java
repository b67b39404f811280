package utra.rx.channel;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import utra.dsp.filter.BandPass;
import utra.dsp.filter.Mixer;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ChipShaper.Shaped;
import utra.rx.front.Notches;
import utra.rx.front.Passband;
import utra.rx.front.Window;

/**
 * Known chips of one physical channel, as they arrive in a window. Their level and phase against
 * the pilot are not known, and are fitted by least squares when the replica is taken out. It serves
 * only while the window's capture is worked on.
 */
public final class Replica {
  /** How many samples longer a pulse rings if the input's edge cuts it. */
  private static final int EDGE_REACH = 64;

  private final Window window;
  private final ChannelFit fit;
  private final Kernels kernels;
  private final Mixer carrier;
  private final Optional<BandPass> edges;
  private final List<Shaped> stretches = new ArrayList<>();
  private final ChipShaper shaper;
  private ComplexGain takenOut = ComplexGain.ZERO;

  public Replica(Window window, ChannelFit fit) {
    this.window = window;
    this.fit = fit;
    kernels = window.kernels();
    shaper = new ChipShaper(window, fit.clock());
    carrier = Mixer.forStep(fit.clock().cyclesPerSample(), kernels);
    edges =
        Optional.of(window.passband(fit.clock().offsetHz()))
            .filter(Passband::cutsCarrier)
            .map(passband -> passband.filter(kernels));
  }

  /** Adds chips that went through the paths with their gains in {@code snapshot}. */
  public void add(IqBuffer chips, long firstChip, int snapshot) {
    CellClock clock = fit.clock();
    int reach = ChipShaper.REACH + (edges.isPresent() ? EDGE_REACH : 0);
    int first = (int) window.indexOf(clock.positionOf(firstChip + fit.earliestChips())) - reach;
    double lastChip = firstChip + chips.length() + fit.latestChips();
    int end = (int) window.indexOf(clock.positionOf(lastChip)) + reach;
    Shaped stretch = new Shaped(first, Buffers.STEP.iq(end - first));
    for (FittedPath path : fit.paths()) {
      shaper.add(chips, firstChip + path.delayChips(), path.gain(snapshot), stretch);
    }
    if (edges.isPresent()) {
      edges.get().apply(stretch.samples(), end - first);
    }
    carrier.mix(stretch.samples(), 0, stretch.samples(), 0, end - first, first);
    // The window is silent beyond its ends, and must stay so.
    int length = end - first;
    int inside = Window.MARGIN - first;
    stretch.samples().clear(0, Math.max(0, Math.min(length, inside)));
    stretch.samples().clear(Math.max(0, Math.min(length, inside + window.length())), length);
    Notches notches = window.notches().orElse(null);
    stretches.add(
        notches == null
            ? stretch
            : new Shaped(first - Notches.REACH, notches.appliedTo(stretch.samples())));
  }

  /** Subtracts the replica from its window, at the gain that it returns. */
  public ComplexGain takeOut() {
    IqBuffer sums = new IqBuffer(2);
    ComplexGain correlation = ComplexGain.ZERO;
    double energy = 0;
    for (Shaped stretch : stretches) {
      IqBuffer samples = stretch.samples();
      kernels.correlate(
          window.samples(), stretch.firstIndex(), samples, 0, samples.length(), sums, 0);
      kernels.correlate(samples, 0, samples, 0, samples.length(), sums, 1);
      correlation = correlation.plus(ComplexGain.at(sums, 0));
      energy += sums.re[1];
    }
    takenOut = energy > 0 ? correlation.times(1 / energy) : ComplexGain.ZERO;
    addToWindow(takenOut.times(-1));
    return takenOut;
  }

  /** Undoes {@link #takeOut}. */
  public void putBack() {
    addToWindow(takenOut);
    takenOut = ComplexGain.ZERO;
  }

  /** Does some work on the window while the replica is out of it. */
  public <T> T without(Supplier<T> work) {
    takeOut();
    T result = work.get();
    putBack();
    return result;
  }

  public void addToWindow(ComplexGain gain) {
    for (Shaped stretch : stretches) {
      IqBuffer samples = stretch.samples();
      gain.addTimes(samples, 0, window.samples(), stretch.firstIndex(), samples.length(), kernels);
    }
  }
}
