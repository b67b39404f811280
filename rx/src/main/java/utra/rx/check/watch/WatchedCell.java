package utra.rx.check.watch;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import utra.core.air.CellPlan;
import utra.core.modes.AirInterfaces;
import utra.dsp.filter.Mixer;
import utra.dsp.kernel.IqBuffer;
import utra.rx.cell.CellIdentity;
import utra.rx.cell.Detection;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipShaper;
import utra.rx.channel.ComplexGain;
import utra.rx.check.Landmarks;
import utra.rx.front.InputClock;
import utra.rx.front.Window;

/** A described downlink that is locked to: its known chips, where they arrive, and its record. */
public final class WatchedCell {
  /** A path a little off its clock takes the two lags beside its own. */
  private static final List<Integer> FIRST_LAGS = List.of(-1, 0, 1);

  /** More than a clock errs by in a window. It then has gone over to another path. */
  private static final double MOVED_CHIPS = 0.25;

  /** A snapshot takes this share of a frame: nearly a quarter of a slot. */
  private static final int SNAPSHOTS_A_FRAME = 64;

  private static final ComplexGain UNITY = new ComplexGain(1, 0);

  final CellPlan plan;
  final Landmarks landmarks;
  final Detection detection;
  final int frameChips;
  final Attendance attendance;
  final SyncLevel syncLevel = new SyncLevel();

  private final Map<KnownChips.Part, List<KnownChips>> chips = new EnumMap<>(KnownChips.Part.class);
  private final List<SortedSet<Integer>> lags = new ArrayList<>();
  private KnownChips.Part fitted = KnownChips.Part.DESCRIBED;
  private @Nullable Place place;
  private boolean moved;
  private boolean shared;
  private Optional<Standing> standing = Optional.empty();
  private OptionalDouble unscheduledSeconds = OptionalDouble.empty();
  private long nextSite = Long.MIN_VALUE;

  /** Chip 0 of the clock starts the frame {@code firstCount}. */
  private record Place(CellClock clock, long firstCount, ChipShaper shaper, Mixer carrier) {}

  /** One site in one frame of the clock. */
  record Visit(long frame, int siteIndex, Landmarks.Site site) {}

  public WatchedCell(CellPlan plan, Landmarks landmarks, Detection detection, InputClock input) {
    this.plan = plan;
    this.landmarks = landmarks;
    this.detection = detection;
    frameChips = AirInterfaces.of(detection.cell().identity().mode()).chipsPerFrame();
    attendance = new Attendance(input);

    IntStream.range(0, plan.antennas()).forEach(antenna -> lags.add(new TreeSet<>(FIRST_LAGS)));
  }

  /** Takes the cell's timing in a window, before that is watched. */
  public void place(Window window, CellClock clock, long firstCount) {
    Place before = place;
    moved =
        before == null
            || before.firstCount != firstCount
            || Math.abs(before.clock.chipAt(window.middle()) - clock.chipAt(window.middle()))
                > MOVED_CHIPS;
    Mixer carrier = new Mixer(clock.offsetHz() / window.carrier().sampleRateHz(), window.kernels());
    place = new Place(clock, firstCount, new ChipShaper(window, clock), carrier);
  }

  public Attendance attendance() {
    return attendance;
  }

  public boolean isDescribedAsOn(long frameCount) {
    return plan.placed().power().dbAt(frameCount) > Double.NEGATIVE_INFINITY;
  }

  public String name() {
    return plan.placed().name();
  }

  /** Takes note that a search has found the cell at this true time. */
  public void noteSeenAt(double seconds) {
    double chip = clock().chipAt(seconds * Window.SAMPLES_PER_CHIP * clock().chipRateHz());
    if (unscheduledSeconds.isEmpty()
        && !isDescribedAsOn(countOf((long) Math.floor(chip / frameChips)))) {
      unscheduledSeconds = OptionalDouble.of(seconds);
    }
  }

  /** When it was first seen while it is described as off. */
  public OptionalDouble unscheduledSeconds() {
    return unscheduledSeconds;
  }

  public boolean isFoundAs(Detection seen) {
    return detection.isSameCell(seen);
  }

  /** The line on its SCH's level. */
  public Optional<String> wrongSyncLevel() {
    return syncLevel.error().map(error -> name() + ": " + landmarks.syncTitle() + " " + error);
  }

  /** Whether it has not been watched yet. */
  boolean isNew() {
    return nextSite == Long.MIN_VALUE;
  }

  void stand(Optional<Standing> latest) {
    standing = latest;
  }

  /** In the latest window. */
  Optional<Standing> standing() {
    return standing;
  }

  /** Whether the description has it send at a site. */
  boolean sendsAt(Visit visit) {
    long middle = visit.frame * frameChips + visit.site.middleChip();
    return !isSilent(chips(fitted, 0, middle - snapshotChips() / 2, snapshotChips()));
  }

  /** Whether its transmitter has another convention for them than a description's. */
  boolean hasOtherSyncChips() {
    return detection
        .cell()
        .identity()
        .conventions()
        .flatMap(CellIdentity.Conventions::syncDlReversed)
        .orElse(false);
  }

  CellClock clock() {
    return placed().clock;
  }

  long countOf(long frame) {
    return placed().firstCount + frame;
  }

  /** Whether its paths may lie elsewhere on its clock than in the window before. */
  boolean hasMoved() {
    return moved;
  }

  /** Says that other cells' snapshots need its chips too. */
  void share() {
    shared = true;
  }

  int snapshotChips() {
    return frameChips / SNAPSHOTS_A_FRAME;
  }

  KnownChips.Part fitted() {
    return fitted;
  }

  void fit(KnownChips.Part part) {
    fitted = part;
  }

  void forgetEchoes() {
    lags.forEach(all -> all.retainAll(FIRST_LAGS));
  }

  /** The sites that lie whole in the window, in the order of time. */
  List<Visit> visits(Window window) {
    List<Visit> visits = new ArrayList<>();
    long last = clock().lastPeriod(window, 0, 0, frameChips);
    for (long frame = clock().firstPeriod(window, 0, frameChips) - 1; frame <= last; frame++) {
      for (int i = 0; i < landmarks.sites().size(); i++) {
        Visit visit = new Visit(frame, i, landmarks.sites().get(i));
        if (snippet(window, visit).isInWindow()) {
          visits.add(visit);
        }
      }
    }
    return visits;
  }

  /** Those of them that were in no window before. */
  List<Visit> takeNewVisits(Window window) {
    List<Visit> visits = visits(window).stream().filter(one -> numberOf(one) >= nextSite).toList();
    visits.forEach(one -> nextSite = numberOf(one) + 1);
    return visits;
  }

  Snippet snippet(Window window, Visit visit) {
    long middle = visit.frame * frameChips + visit.site.middleChip();
    return Snippet.of(window, clock(), middle - snapshotChips() / 2, snapshotChips());
  }

  /**
   * One for each antenna that sends something there.
   *
   * @param reach the largest lag that is wanted beyond those that are fitted
   */
  List<Arrival> arrivals(Snippet snippet, int reach) {
    return IntStream.range(0, lags.size())
        .mapToObj(antenna -> arrival(snippet, antenna, fitted, reach))
        .flatMap(Optional::stream)
        .toList();
  }

  Optional<Arrival> arrival(Snippet snippet, int antenna, KnownChips.Part part, int reach) {
    SortedSet<Integer> own = lags.get(antenna);
    int margin = Math.max(reach, Math.max(-own.first(), own.last())) + ChipShaper.REACH;
    long firstChip = (long) Math.floor(clock().chipAt((double) (snippet.position() - margin)));
    int count = (snippet.length() + 2 * margin) / Window.SAMPLES_PER_CHIP + 2;
    IqBuffer sent = chips(part, antenna, firstChip, count);
    if (isSilent(sent)) {
      return Optional.empty();
    }
    int lead = margin + 2 * ChipShaper.REACH;
    IqBuffer samples = new IqBuffer(snippet.length() + 2 * lead);
    placed()
        .shaper
        .add(
            sent,
            (double) firstChip,
            UNITY,
            new ChipShaper.Shaped(snippet.firstIndex() - lead, samples));
    placed().carrier.mix(samples, 0, samples, 0, samples.length(), snippet.position() - lead);
    return Optional.of(new Arrival(this, antenna, samples, lead, own));
  }

  /** From a chip of the clock on. */
  IqBuffer chips(KnownChips.Part part, int antenna, long firstChip, int count) {
    KnownChips known = chips.computeIfAbsent(part, this::ofEachAntenna).get(antenna);
    if (shared && part == fitted) {
      known.keepAWindow();
    }
    return known.read(countOf(0) * frameChips + firstChip, count);
  }

  private List<KnownChips> ofEachAntenna(KnownChips.Part part) {
    return IntStream.range(0, lags.size())
        .mapToObj(antenna -> new KnownChips(plan, landmarks, antenna, part, frameChips))
        .toList();
  }

  private static boolean isSilent(IqBuffer chips) {
    for (int i = 0; i < chips.length(); i++) {
      if (chips.power(i) > 0) {
        return false;
      }
    }
    return true;
  }

  private long numberOf(Visit visit) {
    return visit.frame * landmarks.sites().size() + visit.siteIndex;
  }

  private Place placed() {
    return Objects.requireNonNull(place);
  }
}
