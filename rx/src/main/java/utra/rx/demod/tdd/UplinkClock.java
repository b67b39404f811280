package utra.rx.demod.tdd;

import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import utra.core.tdd.BurstGeometry;
import utra.core.tdd.CellLayout;
import utra.core.tdd.CellParameter;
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
  private final Anchor anchor;
  private final long firstCount;
  private final Kernels kernels;
  private final BeaconSounder sounder;
  private final ChannelFitter fitter;
  private CellClock clock;
  private double maxDrift;

  /** A midamble, and the slot that it is sent in, counted through the frame. */
  public record Anchor(int slot, BurstGeometry geometry, boolean inverted, int midamble) {
    public static Anchor of(int slot, PlannedBurst burst) {
      return new Anchor(slot, burst.geometry(), burst.invertedMidamble(), burst.midamble());
    }

    public IqBuffer chips(CellLayout layout, CellParameter parameter) {
      return layout.rules().midambles().midamble(geometry, parameter, inverted, midamble);
    }
  }

  /**
   * Chip 0 of the clock starts the frame {@code firstCount}; its rate may be wrong by {@code
   * maxDrift}.
   */
  public UplinkClock(
      CellLayout layout,
      ReceiverRules rules,
      Anchor anchor,
      CellClock clock,
      long firstCount,
      double maxDrift,
      Kernels kernels) {
    this.layout = layout;
    this.anchor = anchor;
    this.clock = clock;
    this.firstCount = firstCount;
    this.maxDrift = maxDrift;
    this.kernels = kernels;

    grid = rules.grid();
    slotChips = new SlotChips(rules.grid(), layout.rules().midambles(), kernels);
    BurstGeometry geometry = anchor.geometry();
    int prefixChips = geometry.midambleChips() - geometry.basicMidambleChips();
    int roomChips = Math.min(family(firstCount).windowChips(), prefixChips);
    maxDelayChips = Math.min(MAX_DELAY_CHIPS, (roomChips - 1) / 2);
    sounder = new BeaconSounder(geometry, parameter -> anchor.chips(layout, parameter));
    fitter = new ChannelFitter(new Pilot(maxDelayChips, 2 * grid.frameChips(), 1, 0));
  }

  @Override
  public Optional<Place> follow(Window window) {
    List<Long> slots = slots(window);
    List<BeaconBurst> bursts =
        slots.stream()
            .map(
                slot ->
                    new BeaconBurst(grid.startChip(slot), layout.parameterInFrame(countOf(slot))))
            .toList();
    Snapshots snapshots = sounder.sound(window, clock, bursts, maxDelayChips);
    Optional<ChannelFit> fit =
        maxDrift > 0 ? fitter.acquire(snapshots, clock, maxDrift) : fitter.update(snapshots, clock);
    if (fit.isEmpty()) {
      return Optional.empty();
    }
    Place place = new Place(fit.get().clock(), fit.get().earliestChips(), fit.get().latestChips());
    for (int round = maxDrift > 0 ? ACQUIRING_ROUNDS : 1; round > 0; round--) {
      clock = place.clock().retuned(offsetHz(window, place, slots));
      place = new Place(clock, place.earliestChips(), place.latestChips());
    }
    maxDrift = 0;
    return Optional.of(place);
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
    return layout.bursts(countOf(slot), grid.placeInFrame(slot));
  }

  private long countOf(long slot) {
    return firstCount + grid.frameOf(slot);
  }
}
