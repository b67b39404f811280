package utra.rx.analysis.fdd;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.fdd.FddChannel;
import utra.core.fdd.FddLayout;
import utra.dsp.Decibels;
import utra.rx.analysis.AnalysisSettings;
import utra.rx.channel.CellClock;
import utra.rx.check.fdd.DescribedFddChannel;
import utra.rx.front.Passband;
import utra.rx.front.Window;
import utra.rx.measure.Measurand;
import utra.rx.measure.MeasureSettings;
import utra.rx.measure.fdd.FddUeRules;
import utra.rx.measure.modulation.ErrorSources;
import utra.rx.measure.modulation.MeasuredModulation;
import utra.rx.measure.modulation.SlotSeries;
import utra.rx.measure.ue.UeLimits;
import utra.rx.measure.ue.UeRules;
import utra.rx.result.Figure;
import utra.rx.uplink.MeasuredEdch;
import utra.rx.uplink.MeasuredFeedback;
import utra.rx.uplink.MeasuredSlot;
import utra.rx.uplink.UplinkListener;
import utra.rx.uplink.UplinkReceiver;
import utra.rx.uplink.UplinkSettings;
import utra.rx.uplink.fdd.DpchReceiver;

/**
 * Measures the modulation of a described UE. Its slots come from the receiver that needs no
 * description, so wrong data is no error of the modulation.
 */
final class UplinkQuality implements UplinkListener {
  /** How far the carrier may move from where the UE was found. */
  private static final double CARRIER_DOUBT_HZ = 3000;

  private static final String NOT_GIVEN = "the slots of this uplink do not give it";

  private static final Measurand WORST_SLOT_EVM =
      new Measurand("evm_worst_slot_percent", "EVM of the worst slot", "%");
  private static final Measurand ORIGIN_OFFSET = new Measurand("iq_offset_db", "IQ offset", "dB");

  private final MeasureSettings settings;
  private final UeLimits limits;
  private final UplinkReceiver receiver;
  private final SlotSeries errors = new SlotSeries();
  private final SlotSeries peakCodeErrors = new SlotSeries();
  private final SlotSeries originOffsets = new SlotSeries();
  private final Set<FddChannel.Kind> kindsRead = new TreeSet<>();
  private boolean finished;

  UplinkQuality(int scramblingCode, CellClock clock, AnalysisSettings analysis) {
    settings = analysis.measuring();
    limits = new UeLimits(FddUeRules.rules(), settings.conditions());
    receiver =
        new DpchReceiver(
            new UplinkSettings(
                Scenario.builder().mode(Mode.FDD).build(),
                scramblingCode,
                UplinkSettings.Wanted.EVERYTHING,
                Math.abs(clock.offsetHz()) + CARRIER_DOUBT_HZ,
                analysis.search().maxClockError()),
            this);
  }

  /** Why a cell's modulation cannot be measured, if it cannot. */
  static Optional<String> obstacle(FddLayout layout, Passband passband) {
    if (!layout.channels().stream().allMatch(DescribedFddChannel::isChecked)) {
      return Optional.of("an uplink with random access is measured by analyze --uplink");
    }
    if (UplinkCell.dpchs(layout).size() > 1) {
      return Optional.of("several UEs share the carrier, and each is the others' error");
    }
    return passband.cutsCarrier() ? Optional.of(passband.whyNotMeasured()) : Optional.empty();
  }

  void add(Window window) {
    if (!finished) {
      receiver.process(window.asRecorded());
      finished = !settings.takesEverySlot();
    }
  }

  void finish() {
    receiver.finish();
  }

  /** A slot whose error is as strong as its signal counts as 100 %. */
  @Override
  public void slot(MeasuredSlot slot) {
    if (!settings.clock().isUnbroken(slot.startSeconds(), slot.startSeconds() + slot.seconds())) {
      return;
    }
    double seconds = settings.clock().inputSeconds(slot.startSeconds());
    errors.add(seconds, slot.modulation().map(one -> one.evm() * one.evm()).orElse(1.0));
    slot.modulation()
        .ifPresent(
            one -> {
              one.peakCodeDomainErrorDb()
                  .ifPresent(db -> peakCodeErrors.add(seconds, Decibels.toPower(db)));
              one.originOffsetDb()
                  .ifPresent(db -> originOffsets.add(seconds, Decibels.toPower(db)));
            });
  }

  @Override
  public void feedback(MeasuredFeedback subframe) {
    kindsRead.add(FddChannel.Kind.HS_DPCCH);
  }

  @Override
  public void edch(MeasuredEdch frame) {
    kindsRead.add(FddChannel.Kind.E_DPCCH);
  }

  /** The control channels beside the DPCCH whose words were read. */
  Set<FddChannel.Kind> kindsRead() {
    return kindsRead;
  }

  /** The figures that every cell has come first, under their plain names. */
  MeasuredModulation result(ErrorSources sources) {
    Optional<String> whyNotJudged = sources.whyNotJudged();
    if (errors.slots() == 0 && whyNotJudged.isPresent()) {
      return MeasuredModulation.notMeasured(whyNotJudged.get(), List.of());
    }
    List<Figure> own =
        figures().stream()
            .map(figure -> whyNotJudged.map(why -> unjudged(figure, why)).orElse(figure))
            .toList();
    List<Figure> figures = new ArrayList<>();
    for (Figure usual : MeasuredModulation.notMeasured(NOT_GIVEN, List.of()).figures()) {
      figures.add(own.stream().filter(one -> one.id().equals(usual.id())).findAny().orElse(usual));
    }
    own.forEach(figure -> figures.add(Measurand.of("uplink", figure)));
    return new MeasuredModulation(figures, List.of(), code -> code);
  }

  private List<Figure> figures() {
    if (errors.slots() == 0) {
      // Its pilots were found, so the UE is there.
      return List.of(
          UeLimits.EVM.beyond(
              limits
                  .limit(UeRules.Bound.EVM_PERCENT)
                  .orElseThrow()
                  .noting("the error is as strong as the signal, or stronger")));
    }
    List<Figure> figures = new ArrayList<>();
    figures.add(limits.evm(UeLimits.EVM, 100 * Math.sqrt(errors.mean())));
    figures.add(
        Measurand.at(
            errors.worstSeconds(), limits.evm(WORST_SLOT_EVM, 100 * Math.sqrt(errors.worst()))));
    if (peakCodeErrors.slots() > 0) {
      double db = Decibels.ofPowerFloored(peakCodeErrors.worst());
      figures.add(
          Measurand.at(
              peakCodeErrors.worstSeconds(),
              limits.peakCodeDomainError(UeLimits.PEAK_CODE_DOMAIN_ERROR, db)));
    }
    if (originOffsets.slots() > 0) {
      figures.add(
          ORIGIN_OFFSET.notJudged(
              Decibels.ofPowerFloored(originOffsets.mean()),
              "at the carrier, relative to the signal"));
    }
    return figures;
  }

  private static Figure unjudged(Figure figure, String why) {
    return new Measurand(figure.id(), figure.title(), figure.unit())
        .notJudged(figure.value().orElseThrow(), why);
  }
}
