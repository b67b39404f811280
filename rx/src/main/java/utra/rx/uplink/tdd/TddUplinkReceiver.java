package utra.rx.uplink.tdd;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import utra.rx.channel.ChipSampler;
import utra.rx.front.Window;
import utra.rx.uplink.UplinkListener;
import utra.rx.uplink.UplinkReceiver;
import utra.rx.uplink.UplinkSettings;
import utra.rx.uplink.tdd.LagProductScan.Proposal;
import utra.rx.uplink.tdd.LagProductScan.Sought;

/**
 * Receives a TDD UE burst by burst. No burst leans on another, so a single one is measured as well
 * as a call, and the UE may change its codes, its timing and its carrier at any time.
 */
public final class TddUplinkReceiver implements UplinkReceiver {
  /** A burst, the DwPTS after it and the filter's tail end so many chips after its start. */
  private static final int REACH_CHIPS = 2700;

  /** Two estimates of one start differ by less. */
  private static final int DOUBT_SAMPLES = 8;

  /** Bounds the time that a signal can take which gives a peak everywhere. */
  private static final double MOST_TRIALS_A_SECOND = 20_000;

  private final TddUplinkFormat format;
  private final UplinkSettings.Wanted wanted;
  private final UplinkListener listener;
  private final List<Sought> sought = new ArrayList<>();
  private final LagProductScan scan;
  private final UplinkBurstMeter bursts;
  private final SyncUlMeter syncCodes;
  private final SlotTeller teller;

  /** Of the latest window, those that start before {@link #doneSeconds}. */
  private List<HeardBurst> latest = List.of();

  /** The rest, which the next window has with all around them. They count if none comes. */
  private List<HeardBurst> waiting = List.of();

  private double doneSeconds = Double.NEGATIVE_INFINITY;

  /** It tells random access and slots alike. */
  public TddUplinkReceiver(TddUplinkFormat all, UplinkSettings settings, UplinkListener listener) {
    this.listener = listener;
    wanted = settings.wanted();
    format = wanted == UplinkSettings.Wanted.ACCESS ? all.accessOnly() : all;
    for (MidambleCode code : format.midambles()) {
      sought.add(new Sought(code.twoPeriods(), code.geometry().midambleChips()));
    }
    for (TddUplinkFormat.SyncCode code : format.syncCodes()) {
      sought.add(new Sought(code.chips(), code.chips().length()));
    }
    scan = new LagProductScan(sought, settings.maxOffsetHz() / format.frame().chipRateHz());
    bursts = new UplinkBurstMeter(format, settings, listener);
    syncCodes = new SyncUlMeter(new UplinkAligner(settings, ChipSampler.exact()), listener);
    teller = new SlotTeller(format, settings, listener);
  }

  @Override
  public void process(Window window) {
    if (wanted == UplinkSettings.Wanted.ACCESS && window.start() == 0) {
      format.standInWarnings().forEach(listener::warning);
    }
    double rateHz = window.carrier().sampleRateHz();
    double fromSeconds = doneSeconds - DOUBT_SAMPLES / rateHz;
    List<HeardBurst> known = new ArrayList<>(latest);
    List<HeardBurst> fresh = new ArrayList<>();
    int trials = (int) (MOST_TRIALS_A_SECOND * window.length() / rateHz) + sought.size();
    for (Proposal proposal : scan.scan(window, fromSeconds * rateHz)) {
      int halfSamples = sought.get(proposal.sought()).chips().length();
      double middle = (double) (proposal.position() + halfSamples) / rateHz;
      if (known.stream().noneMatch(burst -> covers(burst, middle)) && trials-- > 0) {
        measure(window, proposal)
            .filter(burst -> known.stream().noneMatch(other -> covers(other, middleOf(burst))))
            .ifPresent(
                burst -> {
                  known.add(burst);
                  fresh.add(burst);
                });
      }
    }
    fresh.removeIf(burst -> burst.startSeconds() < fromSeconds);
    fresh.sort(Comparator.comparingDouble(HeardBurst::startSeconds));
    doneSeconds = window.endSeconds() - REACH_CHIPS / format.frame().chipRateHz();
    latest = fresh.stream().filter(burst -> burst.startSeconds() < doneSeconds).toList();
    waiting = fresh.subList(latest.size(), fresh.size());
    latest.forEach(teller::add);
    teller.advanceTo(doneSeconds);
  }

  @Override
  public void finish() {
    waiting.forEach(teller::add);
    waiting = List.of();
    teller.advanceTo(Double.POSITIVE_INFINITY);
    if (!teller.toldAny()) {
      format.standInWarnings().forEach(listener::warning);
    }
  }

  private Optional<HeardBurst> measure(Window window, Proposal proposal) {
    int midambles = format.midambles().size();
    return proposal.sought() < midambles
        ? bursts.measure(window, format.midambles().get(proposal.sought()), proposal.position())
        : syncCodes.measure(
            window, format.syncCodes().get(proposal.sought() - midambles), proposal.position());
  }

  private static boolean covers(HeardBurst burst, double seconds) {
    return Math.abs(seconds - middleOf(burst)) < burst.seconds() / 2;
  }

  private static double middleOf(HeardBurst burst) {
    return burst.startSeconds() + burst.seconds() / 2;
  }
}
