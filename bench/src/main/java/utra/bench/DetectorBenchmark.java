package utra.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import utra.core.code.Ovsf;
import utra.core.tdd.BurstGeometry;
import utra.core.tdd.CellParameter;
import utra.core.tdd.ScramblingCodes;
import utra.core.tdd384.LongMidambles;
import utra.core.tdd384.Tdd384;
import utra.dsp.channel.WhiteNoise;
import utra.dsp.filter.RootRaisedCosine;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.demod.tdd.JointDetector;
import utra.rx.demod.tdd.JointDetector.Detection;
import utra.rx.demod.tdd.JointDetector.User;
import utra.rx.demod.tdd.Response;
import utra.rx.demod.tdd.SlotChannelEstimator;
import utra.rx.demod.tdd.SlotChannels;

/** Channel estimate and joint detection of a fully loaded frame, on the taps of Case 2. */
@State(Scope.Thread)
public class DetectorBenchmark {
  static final double SECONDS = 0.01;

  private static final BurstGeometry BURST = Tdd384.BURST_TYPE_1;
  private static final CellParameter CELL = new CellParameter(37);
  private static final int SLOTS = 15;
  private static final int CODES = 16;
  private static final int MARGIN_CHIPS = 128;
  private static final int LEAD_CHIPS = 5;
  private static final double[] DELAYS_CHIPS = {0, 3.75, 46.08};
  private static final double NOISE_POWER = 1e-3;

  private final Kernels kernels = Kernels.fastest();
  private final IqBuffer scrambling = ScramblingCodes.of(CELL);
  private final int[] midambles = IntStream.rangeClosed(1, 8).toArray();
  private final double[] powers = new double[midambles.length];
  private final SlotChannelEstimator estimator =
      new SlotChannelEstimator(BURST, LongMidambles.midamble(CELL, 1), midambles.length, kernels);
  private final JointDetector detector = new JointDetector(kernels);
  private final IqBuffer work = new IqBuffer(BURST.slotChips() + 2 * MARGIN_CHIPS);
  private final List<User> users = new ArrayList<>();
  private final List<Slot> slots = new ArrayList<>();

  private record Slot(IqBuffer chips, List<IqBuffer> symbols) {}

  public DetectorBenchmark() {
    Arrays.fill(powers, 1.0 / midambles.length);
    Random random = new Random(1);
    for (int i = 0; i < SLOTS; i++) {
      slots.add(slot(random));
    }
  }

  @Benchmark
  public double frame() {
    double gains = 0;
    for (Slot slot : slots) {
      gains += detect(slot).gain(0);
    }
    return gains;
  }

  /** Fails the run if a bit is wrong. */
  @TearDown
  public void check() {
    for (Slot slot : slots) {
      Detection detection = detect(slot);
      for (int u = 0; u < CODES; u++) {
        IqBuffer sent = slot.symbols().get(u);
        IqBuffer found = detection.symbols(u);
        for (int n = 0; n < sent.length(); n++) {
          if (!(sent.re[n] * found.re[n] > 0 && sent.im[n] * found.im[n] > 0)) {
            throw new IllegalStateException("the detector got a bit wrong");
          }
        }
      }
    }
  }

  private Detection detect(Slot slot) {
    slot.chips().copyTo(0, work, 0, work.length());
    SlotChannels channels = estimator.estimate(work, MARGIN_CHIPS, LEAD_CHIPS);
    Response channel = channels.pooled(midambles, powers);
    channels.cancelMidambles(channel, midambles, powers, work, MARGIN_CHIPS);
    users.clear();
    for (int code = 1; code <= CODES; code++) {
      users.add(new User(code, channel, Math.sqrt(1.0 / CODES)));
    }
    return detector.detect(work, MARGIN_CHIPS, BURST, scrambling, users, channels.noisePower());
  }

  private Slot slot(Random random) {
    Slot slot = new Slot(new IqBuffer(work.length()), new ArrayList<>());
    IqBuffer sent = new IqBuffer(BURST.slotChips());
    for (int code = 0; code < CODES; code++) {
      slot.symbols().add(addRandomSymbols(Ovsf.code(CODES, code), random, sent));
    }
    Response channel = channel(random);
    channel.addConvolved(sent, Math.sqrt(0.5 / CODES), slot.chips(), MARGIN_CHIPS);
    int midambleAt = MARGIN_CHIPS + BURST.midambleStart();
    for (int k : midambles) {
      IqBuffer midamble = LongMidambles.midamble(CELL, k);
      channel.addConvolved(midamble, Math.sqrt(powers[k - 1]), slot.chips(), midambleAt);
    }
    new WhiteNoise(random.nextLong()).addTo(slot.chips(), 0, work.length(), NOISE_POWER);
    return slot;
  }

  private IqBuffer addRandomSymbols(float[] code, Random random, IqBuffer chips) {
    IqBuffer symbols = new IqBuffer(BURST.symbols(CODES));
    for (int n = 0; n < symbols.length(); n++) {
      symbols.re[n] = random.nextBoolean() ? 1 : -1;
      symbols.im[n] = random.nextBoolean() ? 1 : -1;
      int at = n * CODES + (n * CODES < BURST.data1Chips() ? 0 : BURST.midambleChips());
      for (int p = 0; p < CODES; p++) {
        float re = code[p] * scrambling.re[p];
        float im = code[p] * scrambling.im[p];
        chips.re[at + p] += symbols.re[n] * re - symbols.im[n] * im;
        chips.im[at + p] += symbols.re[n] * im + symbols.im[n] * re;
      }
    }
    return symbols;
  }

  private Response channel(Random random) {
    IqBuffer taps = new IqBuffer(BURST.windowChips());
    for (double delay : DELAYS_CHIPS) {
      double phase = 2 * Math.PI * random.nextDouble();
      for (int tap = 0; tap < taps.length(); tap++) {
        double pulse =
            RootRaisedCosine.raisedCosine(tap - LEAD_CHIPS - delay)
                / Math.sqrt(DELAYS_CHIPS.length);
        taps.re[tap] += (float) (pulse * Math.cos(phase));
        taps.im[tap] += (float) (pulse * Math.sin(phase));
      }
    }
    return Response.of(-LEAD_CHIPS, taps, kernels);
  }
}
