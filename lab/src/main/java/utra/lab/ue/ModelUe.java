package utra.lab.ue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import utra.core.ImportedTables;
import utra.core.Mode;
import utra.dsp.Decibels;
import utra.lab.live.ReceiveRequest;
import utra.rx.track.WakingReceiver;
import utra.rx.track.WakingReceiver.Held;

/**
 * A UE in idle mode that wants to register, and is never answered. It sleeps, wakes for a short
 * capture, ranks the cells, reads the best, and calls it. Its time is the samples, and it uses one
 * thread at a time.
 */
public final class ModelUe {
  /** So that the sensitivity alone says what it hears: its noise in 3.84 MHz lies so far under. */
  private static final double NOISE_MARGIN_DB = 10;

  private static final double LEVEL_TOLERANCE_DB = 1e-6;
  private static final double CYCLE_SECONDS = 0.32;
  private static final double MEASURE_SECONDS = 0.02;
  private static final double SEARCH_SECONDS = 0.04;
  private static final double SEARCH_PERIOD_SECONDS = 1.25;

  /** A fall of the serving cell that starts a search for a better one at once. */
  private static final double ALARMING_FALL_DB = 3;

  /** One capture of those that read a BCH. */
  private static final double READ_SECONDS = 0.09;

  /** A MIB comes every 32 frames at the least. */
  private static final double LONGEST_WITHOUT_MIB_SECONDS = 0.35;

  /** So that no BCH block falls between two captures. */
  private static final double READ_OVERLAP_SECONDS = 0.03;

  private static final double LONGEST_READ_SECONDS = 3;
  private static final double UNREADABLE_SECONDS = 3;

  /** From the end of one call to the earliest start of the next. */
  private static final double RETRY_SECONDS = 0.4;

  private final UeTraits traits;
  private final double rateHz;
  private final UeCapture capture;
  private final Caller caller;
  private final Ranking ranking = new Ranking();
  private final WakingReceiver receiver = new WakingReceiver();
  private final List<HeardCell> cells = new ArrayList<>();
  private final Map<Integer, Double> unreadableUntilSeconds = new HashMap<>();
  private final List<UeBurst> bursts = new ArrayList<>();
  private Optional<HeardCell> serving = Optional.empty();
  private Optional<Mode> lastMode = Optional.empty();
  private Runnable onCapture = () -> {};
  private boolean hasSignal;
  private double nowSeconds;
  private double wakeSeconds;
  private double nextSearchSeconds;
  private double nextCallSeconds;

  public ModelUe(UeTraits traits, ImportedTables tables, double sampleRateHz, long seed) {
    this.traits = traits;
    rateHz = sampleRateHz;
    double noiseDbm =
        traits.sensitivityDbm() - NOISE_MARGIN_DB + Decibels.ofPower(sampleRateHz / 3.84e6);
    capture = new UeCapture(sampleRateHz, noiseDbm, seed);
    caller = new Caller(traits, tables, seed);
  }

  /** Takes the next stretch. Whatever it then decides to send starts after that. */
  public void hear(Downlink downlink) {
    double startSeconds = downlink.firstSample() / rateHz;
    nowSeconds = (downlink.firstSample() + downlink.count()) / rateHz;
    bursts.removeIf(burst -> burst.endSeconds() < startSeconds - HeardCell.FRAME_SECONDS);
    if (downlink.iorDbm() < traits.sensitivityDbm() - LEVEL_TOLERANCE_DB) {
      endCall(startSeconds);
      forget();
      return;
    }
    if (!hasSignal) {
      hasSignal = true;
      sleepUntil(startSeconds);
    }
    if (nowSeconds > wakeSeconds && capture.add(downlink)) {
      onCapture.run();
    }
  }

  /** The downlink has gone off. */
  public void loseSignal() {
    bursts.clear();
    forget();
  }

  /** Those that are on air or due, in the order of time. */
  public List<UeBurst> bursts() {
    return Collections.unmodifiableList(bursts);
  }

  private void forget() {
    hasSignal = false;
    serving = Optional.empty();
    cells.clear();
    unreadableUntilSeconds.clear();
    nextSearchSeconds = 0;
  }

  private void sleepUntil(double seconds) {
    wakeSeconds = seconds;
    boolean searches = cells.isEmpty() || seconds >= nextSearchSeconds;
    capture.begin(searches ? SEARCH_SECONDS : MEASURE_SECONDS, 0);
    onCapture = () -> wake(searches);
  }

  private void wake(boolean searches) {
    double beforeDbm = serving.map(HeardCell::rscpDbm).orElse(Double.NEGATIVE_INFINITY);
    measure();
    if (searches) {
      search();
    } else if (cells.isEmpty()
        || serving
            .filter(own -> !cells.contains(own) || own.rscpDbm() < beforeDbm - ALARMING_FALL_DB)
            .isPresent()) {
      nextSearchSeconds = nowSeconds;
      sleepUntil(nowSeconds);
      return;
    }
    choose();
  }

  /** Forgets the cells that are no longer there. */
  private void measure() {
    List<Held> seen =
        receiver.measure(
            capture.open(), capture.startSeconds(), cells.stream().map(HeardCell::held).toList());
    List<HeardCell> before = List.copyOf(cells);
    cells.clear();
    for (HeardCell cell : before) {
      seen.stream()
          .filter(now -> now.seen().cell().equals(cell.held().seen().cell()))
          .findAny()
          .ifPresent(
              now -> {
                cell.measured(now, capture);
                cells.add(cell);
              });
    }
  }

  /** The mode that it last had is tried first, and it stays in one mode while it hears a cell. */
  private void search() {
    nextSearchSeconds = nowSeconds + SEARCH_PERIOD_SECONDS;
    List<Held> found = lastMode.map(mode -> search(Set.of(mode))).orElse(List.of());
    if (found.isEmpty() && cells.isEmpty()) {
      found = search(Set.copyOf(ReceiveRequest.modesAt(rateHz)));
      found.stream()
          .findFirst()
          .ifPresent(best -> lastMode = Optional.of(best.seen().cell().identity().mode()));
    }
    for (Held one : found) {
      HeardCell cell = new HeardCell(one, capture);
      if (lastMode.equals(Optional.of(cell.mode()))
          && cells.stream().noneMatch(known -> known.identity().isSameCell(cell.identity()))) {
        cells.add(cell);
      }
    }
  }

  private List<Held> search(Set<Mode> modes) {
    return modes.isEmpty()
        ? List.of()
        : receiver.search(capture.open(), capture.startSeconds(), modes);
  }

  private void choose() {
    List<HeardCell> candidates = cells.stream().filter(this::isCandidate).toList();
    Optional<HeardCell> best = ranking.choose(serving, candidates, nowSeconds);
    if (!best.equals(serving)) {
      endCall(nowSeconds);
    }
    if (best.isPresent() && !best.get().isKnown()) {
      startReading(best.get(), nowSeconds, 0);
      return;
    }
    if (!best.equals(serving)) {
      serving = best;
      ranking.restart();
      nextCallSeconds = nowSeconds;
    }
    serving.filter(own -> nowSeconds >= nextCallSeconds).ifPresent(this::call);
    sleepUntil(
        cells.isEmpty()
            ? Math.max(nowSeconds, nextSearchSeconds)
            : nowSeconds + CYCLE_SECONDS - MEASURE_SECONDS);
  }

  private boolean isCandidate(HeardCell cell) {
    return cell.isKnown()
        ? cell.isSuitable()
        : nowSeconds >= unreadableUntilSeconds.getOrDefault(cell.number(), 0.0);
  }

  private void startReading(HeardCell cell, double sinceSeconds, double overlapSeconds) {
    wakeSeconds = nowSeconds;
    capture.begin(READ_SECONDS, overlapSeconds);
    onCapture = () -> read(cell, sinceSeconds);
  }

  private void read(HeardCell cell, double sinceSeconds) {
    cell.keepReading(true);
    measure();
    cell.keepReading(false);
    cell.tune();
    double patienceSeconds = cell.hasMib() ? LONGEST_READ_SECONDS : LONGEST_WITHOUT_MIB_SECONDS;
    if (cell.isKnown() || !cells.contains(cell)) {
      choose();
    } else if (nowSeconds - sinceSeconds < patienceSeconds) {
      startReading(cell, sinceSeconds, READ_OVERLAP_SECONDS);
    } else {
      unreadableUntilSeconds.put(cell.number(), nowSeconds + UNREADABLE_SECONDS);
      choose();
    }
  }

  private void call(HeardCell cell) {
    List<UeBurst> call = caller.call(cell, nowSeconds);
    bursts.addAll(call);
    nextCallSeconds =
        RETRY_SECONDS + call.stream().mapToDouble(UeBurst::endSeconds).max().orElse(nowSeconds);
  }

  /** A burst that has begun is sent whole. */
  private void endCall(double seconds) {
    bursts.removeIf(burst -> burst.startSeconds() > seconds);
  }
}
