package utra.rx.measure.ue;

import static utra.rx.measure.ue.OnOffMeter.TRANSIENT_SECONDS;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import utra.core.air.Checks;
import utra.dsp.Decibels;
import utra.rx.front.Excerpt;
import utra.rx.measure.FullScale;
import utra.rx.measure.Measurand;
import utra.rx.measure.TransmitterRules;
import utra.rx.measure.recording.Envelope;
import utra.rx.measure.recording.GatedSpectrum;
import utra.rx.measure.recording.RecordingMeter;
import utra.rx.measure.recording.RecordingSetup;
import utra.rx.measure.ue.OnOffMeter.On;
import utra.rx.measure.ue.UeRules.Bound;
import utra.rx.result.Figure;
import utra.rx.result.Plot;
import utra.rx.result.TimeSpan;
import utra.rx.result.UplinkAnalysis;
import utra.rx.uplink.MeasuredAccess;
import utra.rx.uplink.MeasuredEdch;
import utra.rx.uplink.MeasuredFeedback;
import utra.rx.uplink.MeasuredSlot;
import utra.rx.uplink.UplinkListener;
import utra.rx.uplink.UplinkModulation;

/** Judges what the receivers tell of a UE, together with the input at those times. */
public final class UeMeter implements UplinkListener {
  private static final Measurand POWER = new Measurand("mean_power_dbfs", "Power while on", "dBFS");
  private static final Measurand GREATEST =
      new Measurand("greatest_power_dbfs", "Power, greatest", "dBFS");
  private static final Measurand LEAST = new Measurand("least_power_dbfs", "Power, least", "dBFS");

  /** A receiver may not get a slot or a preamble that either end of a stretch cuts. */
  private static final double CUT_SECONDS = 0.003;

  /** The rounding of a signal of a step or so is not white: more of it falls in the channel. */
  private static final double ROUNDING_IN_CHANNEL = 2;

  private static final int MOST_WARNINGS = 50;

  private final UeLimits limits;
  private final UeLog log;
  private final QualityTally quality;
  private final GatedSpectrum spectrum;
  private final OnOffMeter onOff;
  private final FeedbackLog feedback = new FeedbackLog();
  private final EdchLog edch = new EdchLog();
  private final Set<String> warnings = new LinkedHashSet<>();

  /** Each receiver tells in its own order, and some later than others. */
  private final Queue<On> waiting = new PriorityQueue<>(Comparator.comparingDouble(On::from));

  private RecordingSetup setup;
  private Optional<Envelope> envelope = Optional.empty();
  private double stretchSeconds;
  private int stretches;

  /** Whether the set-up knows how many bits the samples use. */
  private boolean resolved;

  /** What only the job knows of an input that has been read. */
  public record Account(
      String subject,
      TimeSpan span,
      List<String> unjudged,
      List<String> warnings,
      String diagnosis) {}

  /** {@code like} has the input's rate and twins. */
  public UeMeter(UeLimits limits, RecordingSetup setup, Excerpt like) {
    this.limits = limits;
    this.setup = setup;
    log = new UeLog(limits);
    quality = new QualityTally(limits);
    spectrum = new GatedSpectrum(limits.rules().radio(), like);
    onOff = new OnOffMeter(limits, like);
  }

  /** Unbroken input starts then, and the receivers' times count from there. */
  public void startStretch(double inputSeconds) {
    stretchSeconds = inputSeconds;
    stretches++;
    log.interrupt();
    onOff.startAt(inputSeconds);
  }

  @Override
  public void slot(MeasuredSlot slot) {
    double from = stretchSeconds + slot.startSeconds();
    log.add(from, slot);
    take(new On(from, from + slot.seconds(), slot.power()), slot.modulation());
  }

  @Override
  public void burst(MeasuredAccess burst) {
    double from = stretchSeconds + burst.startSeconds();
    log.add(from, burst);
    if (burst.kind() != MeasuredAccess.Kind.MESSAGE) {
      take(new On(from, from + burst.seconds(), burst.power()), burst.modulation());
    }
  }

  @Override
  public void formatChange() {
    log.formatChange();
  }

  @Override
  public void feedback(MeasuredFeedback subframe) {
    feedback.add(stretchSeconds + subframe.startSeconds(), subframe);
  }

  @Override
  public void edch(MeasuredEdch frame) {
    edch.add(stretchSeconds, frame);
  }

  @Override
  public void warning(String text) {
    if (warnings.size() < MOST_WARNINGS) {
      warnings.add(text);
    }
  }

  /** Measures the newest input, in which all that starts before {@code toldSeconds} is told. */
  public void measure(Excerpt input, double toldSeconds) {
    if (envelope.isEmpty() && input.length() > 0) {
      envelope = Optional.of(new Envelope(input));
    }
    envelope.ifPresent(one -> one.add(input));
    while (!waiting.isEmpty() && waiting.element().from() < toldSeconds) {
      On on = waiting.remove();
      if (!resolved) {
        setup = setup.asUsedIn(input.from(on.from()));
        resolved = true;
      }
      spectrum.add(input, on.from() + TRANSIENT_SECONDS, on.to() - TRANSIENT_SECONDS);
      onOff.add(input, on);
    }
    onOff.silenceUpTo(input, toldSeconds);
  }

  /** Nothing may be added afterwards. */
  public UplinkAnalysis result(Account account) {
    Findings all = new Findings();
    all.unjudged.addAll(account.unjudged);
    all.warnings.addAll(account.warnings);
    all.warnings.addAll(warnings);
    envelope.ifPresent(one -> all.plots.add(one.plot()));
    boolean found = quality.power().getCount() > 0;
    double nominalHz = setup.nominalHz(quality.carrierHz());
    if (found) {
      judge(nominalHz, all);
    } else {
      all.unjudged.add("no slot and no burst was found");
    }
    if (Math.max(log.slotCount(), log.burstCount()) > UplinkAnalysis.MOST_LISTED) {
      all.warnings.add(
          "only the first "
              + UplinkAnalysis.MOST_LISTED
              + " slots and bursts are listed, but the figures cover all; --start lists later ones");
    }
    return new UeReading(
        limits.rules().radio().mode(),
        account.subject,
        log.codes(),
        log.slots(nominalHz),
        log.bursts(nominalHz),
        feedback.reading(),
        edch.reading(),
        log.slotCount(),
        log.burstCount(),
        List.copyOf(all.figures),
        fullScale().plots(all.plots),
        account.span,
        List.copyOf(all.unjudged),
        List.copyOf(all.warnings),
        found ? Optional.empty() : Optional.of(account.diagnosis));
  }

  private void take(On on, Optional<UplinkModulation> modulation) {
    quality.add(on, modulation);
    waiting.add(on);
  }

  private void judge(double nominalHz, Findings all) {
    TransmitterRules radio = limits.rules().radio();
    DoubleSummaryStatistics power = quality.power();
    double rounding = setup.resolution().noise() * radio.chipRateHz() / setup.rateHz();
    double seen = onOff.offPower(power.getMax()).orElse(spectrum.floorInChannel().orElse(0));
    double floor = Math.max(seen, ROUNDING_IN_CHANNEL * rounding);
    OptionalDouble radioHz = setup.centreHz().stream().map(hz -> hz + nominalHz).findAny();
    QualityTally.Judged modulation = quality.judge(floor, nominalHz, radioHz);
    RecordingMeter.Readings emitted =
        spectrum.readings(
            setup,
            quality.carrierHz(),
            limits.rules().mask(),
            limits.limit(Bound.LEAKAGE_FROM_DBM));
    all.figures.addAll(modulation.figures());
    all.figures.addAll(
        fullScale()
            .figures(
                List.of(
                    POWER.notJudged(Decibels.ofPowerFloored(power.getAverage()), ""),
                    GREATEST.notJudged(Decibels.ofPowerFloored(power.getMax()), ""),
                    LEAST.notJudged(Decibels.ofPowerFloored(power.getMin()), ""))));
    all.figures.addAll(log.figures());
    all.figures.addAll(feedback.figures());
    all.figures.addAll(edch.figures());
    all.figures.addAll(onOff.figures(power.getMax(), rounding));
    all.figures.addAll(emitted.figures());
    all.plots.addAll(log.plots());
    all.plots.addAll(emitted.plots());
    all.warnings.addAll(emitted.warnings());
    all.unjudged.addAll(modulation.unjudged());
    if (nominalHz != 0) {
      all.warnings.add(
          "the frequency error is against the nearest 100 kHz, "
              + Checks.plain(Math.rint(nominalHz) / 1e3)
              + " kHz from the centre");
    }
    double foreignSeconds = onOff.foreignSeconds(power.getMax());
    if (foreignSeconds > CUT_SECONDS * stretches) {
      String text =
          String.format(
              Locale.ROOT,
              "for %.0f ms a strong signal is on that was not measured",
              1e3 * foreignSeconds);
      if (radio.slots().isPresent()) {
        all.warnings.add(text + ", such as the downlink");
      } else {
        all.unjudged.add(text + ": it has another code, or is too damaged");
      }
    }
  }

  private FullScale fullScale() {
    return new FullScale(limits.conditions().fullScaleDbm());
  }

  /** The parts of a result, as they are gathered. */
  private static final class Findings {
    final List<Figure> figures = new ArrayList<>();
    final List<Plot> plots = new ArrayList<>();
    final List<String> unjudged = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();
  }
}
