package utra.rx.tdd384;

import static utra.core.tdd384.Tdd384.CHIPS_PER_SLOT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Objects;
import utra.core.tdd.TddSlot;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import utra.core.tdd.BurstGeometry;
import utra.core.tdd.CellParameter;
import utra.core.tdd.PlannedBurst;
import utra.core.tdd.ScramblingCodes;
import utra.core.tdd384.CellLayout;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipSampler;
import utra.rx.channel.ComplexGain;
import utra.rx.front.Window;
import utra.rx.tdd.JointDetector;
import utra.rx.tdd.JointDetector.Detection;
import utra.rx.tdd.JointDetector.User;
import utra.rx.tdd.Response;
import utra.rx.tdd.SlotChannelEstimator;
import utra.rx.tdd.SlotChannels;

/** Receives one described slot: estimates its channels, cancels SCH and midambles, and detects all codes. */
final class SlotReceiver {
  /** The chips on each side of a slot that paths and filters may reach. */
  static final int MARGIN_CHIPS = 128;

  static final int SF = 16;

  /** A path between two chips spreads this far before itself. */
  private static final int TAIL_CHIPS = 6;

  /** The two basic codes of a PRACH slot are noise to each other, until each is cancelled in turn. */
  private static final int TWO_CODE_ROUNDS = 4;

  /** Under this share of the slot's power, the model's own errors are the noise. */
  private static final double LEAST_NOISE = 1e-4;

  private final CellLayout layout;
  private final Kernels kernels;
  private final ChipSampler sampler;
  private final JointDetector detector;
  private final Map<List<Integer>, SlotChannelEstimator> estimators = new HashMap<>();
  private final IqBuffer chips = new IqBuffer(CHIPS_PER_SLOT + 2 * MARGIN_CHIPS);
  private final IqBuffer scratch = new IqBuffer(chips.length());
  private final IqBuffer sums = new IqBuffer(2);

  /**
   * One burst's symbols on the SF 16 codes under its own. They hold until the next slot.
   *
   * @param symbols by k - 1, times the gain
   * @param power what it arrived with, against full scale
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Received(PlannedBurst burst, IqBuffer[] symbols, double gain, double power) {}

  /** Midambles that went through one channel, with the power that each was sent at. */
  private static final class Group {
    private final int[] midambles = new int[SF];
    private final double[] powers = new double[SF];
    private final boolean inverted;

    Group(boolean inverted) {
      this.inverted = inverted;
      Arrays.setAll(midambles, i -> i + 1);
    }
  }

  SlotReceiver(CellLayout layout, Kernels kernels) {
    this.layout = layout;
    this.kernels = kernels;
    sampler = new ChipSampler(kernels);
    detector = new JointDetector(kernels);
  }

  /** Takes the slot that starts at a chip of the clock. */
  void load(Window window, CellClock clock, long startChip) {
    sampler.sample(window, clock, (double) (startChip - MARGIN_CHIPS), chips.length(), chips);
  }

  /** Detects the bursts of the slot that was loaded. */
  List<Received> detect(long frameCount, int slot, List<PlannedBurst> bursts, double earliestChips) {
 // Users send from different places, and a midamble of their own means a beam of their own.
 boolean ownChannels = layout.isUplink(slot) || layout.allocation(slot) == TddSlot.Allocation.UE_SPECIFIC;
    Map<Integer, Group> groups = new HashMap<>();
    for (PlannedBurst burst : bursts) {
      groups.computeIfAbsent(groupOf(burst, ownChannels), key -> new Group(burst.invertedMidamble())).powers[burst.midamble() - 1] += burst.power(frameCount);
    }
    BurstGeometry geometry = layout.geometry(slot);
    int window = geometry.basicMidambleChips() / layout.midambles(slot);
    int leadChips = Math.min((int) Math.ceil(-earliestChips) + TAIL_CHIPS, window - TAIL_CHIPS);
    CellParameter parameter = new CellParameter(layout.parameter() ^ (int) (frameCount & 1));
    SlotChannelEstimator direct = estimator(geometry, parameter, false, slot);
    layout
        .sch(frameCount, slot)
        .ifPresent(
            sch -> {
              Group beacon = groups.getOrDefault(sch.antenna(), groups.get(0));
              if (beacon != null) {
                Response channel = direct.estimate(chips, MARGIN_CHIPS, leadChips).pooled(beacon.midambles, beacon.powers);
                cancel(sch.chips(), sch.startChip(), channel);
              }
            });
    double slotPower = sampler.meanPower(chips, chips.length());
    SlotChannels[] estimates =
        bursts.stream().anyMatch(PlannedBurst::invertedMidamble)
            ? estimateBoth(direct, estimator(geometry, parameter, true, slot), leadChips)
            : new SlotChannels[] {direct.estimate(chips, MARGIN_CHIPS, leadChips)};
    Map<Integer, Response> responses = new HashMap<>();
    groups.forEach(
        (key, group) -> {
          SlotChannels estimate = estimates[group.inverted ? 1 : 0];
          Response response = estimate.pooled(group.midambles, group.powers);
          estimate.cancelMidambles(response, group.midambles, group.powers, chips, MARGIN_CHIPS);
          responses.put(key, response);
        });
    List<User> users = new ArrayList<>();
    for (PlannedBurst burst : bursts) {
      int under = SF / burst.sf();
      Response response = Objects.requireNonNull(responses.get(groupOf(burst, ownChannels)));
      for (int i = 1; i <= under; i++) {
        users.add(new User((burst.code() - 1) * under + i, response, Math.sqrt(burst.power(frameCount) / under)));
      }
    }
    double noise = Math.max(estimates[0].noisePower(), LEAST_NOISE * slotPower) + Float.MIN_NORMAL;
    Detection detection = detector.detect(chips, MARGIN_CHIPS, geometry, ScramblingCodes.of(parameter), users, noise);
    return byBurst(bursts, users, detection, geometry.symbols(SF));
  }

  private static int groupOf(PlannedBurst burst, boolean ownChannels) {
    return ownChannels ? 2 * burst.midamble() + (burst.invertedMidamble() ? 1 : 0) : burst.antenna();
  }

  private List<Received> byBurst(List<PlannedBurst> bursts, List<User> users, Detection detection, int length) {
    List<Received> received = new ArrayList<>();
    int next = 0;
    for (PlannedBurst burst : bursts) {
      int under = SF / burst.sf();
      IqBuffer[] symbols = new IqBuffer[SF];
      double gain = 0;
      double energy = 0;
      for (int i = next; i < next + under; i++) {
        symbols[users.get(i).sf16Code() - 1] = detection.symbols(i);
        gain += detection.gain(i) / under;
        energy += sampler.meanPower(detection.symbols(i), length) / under;
      }
      User user = users.get(next);
      double described = under * user.amplitude() * user.amplitude() * user.response().power();
      received.add(new Received(burst, symbols, gain, described * (energy - gain * (1 - gain)) / (gain * gain)));
      next += under;
    }
    return received;
  }

  /** The SCH's level and phase are fitted, since the description may not have them right. */
  private void cancel(IqBuffer sch, int startChip, Response channel) {
    scratch.clear();
    channel.addConvolved(sch, 1, scratch, MARGIN_CHIPS + startChip);
    int length = Math.min(sch.length() + 2 * MARGIN_CHIPS, chips.length() - startChip);
    kernels.correlate(chips, startChip, scratch, startChip, length, sums, 0);
    kernels.correlate(scratch, startChip, scratch, startChip, length, sums, 1);
    if (sums.re[1] > 0) {
      ComplexGain.at(sums, 0).times(-1 / sums.re[1]).addTimes(scratch, startChip, chips, startChip, length, kernels);
    }
  }

  private SlotChannels[] estimateBoth(SlotChannelEstimator direct, SlotChannelEstimator inverted, int leadChips) {
    SlotChannels[] both = {direct.estimate(chips, MARGIN_CHIPS, leadChips), inverted.estimate(chips, MARGIN_CHIPS, leadChips)};
    for (int round = 0; round < 2 * TWO_CODE_ROUNDS; round++) {
      int which = 1 - round % 2;
      chips.copyTo(0, scratch, 0, chips.length());
      both[1 - which].cancelMidambles(scratch, MARGIN_CHIPS);
      both[which] = (which == 0 ? direct : inverted).estimate(scratch, MARGIN_CHIPS, leadChips);
    }
    return both;
  }

  private SlotChannelEstimator estimator(BurstGeometry geometry, CellParameter parameter, boolean inverted, int slot) {
    int k = layout.midambles(slot);
    return estimators.computeIfAbsent(
        List.of(geometry.midambleChips(), parameter.value(), inverted ? 1 : 0, k),
        key -> new SlotChannelEstimator(geometry, CellLayout.midamble(geometry, parameter, inverted, 1), k, kernels));
  }
}
