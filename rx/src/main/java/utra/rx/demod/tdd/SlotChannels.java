package utra.rx.demod.tdd;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import utra.core.tdd.BurstGeometry;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * The channels of one slot's midambles, which are named by their k. It, and every {@link Response}
 * from it, holds until its estimator's next estimate.
 */
public final class SlotChannels {
  private final BurstGeometry geometry;
  private final MidambleWindows windows;
  private final Kernels kernels;
  private final TapDetector detector;
  private final IqBuffer taps;
  private final IqBuffer window;
  private final IqBuffer midambleSum;
  private final IqBuffer[] midambleChips;
  private final Response[] responses;
  private final boolean[] active;
  private final List<Response> pools = new ArrayList<>();
  private boolean sifted;
  private int poolsInUse;
  private int leadChips;
  private double tapNoise;
  private double noisePower;

  SlotChannels(BurstGeometry geometry, IqBuffer m1, MidambleWindows windows, Kernels kernels) {
    this.geometry = geometry;
    this.windows = windows;
    this.kernels = kernels;
    int period = geometry.basicMidambleChips();
    detector = new TapDetector(period, kernels);
    taps = new IqBuffer(period);
    window = new IqBuffer(period);
    midambleSum = new IqBuffer(geometry.midambleChips());
    midambleChips = new IqBuffer[geometry.shifts() + 1];
    responses = new Response[midambleChips.length];
    active = new boolean[midambleChips.length];
    IqBuffer basicCode = new IqBuffer(period);
    int offset = geometry.midambleOffsetChips(1);
    m1.copyTo(0, basicCode, offset, period - offset);
    m1.copyTo(period - offset, basicCode, 0, offset);
    for (int k : windows.midambles()) {
      midambleChips[k] = geometry.midamble(basicCode, k);
      responses[k] = new Response(windows.length(k), kernels);
    }
  }

  /** Takes a joint estimate, in which a chip's noise appears in each tap times the noise gain. */
  void update(IqBuffer estimate, int leadChips, double noiseGain) {
    this.leadChips = leadChips;
    estimate.copyTo(0, taps, 0, taps.length());
    tapNoise = detector.noise(taps);
    noisePower = tapNoise / noiseGain;
    poolsInUse = 0;
    sifted = false;
  }

  /** Finds each midamble's own paths, which a receiver that pools them never asks for. */
  private void sift() {
    if (sifted) {
      return;
    }
    sifted = true;
    for (int k : windows.midambles()) {
      taps.copyTo(windows.start(k), window, 0, windows.length(k));
      active[k] = detector.detect(window, windows.length(k), tapNoise);
      responses[k].set(-leadChips, window, windows.length(k));
    }
  }

  /** The power, in one chip, of noise and of all that does not use this basic code. */
  public double noisePower() {
    return noisePower;
  }

  /** False also for a shift that this K does not use. Noise passes once in 10000 windows. */
  public boolean isActive(int midamble) {
    sift();
    return windows.has(midamble) && active[midamble];
  }

  /** The power that the midamble arrives with; 0 unless it is active. */
  public double power(int midamble) {
    return isActive(midamble) ? responses[midamble].power() : 0;
  }

  /** That of the strongest tap of all. */
  public double peakPower() {
    return IntStream.range(0, taps.length()).mapToDouble(taps::power).max().orElse(0);
  }

  public double meanTapPower() {
    return IntStream.range(0, taps.length()).mapToDouble(taps::power).average().orElse(0);
  }

  /** The channel times the midamble's amplitude. An inactive one gives its likeliest taps. */
  public Response response(int midamble) {
    sift();
    return responses[windows.checked(midamble)];
  }

  /**
   * The one channel that several midambles went through, as chips of unit power see it. They were
   * sent with these powers; a power of 0 leaves its entry out, and no midamble may count twice.
   */
  public Response pooled(int[] midambles, double[] powers) {
    return pooled(midambles, powers, null);
  }

  /** The same, averaged with the earlier bursts of that channel. */
  Response pooled(int[] midambles, double[] powers, @Nullable ChannelMemory memory) {
    double total = 0;
    int length = window.length();
    for (int i = 0; i < midambles.length; i++) {
      if (powers[i] > 0) {
        total += powers[i];
        length = Math.min(length, windows.length(midambles[i]));
      }
    }
    window.clear(0, length);
    for (int i = 0; i < midambles.length; i++) {
      if (powers[i] > 0) {
        add(taps, windows.start(midambles[i]), Math.sqrt(powers[i]) / total, window, length);
      }
    }
    if (total > 0 && memory != null) {
      memory.blend(window, length, leadChips, tapNoise / total, detector);
    } else if (total > 0) {
      detector.detect(window, length, tapNoise / total);
    }
    if (poolsInUse == pools.size()) {
      pools.add(new Response(window.length(), kernels));
    }
    Response response = pools.get(poolsInUse++);
    response.set(-leadChips, window, length);
    return response;
  }

  /** Subtracts every active midamble, and so its tails in the data fields, by its own response. */
  public void cancelMidambles(IqBuffer slot, int at) {
    for (int k : windows.midambles()) {
      if (isActive(k)) {
        responses[k].addConvolved(midambleChips[k], -1, slot, at + geometry.midambleStart());
      }
    }
  }

  /** Subtracts the midambles that were {@link #pooled} into {@code channel}. */
  public void cancelMidambles(
      Response channel, int[] midambles, double[] powers, IqBuffer slot, int at) {
    midambleSum.clear();
    for (int i = 0; i < midambles.length; i++) {
      if (powers[i] > 0) {
        IqBuffer chips = midambleChips[windows.checked(midambles[i])];
        add(chips, 0, Math.sqrt(powers[i]), midambleSum, chips.length());
      }
    }
    channel.addConvolved(midambleSum, -1, slot, at + geometry.midambleStart());
  }

  /** Adds every active midamble as if it repeated for ever, with one start at {@code at}. */
  void addPeriodic(IqBuffer out, int at) {
    int period = geometry.basicMidambleChips();
    for (int k : windows.midambles()) {
      if (isActive(k)) {
        midambleChips[k].copyTo(0, window, 0, period);
        responses[k].addConvolved(window, 1, out, at - period);
        responses[k].addConvolved(window, 1, out, at);
      }
    }
  }

  /** The taps from the start of a window to the latest that any active midamble has. */
  int spanChips() {
    int span = 0;
    for (int k = 1; k < active.length; k++) {
      if (isActive(k)) {
        span = Math.max(span, leadChips + responses[k].firstDelayChips() + responses[k].length());
      }
    }
    return span;
  }

  private void add(IqBuffer x, int from, double gain, IqBuffer sum, int count) {
    kernels.addScaled(x.re, from, (float) gain, sum.re, 0, count);
    kernels.addScaled(x.im, from, (float) gain, sum.im, 0, count);
  }
}
