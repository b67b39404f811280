package utra.rx.demod.tdd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import utra.core.tdd.BurstGeometry;
import utra.core.tdd.CellLayout;
import utra.core.tdd.CellParameter;
import utra.core.tdd.PlannedBurst;
import utra.core.tdd.SchBurst;
import utra.core.tdd.ScramblingCodes;
import utra.core.tdd.TddSlot;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.demod.tdd.JointDetector.Detection;
import utra.rx.demod.tdd.JointDetector.User;
import utra.rx.front.Window;

/**
 * Receives one described slot: estimates its channels, cancels SCH and midambles, and detects all
 * codes.
 */
public final class SlotReceiver {

  public static final int SF = 16;

  private final CellLayout layout;
  private final ReceiverRules rules;
  private final SlotChips slotChips;
  private final Map<Link, ChannelMemory> memories = new HashMap<>();
  private final JointDetector detector;
  private final JointDetector beaconDetector;

  /**
   * One burst's symbols on the SF 16 codes under its own. They hold until the next slot.
   *
   * @param symbols by k - 1, times the gain
   * @param power what it arrived with, against full scale
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Received(PlannedBurst burst, IqBuffer[] symbols, double gain, double power) {}

  /** One radio channel, which stays the same from sub-frame to sub-frame unless it fades. */
  private record Link(int slot, int group) {}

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

  public SlotReceiver(CellLayout layout, ReceiverRules rules, Kernels kernels) {
    this.rules = rules;
    this.layout = layout;
    slotChips = new SlotChips(rules.grid(), layout.rules().midambles(), kernels);
    detector = new JointDetector(kernels);
    beaconDetector = new JointDetector(kernels);
  }

  /** Slots count from chip 0 of the place's clock. */
  public List<Received> receive(
      Window window,
      SlotClock.Place place,
      long slotNumber,
      long frameCount,
      List<PlannedBurst> bursts) {
    slotChips.load(window, place, slotNumber);
    int slot = rules.grid().slotOf(slotNumber);
    // Users send from different places, and a midamble of their own means a beam of their own.
    boolean ownChannels =
        layout.isUplink(slot) || layout.allocation(slot) == TddSlot.Allocation.UE_SPECIFIC;
    Map<Integer, Group> groups = groups(bursts, frameCount, ownChannels);
    BurstGeometry geometry = layout.geometry(slot);
    CellParameter parameter = layout.parameterInFrame(frameCount);
    MidambleFamily family = new MidambleFamily(geometry, layout.midambles(slot), parameter);
    layout
        .sch(frameCount, slot)
        .filter(slotChips::overlaps)
        .ifPresent(
            sch ->
                slotChips.cancel(
                    sch, slotChips.estimate(family).response(beaconMidamble(sch, bursts))));
    SlotChannels[] estimates = slotChips.estimate(family, bursts);
    Map<Integer, Response> responses = new HashMap<>();
    groups.forEach(
        (key, group) -> {
          SlotChannels estimate = estimates[group.inverted ? 1 : 0];
          Response response = estimate.pooled(group.midambles, group.powers, memory(slot, key));
          estimate.cancelMidambles(
              response, group.midambles, group.powers, slotChips.chips, SlotChips.MARGIN);
          responses.put(key, response);
        });
    List<User> users = users(bursts, frameCount, ownChannels, responses);
    double noise = slotChips.noisePower(estimates[0]);
    IqBuffer scrambling = ScramblingCodes.of(parameter);
    Detection detection =
        detector.detect(slotChips.chips, SlotChips.MARGIN, geometry, scrambling, users, noise);
    List<Received> received = byBurst(bursts, users, detection, geometry.symbols(SF));
    if (bursts.size() > 1
        && bursts.get(1).antenna() == 1
        && bursts.get(1).code() == bursts.get(0).code()) {
      detectBeaconAgain(received, users, family, noise, frameCount);
    }
    if (rules.refinesEstimates()) {
      received.stream()
          .collect(Collectors.groupingBy(one -> groupOf(one.burst(), ownChannels)))
          .values()
          .forEach(PhaseTrim::apply);
    }
    return received;
  }

  private @Nullable ChannelMemory memory(int slot, int group) {
    return rules.refinesEstimates()
        ? memories.computeIfAbsent(new Link(slot, group), link -> new ChannelMemory())
        : null;
  }

  /**
   * Two antennas on one code may have nearly the same channel. Trusting the estimates' small
   * difference would amplify their errors, so the beacon is detected again as if in more noise.
   */
  private void detectBeaconAgain(
      List<Received> received,
      List<User> users,
      MidambleFamily family,
      double noise,
      long frameCount) {
    List<PlannedBurst> bursts = received.stream().map(Received::burst).toList();
    double doubt = noise + users.get(0).response().power() * bursts.get(0).power(frameCount);
    IqBuffer scrambling = ScramblingCodes.of(family.parameter());
    Detection careful =
        beaconDetector.detect(
            slotChips.chips, SlotChips.MARGIN, family.geometry(), scrambling, users, doubt);
    List<Received> again = byBurst(bursts, users, careful, family.geometry().symbols(SF));
    for (int antenna = 0; antenna < 2; antenna++) {
      Received beacon = again.get(antenna);
      double power = users.get(antenna).response().power() * beacon.burst().power(frameCount);
      received.set(antenna, new Received(beacon.burst(), beacon.symbols(), beacon.gain(), power));
    }
  }

  private static Map<Integer, Group> groups(
      List<PlannedBurst> bursts, long frameCount, boolean ownChannels) {
    Map<Integer, Group> groups = new HashMap<>();
    for (PlannedBurst burst : bursts) {
      Group group =
          groups.computeIfAbsent(
              groupOf(burst, ownChannels), key -> new Group(burst.invertedMidamble()));
      group.powers[burst.midamble() - 1] += burst.power(frameCount);
    }
    return groups;
  }

  /** A burst at spreading factor Q is detected as the 16/Q codes of SF 16 under it. */
  private static List<User> users(
      List<PlannedBurst> bursts,
      long frameCount,
      boolean ownChannels,
      Map<Integer, Response> responses) {
    List<User> users = new ArrayList<>();
    for (PlannedBurst burst : bursts) {
      int under = SF / burst.sf();
      Response response = Objects.requireNonNull(responses.get(groupOf(burst, ownChannels)));
      for (int i = 1; i <= under; i++) {
        users.add(
            new User(
                (burst.code() - 1) * under + i,
                response,
                Math.sqrt(burst.power(frameCount) / under)));
      }
    }
    return users;
  }

  private static int groupOf(PlannedBurst burst, boolean ownChannels) {
    int user = ownChannels ? 2 * burst.midamble() + (burst.invertedMidamble() ? 1 : 0) : 0;
    return 2 * user + burst.antenna();
  }

  private List<Received> byBurst(
      List<PlannedBurst> bursts, List<User> users, Detection detection, int length) {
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
        energy += slotChips.meanPower(detection.symbols(i), length) / under;
      }
      User user = users.get(next);
      double described = under * user.amplitude() * user.amplitude() * user.response().power();
      received.add(
          new Received(
              burst, symbols, gain, described * (energy - gain * (1 - gain)) / (gain * gain)));
      next += under;
    }
    return received;
  }

  /** Only a beacon with diversity shows the second antenna's channel. */
  private static int beaconMidamble(SchBurst sch, List<PlannedBurst> bursts) {
    return sch.antenna() == 1 && bursts.stream().anyMatch(burst -> burst.antenna() == 1) ? 2 : 1;
  }
}
