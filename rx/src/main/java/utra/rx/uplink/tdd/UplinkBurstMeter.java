package utra.rx.uplink.tdd;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import utra.core.tdd.BurstGeometry;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipSampler;
import utra.rx.front.Window;
import utra.rx.measure.modulation.SlotFrequency;
import utra.rx.uplink.MeasuredAccess;
import utra.rx.uplink.MeasuredSlot;
import utra.rx.uplink.UplinkListener;
import utra.rx.uplink.UplinkModulation;
import utra.rx.uplink.UplinkSettings;
import utra.rx.uplink.tdd.BurstLocator.Placed;
import utra.rx.uplink.tdd.BurstReadings.Reading;
import utra.rx.uplink.tdd.UplinkAligner.Fitted;

/** Confirms a burst that has a midamble, decides what it holds, and measures it against that. */
final class UplinkBurstMeter {
  /** Left out at each end, as in FDD (TS 25.101 6.8.2). The rule for TDD is not confirmed. */
  private static final double TRANSIENT_SECONDS = 25e-6;

  /** Of fitting the timing, and deciding again. */
  private static final int MOST_ROUNDS = 4;

  /** Under this margin 3 % of the symbols are decided wrongly, and the EVM would read low. */
  private static final double LEAST_MARGIN = 2.3;

  /** The midambles have the data's power. Under half of it, they are another cell's by chance. */
  private static final double LEAST_MIDAMBLE_POWER = 0.4;

  /** 1.5 dB. */
  private static final double UNEQUAL_POWERS = 1.41;

  private final TddUplinkFormat format;
  private final UplinkSettings.Wanted wanted;
  private final UplinkListener listener;
  private final BurstLocator locator;
  private final UplinkAligner aligner;

  UplinkBurstMeter(TddUplinkFormat format, UplinkSettings settings, UplinkListener listener) {
    this.format = format;
    this.listener = listener;
    wanted = settings.wanted();
    locator = new BurstLocator(new UplinkAligner(settings, new ChipSampler()));
    aligner = new UplinkAligner(settings, ChipSampler.exact());
  }

  /** Empty if the candidate is false. */
  Optional<HeardBurst> measure(Window window, MidambleCode code, long position) {
    List<Placed> places = locator.locate(window, code, position);
    if (places.isEmpty()) {
      return Optional.empty();
    }
    if (wanted == UplinkSettings.Wanted.ACCESS
        && places.stream().allMatch(place -> place.geometry().equals(code.geometry()))) {
      return Optional.of(skipped(places.get(0).clock(), code.geometry()));
    }
    Reading placed = read(places, code, new BurstSums(window.kernels()));
    MidambleMix midambles = placed.burst().midambles();
    double share = midambles.power() / (midambles.power() + midambles.noise());
    if (!(share > BurstTests.leastShare(code.geometry().midambleChips()))) {
      return Optional.empty();
    }
    // A burst that is cut short would pass for one of type 3.
    if (!BurstTests.isWhole(window, placed.clock(), code.geometry().activeChips())) {
      return Optional.of(skipped(placed.clock(), code.geometry()));
    }
    return judge(window, placed);
  }

  private Reading read(List<Placed> places, MidambleCode code, BurstSums sums) {
    List<PskShape> shapes = format.constellations();
    Reading reading = new BurstReadings(code, shapes, MidambleMix.MOST, sums).likeliest(places);
    return EchoCheck.finds(reading.chips(), reading.burst(), sums)
        ? new BurstReadings(code, List.of(reading.burst().choice().shape()), 1, sums)
            .likeliest(places)
        : reading;
  }

  private Optional<HeardBurst> judge(Window window, Reading reading) {
    BurstSums sums = new BurstSums(window.kernels());
    int edgeChips = (int) Math.round(TRANSIENT_SECONDS * reading.clock().chipRateHz());
    RebuiltBurst burst = reading.burst();
    boolean mayBeBeacon = burst.hasMidambleAt(format.downlink().beaconOffsetChips());
    double seconds = burst.geometry().activeChips() / reading.clock().chipRateHz();
    if (burst.choice().crowded() && !mayBeBeacon) {
      return Optional.of(new HeardBurst.Crowded(reading.clock().secondsOf(0), seconds));
    }
    Fitted fit = aligner.fit(window, reading.clock(), burst.ideal(), edgeChips);
    for (int round = 1; round < MOST_ROUNDS && !burst.choice().crowded(); round++) {
      RebuiltBurst next = burst.again(fit.chips(), sums);
      boolean settled = next.isSameAs(burst, sums);
      burst = next;
      if (settled) {
        break;
      }
      fit = aligner.fit(window, fit.clock(), burst.ideal(), edgeChips);
    }
    double start = fit.clock().secondsOf(0);
    if (mayBeBeacon && BeaconMarks.areIn(window, fit, format.downlink().markers(), aligner)) {
      return Optional.of(new HeardBurst.Beacon(start, seconds, fit.frequency()));
    }
    if (burst.choice().crowded()) {
      return Optional.of(new HeardBurst.Crowded(start, seconds));
    }
    if (burst.midambles().power() < LEAST_MIDAMBLE_POWER * burst.choice().power()) {
      return Optional.empty();
    }
    return Optional.of(
        wanted == UplinkSettings.Wanted.ACCESS && !burst.isPrach()
            ? new HeardBurst.Skipped(start, seconds)
            : ofUe(fit, burst, sums));
  }

  private HeardBurst ofUe(Fitted fit, RebuiltBurst burst, BurstSums sums) {
    warnOf(burst);
    BurstQuality quality = BurstQuality.of(fit, sums);
    SlotFrequency frequency = fit.frequency();
    BurstGeometry geometry = burst.geometry();
    double evm = quality.evm();
    OptionalDouble codeErrorDb = OptionalDouble.empty();
    if (burst.decisionMargin() < LEAST_MARGIN) {
      // The midamble needs no decisions.
      evm = Math.sqrt(burst.midambles().noise() / burst.midambles().power());
    } else {
      DespreadTree error =
          new DespreadTree(quality.error(), geometry, burst.code().scrambling(), sums);
      double peak = error.peakLeafPower(fit.edgeChips());
      codeErrorDb = OptionalDouble.of(BurstQuality.decibels(peak / quality.idealPower()));
    }
    Optional<UplinkModulation> modulation =
        Optional.of(
            new UplinkModulation(
                evm, frequency.hz(), codeErrorDb, OptionalDouble.of(quality.originOffsetDb())));
    double start = fit.clock().secondsOf(0);
    double seconds = geometry.activeChips() / fit.clock().chipRateHz();
    OptionalInt none = OptionalInt.empty();
    if (burst.isPrach()) {
      MeasuredAccess.Kind kind = MeasuredAccess.Kind.PRACH;
      return new HeardBurst.Access(
          new MeasuredAccess(
              kind, start, seconds, none, burst.codes(), quality.power(), modulation));
    }
    MeasuredSlot slot =
        new MeasuredSlot(
            start,
            seconds,
            none,
            quality.power(),
            modulation,
            OptionalDouble.empty(),
            burst.codes());
    boolean ofPartner = format.partner().equals(Optional.of(burst.code()));
    return new HeardBurst.Traffic(
        slot, frequency, fit.radians(), burst.couldBeDownlink(), ofPartner);
  }

  /** Of what the ideal burst takes from the received one, and so hides from the EVM. */
  private void warnOf(RebuiltBurst burst) {
    burst.code().warning().ifPresent(listener::warning);
    if (burst.decisionMargin() < LEAST_MARGIN) {
      listener.warning(
          "some bursts are too noisy to decide their data, so their EVM is that of the midamble"
              + " alone, and their codes may be wrong");
      return;
    }
    if (burst.choice().shape() == PskShape.DIAGONAL_QPSK) {
      listener.warning(
          "the data is turned by 45 degrees against the midamble; the EVM does not count that");
    }
    double ratio = burst.midambles().power() / burst.choice().power();
    if (Math.max(ratio, 1 / ratio) > UNEQUAL_POWERS) {
      listener.warning(
          "the midamble's power is over 1.5 dB from the data's; the EVM does not count that");
    }
  }

  private static HeardBurst skipped(CellClock clock, BurstGeometry geometry) {
    return new HeardBurst.Skipped(clock.secondsOf(0), geometry.activeChips() / clock.chipRateHz());
  }
}
