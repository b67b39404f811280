package utra.rx.demod.tdd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
import utra.rx.demod.ImpulseResponse;
import utra.rx.demod.tdd.JointDetector.Detection;
import utra.rx.demod.tdd.JointDetector.User;

/**
 * Receives one described slot: estimates its channels, cancels SCH and midambles, and detects all
 * codes.
 */
public final class SlotReceiver {

  public static final int SF = 16;

  private final CellLayout layout;
  private final ReceiverRules rules;
  private final SlotChips slotChips;
  private final Map<Link, ChannelMemory> memories;
  private final Map<CellParameter, IqBuffer> scramblingCodes = new HashMap<>();
  private final JointDetector detector;
  private final JointDetector beaconDetector;
  private Map<Integer, Group> groups = Map.of();
  private Sharing sharing = Sharing.BY_ANTENNA;

  /**
   * One burst's symbols on the SF 16 codes under its own. They hold until the next slot.
   *
   * @param symbols by k - 1, times the gain
   * @param power what it arrived with, against full scale
   * @param powerByMidamble what it should have arrived with, to judge by its midamble
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Received(
      PlannedBurst burst, IqBuffer[] symbols, double gain, double power, double powerByMidamble) {
    /** One that outlasts the slot, in buffers that {@code room} gives by their length. */
    public Received copy(IntFunction<IqBuffer> room) {
      IqBuffer[] kept = new IqBuffer[SF];
      int under = SF / burst.sf();
      for (int k = (burst.code() - 1) * under; k < burst.code() * under; k++) {
        kept[k] = room.apply(symbols[k].length());
        symbols[k].copyTo(0, kept[k], 0, kept[k].length());
      }
      return new Received(burst, kept, gain, power, powerByMidamble);
    }
  }

  /** One radio channel, which stays the same from sub-frame to sub-frame unless it fades. */
  private record Link(int slot, int group) {}

  /** What is remembered of each group's earlier estimates, if anything. */
  private interface Memories {
    @Nullable ChannelMemory of(int group);
  }

  /** Which of a slot's bursts are taken to come through one radio channel. */
  private enum Sharing {
    /** A beam counts as an antenna of its own. */
    BY_ANTENNA,
    BY_MIDAMBLE;

    int groupOf(PlannedBurst burst) {
      int user =
          this == BY_MIDAMBLE
              ? 2 * burst.midamble() + (burst.invertedMidamble() ? 1 : 0)
              : burst.beam().isPresent() ? 1 + burst.channel() : 0;
      return 2 * user + burst.antenna();
    }
  }

  /** Midambles that went through one channel, with the power that each was sent at. */
  private static final class Group {
    private final int[] midambles = new int[SF];
    private final double[] powers = new double[SF];
    private final PlannedBurst first;
    private @Nullable Response response;

    Group(PlannedBurst first) {
      this.first = first;
      Arrays.setAll(midambles, i -> i + 1);
    }

    Response response() {
      return Objects.requireNonNull(response);
    }
  }

  /** It works on what is loaded into {@code slotChips}, which must be anew for each detection. */
  public SlotReceiver(
      CellLayout layout, ReceiverRules rules, SlotChips slotChips, Kernels kernels) {
    this(layout, rules, slotChips, kernels, new ConcurrentHashMap<>());
  }

  /**
   * One for another thread, which shares what is remembered of the radio channels. So the two must
   * never work on the same time slot at once.
   */
  public SlotReceiver twin(SlotChips own, Kernels kernels) {
    return new SlotReceiver(layout, rules, own, kernels, memories);
  }

  private SlotReceiver(
      CellLayout layout,
      ReceiverRules rules,
      SlotChips slotChips,
      Kernels kernels,
      Map<Link, ChannelMemory> memories) {
    this.memories = memories;
    this.rules = rules;
    this.layout = layout;
    this.slotChips = slotChips;
    detector = new JointDetector(kernels);
    beaconDetector = new JointDetector(kernels);
  }

  /** Detects the bursts that the loaded slot holds. */
  public List<Received> receive(long frameCount, List<PlannedBurst> bursts) {
    int slot = slotChips.timeSlot();
    // Users send from different places, and a midamble of their own means a beam of their own.
    sharing =
        layout.isUplink(slot) || layout.allocation(slot) == TddSlot.Allocation.UE_SPECIFIC
            ? Sharing.BY_MIDAMBLE
            : Sharing.BY_ANTENNA;
    List<Received> received =
        detect(frameCount, bursts, estimate(frameCount, bursts), group -> memory(slot, group));
    if (rules.refinesEstimates()) {
      received.stream()
          .collect(Collectors.groupingBy(one -> sharing.groupOf(one.burst())))
          .values()
          .forEach(PhaseTrim::apply);
    }
    return received;
  }

  /**
   * Detects bursts of which any may be missing. So no midamble's estimate leans on another's, or on
   * an earlier slot's.
   *
   * @param midambles those that a burst may have, of which the strongest is taken
   */
  public List<Received> probe(
      long frameCount, List<PlannedBurst> bursts, Function<PlannedBurst, IntStream> midambles) {
    sharing = Sharing.BY_MIDAMBLE;
    slotChips.discountResidue();
    SlotChannels[] estimates = estimate(frameCount, bursts);
    List<PlannedBurst> seen = new ArrayList<>();
    for (PlannedBurst burst : bursts) {
      SlotChannels estimate = estimates[burst.invertedMidamble() ? 1 : 0];
      int strongest =
          midambles
              .apply(burst)
              .boxed()
              .max(Comparator.comparingDouble(k -> estimate.response(k).power()))
              .orElse(burst.midamble());
      seen.add(burst.with(strongest, burst.level()));
    }
    return detect(frameCount, seen, estimates, group -> null);
  }

  /** Gives each radio channel of the latest detection, with the name of a channel that owns it. */
  public void estimates(BiConsumer<Optional<String>, ImpulseResponse> out) {
    for (Group group : new TreeMap<>(groups).values()) {
      int k = IntStream.rangeClosed(1, SF).filter(i -> group.powers[i - 1] > 0).min().orElse(1);
      out.accept(
          Optional.of(layout.channels().get(group.first.channel()).name())
              .filter(name -> sharing == Sharing.BY_MIDAMBLE || group.first.beam().isPresent()),
          group.response().scaled(Math.sqrt(group.powers[k - 1]), group.first.antenna(), k));
    }
  }

  private MidambleFamily family(long frameCount) {
    return MidambleFamily.of(layout, slotChips.timeSlot(), frameCount);
  }

  private SlotChannels[] estimate(long frameCount, List<PlannedBurst> bursts) {
    MidambleFamily family = family(frameCount);
    layout
        .sch(frameCount, slotChips.timeSlot())
        .filter(slotChips::overlaps)
        .ifPresent(
            sch ->
                slotChips.cancel(
                    sch, slotChips.estimate(family).response(beaconMidamble(sch, bursts))));
    return slotChips.estimate(family, bursts);
  }

  private List<Received> detect(
      long frameCount, List<PlannedBurst> bursts, SlotChannels[] estimates, Memories memory) {
    groups = groups(bursts, frameCount);
    groups.forEach(
        (key, group) -> {
          SlotChannels estimate = estimates[group.first.invertedMidamble() ? 1 : 0];
          group.response = estimate.pooled(group.midambles, group.powers, memory.of(key));
          estimate.cancelMidambles(
              group.response(), group.midambles, group.powers, slotChips.chips, SlotChips.MARGIN);
        });
    MidambleFamily family = family(frameCount);
    BurstGeometry geometry = family.geometry();
    List<User> users = users(bursts, frameCount);
    double noise = slotChips.noisePower(estimates[0]);
    IqBuffer scrambling = scramblingCodes.computeIfAbsent(family.parameter(), ScramblingCodes::of);
    Detection detection =
        detector.detect(slotChips.chips, SlotChips.MARGIN, geometry, scrambling, users, noise);
    List<Received> received = byBurst(bursts, users, detection, geometry.symbols(SF));
    if (bursts.size() > 1
        && bursts.get(1).antenna() == 1
        && bursts.get(1).code() == bursts.get(0).code()) {
      detectBeaconAgain(received, users, family, noise, frameCount);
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
    IqBuffer scrambling = scramblingCodes.computeIfAbsent(family.parameter(), ScramblingCodes::of);
    Detection careful =
        beaconDetector.detect(
            slotChips.chips, SlotChips.MARGIN, family.geometry(), scrambling, users, doubt);
    List<Received> again = byBurst(bursts, users, careful, family.geometry().symbols(SF));
    for (int antenna = 0; antenna < 2; antenna++) {
      Received beacon = again.get(antenna);
      double power = users.get(antenna).response().power() * beacon.burst().power(frameCount);
      received.set(
          antenna, new Received(beacon.burst(), beacon.symbols(), beacon.gain(), power, power));
    }
  }

  private Map<Integer, Group> groups(List<PlannedBurst> bursts, long frameCount) {
    Map<Integer, Group> all = new HashMap<>();
    for (PlannedBurst burst : bursts) {
      Group group = all.computeIfAbsent(sharing.groupOf(burst), key -> new Group(burst));
      group.powers[burst.midamble() - 1] += burst.power(frameCount);
    }
    return all;
  }

  /** A burst at spreading factor Q is detected as the 16/Q codes of SF 16 under it. */
  private List<User> users(List<PlannedBurst> bursts, long frameCount) {
    List<User> users = new ArrayList<>();
    for (PlannedBurst burst : bursts) {
      int under = SF / burst.sf();
      Response response = Objects.requireNonNull(groups.get(sharing.groupOf(burst))).response();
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
              burst,
              symbols,
              gain,
              described * (energy - gain * (1 - gain)) / (gain * gain),
              described));
      next += under;
    }
    return received;
  }

  /** Only a beacon with diversity shows the second antenna's channel. */
  private static int beaconMidamble(SchBurst sch, List<PlannedBurst> bursts) {
    return sch.antenna() == 1 && bursts.stream().anyMatch(burst -> burst.antenna() == 1) ? 2 : 1;
  }
}
