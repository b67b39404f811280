package utra.rx.demod.tdd;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import utra.core.tdd.BurstGeometry;
import utra.core.tdd.CellLayout;
import utra.core.tdd.PlannedBurst;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CarrierSearch;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChannelFit;
import utra.rx.channel.ChannelFitter;
import utra.rx.channel.ComplexGain;
import utra.rx.channel.Pilot;
import utra.rx.channel.Snapshots;
import utra.rx.front.Window;

/** Follows one user's midamble, where a recording has no beacon. */
public final class UplinkClock implements SlotClock {
  /** Under half the distance between two users' midambles, unless their windows are shorter. */
  private static final int MAX_DELAY_CHIPS = 13;

  /** A fit of the midambles takes up part of a carrier's error, so each round leaves some. */
  private static final int ACQUIRING_ROUNDS = 3;

  private static final int SEGMENT_CHIPS = 16;
  private static final double CARRIER_DOUBT_HZ = 1500;

  private final CellLayout layout;

  private final SlotGrid grid;
  private final SlotChips slotChips;
  private final int maxDelayChips;
  private final UplinkBursts bursts;
  private final long firstCount;
  private final Kernels kernels;
  private final Map<Anchor, BeaconSounder> sounders = new HashMap<>();
  private final ChannelFitter fitter;
  private CellClock clock;
  private Anchor anchor;

  public UplinkClock(UplinkBursts bursts, UplinkLock lock, Kernels kernels) {
    this.bursts = bursts;
    layout = bursts.layout();
    anchor = lock.anchor();
    clock = lock.clock();
    firstCount = lock.count();

    this.kernels = kernels;

    grid = bursts.grid();
    slotChips = new SlotChips(grid, layout.rules().midambles(), kernels);
    BurstGeometry geometry = anchor.geometry();
    int prefixChips = geometry.midambleChips() - geometry.basicMidambleChips();
    int roomChips = Math.min(family(firstCount).windowChips(), prefixChips);
    maxDelayChips = Math.min(MAX_DELAY_CHIPS, (roomChips - 1) / 2);

    fitter = new ChannelFitter(new Pilot(maxDelayChips, 2 * grid.frameChips(), 1, 0));
  }

  @Override
  public Optional<Place> follow(Window window) {
    anchor = strongestAlternative(window);
    return acquire(window, 0);
  }

  /** For a clock whose rate may be wrong by {@code maxDrift}. */
  public Optional<Place> acquire(Window window, double maxDrift) {
    List<Long> slots = slots(window);
    List<BeaconBurst> sounded =
        slots.stream()
            .map(
                slot ->
                    new BeaconBurst(grid.startChip(slot), layout.parameterInFrame(countOf(slot))))
            .toList();
    BeaconSounder sounder =
        sounders.computeIfAbsent(
            anchor,
            one -> new BeaconSounder(one.geometry(), parameter -> one.chips(layout, parameter)));
    Snapshots snapshots = sounder.sound(window, clock, sounded, maxDelayChips);
    Optional<ChannelFit> fit =
        maxDrift > 0 ? fitter.acquire(snapshots, clock, maxDrift) : fitter.update(snapshots, clock);
    if (fit.isEmpty()) {
      return Optional.empty();
    }
    Place place = Place.of(fit.get());
    for (int round = maxDrift > 0 ? ACQUIRING_ROUNDS : 1; round > 0; round--) {
      clock = place.clock().retuned(offsetHz(window, place, slots));
      place = place.on(clock);
    }
    return Optional.of(place);
  }

  /** A user's midamble may change with its rate, or the user fall silent. */
  private Anchor strongestAlternative(Window window) {
    List<Anchor> anchors = bursts.alternatives(anchor);
    double[] sums = new double[anchors.size()];
    for (long slot : anchors.size() > 1 ? slots(window) : List.<Long>of()) {
      double[] energies =
          bursts.energies(window, clock, grid.startChip(slot), countOf(slot), anchors);
      Arrays.setAll(sums, i -> sums[i] + energies[i]);
    }
    return anchors.get(
        IntStream.range(0, sums.length).reduce(0, (best, i) -> sums[i] > sums[best] ? i : best));
  }

  /** The numbers of the slots in which the window holds the anchor. */
  private List<Long> slots(Window window) {
    BurstGeometry geometry = anchor.geometry();
    return LongStream.rangeClosed(
            grid.first(window, clock, geometry.midambleStart()),
            grid.last(window, clock, geometry.data2Start()))
        .filter(slot -> grid.slotOf(slot) == grid.slotOf(anchor.slot()))
        .filter(
            slot ->
                burstsOf(slot).stream()
                    .anyMatch(
                        burst ->
                            burst.midamble() == anchor.midamble()
                                && burst.invertedMidamble() == anchor.inverted()))
        .boxed()
        .toList();
  }

  /** From all the midambles of the slot together, since each alone is biased by the others. */
  private double offsetHz(Window window, Place place, List<Long> slots) {
    int length = anchor.geometry().midambleChips();
    int start = SlotChips.MARGIN + anchor.geometry().midambleStart();
    IqBuffer chips = new IqBuffer(length);
    IqBuffer fitted = new IqBuffer(length);
    CarrierSearch search = new CarrierSearch(clock.chipRateHz(), length, SEGMENT_CHIPS, kernels);
    for (long slot : slots) {
      slotChips.load(window, place, slot);
      slotChips.chips.copyTo(start, chips, 0, length);
      for (SlotChannels channels : slotChips.estimate(family(countOf(slot)), burstsOf(slot))) {
        channels.cancelMidambles(slotChips.chips, SlotChips.MARGIN);
      }
      chips.copyTo(0, fitted, 0, length);
      new ComplexGain(-1, 0).addTimes(slotChips.chips, start, fitted, 0, length, kernels);
      search.add(chips, slotChips.meanPower(chips, length), fitted);
    }
    return search.peak(CARRIER_DOUBT_HZ).offsetHz();
  }

  private MidambleFamily family(long count) {
    int shifts = layout.midambles(grid.slotOf(anchor.slot()));
    return new MidambleFamily(anchor.geometry(), shifts, layout.parameterInFrame(count));
  }

  private List<PlannedBurst> burstsOf(long slot) {
    return bursts.in(countOf(slot), grid.placeInFrame(slot));
  }

  private long countOf(long slot) {
    return firstCount + grid.frameOf(slot);
  }
}
