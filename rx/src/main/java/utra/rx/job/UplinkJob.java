package utra.rx.job;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import utra.core.SampleGap;
import utra.core.UtraException;
import utra.dsp.Decibels;
import utra.dsp.kernel.Kernels;
import utra.rx.front.InputClock;
import utra.rx.front.InputRing;
import utra.rx.front.Resolution;
import utra.rx.front.SlidingReader;
import utra.rx.front.SpanSource;
import utra.rx.front.Window;
import utra.rx.measure.Conditions;
import utra.rx.measure.MeasureSettings;
import utra.rx.measure.recording.RecordingSetup;
import utra.rx.measure.ue.UeLimits;
import utra.rx.measure.ue.UeMeter;
import utra.rx.modes.ModeReceiver;
import utra.rx.modes.ModeReceivers;
import utra.rx.report.AnalysisReading;
import utra.rx.report.Diagnosis;
import utra.rx.report.DropText;
import utra.rx.result.UplinkAnalysis;
import utra.rx.uplink.UplinkReceiver;
import utra.rx.uplink.UplinkSettings;

/** Reads an input once, through a mode's uplink receivers, and judges what they find. */
public final class UplinkJob {
  /** Of what the ring keeps. The rest is for what the receivers tell late. */
  private static final double WINDOW_SHARE = 0.25;

  /** The reader is ahead of its window by a block and a filter. */
  private static final double READ_AHEAD_SHARE = 0.1;

  /** Less than the shortest burst. Between gaps that are so close, no receiver is started. */
  private static final double LEAST_SECONDS = 1e-4;

  /** Roughly, for the search and the fits. */
  private static final double MULTIPLY_ADDS_A_SECOND = 2e10;

  private final SpanSource source;
  private final Request request;
  private final ModeReceiver mode;
  private final Kernels kernels;
  private final InputRing input;
  private final UeMeter meter;

  /**
   * What the user asks for.
   *
   * @param subject the code or the cell, in words
   * @param swapped whether the input has Q first
   */
  public record Request(
      UplinkSettings uplink, String subject, Conditions conditions, boolean swapped) {}

  public UplinkJob(SpanSource source, Request request) {
    this.source = source;
    this.request = request;
    mode = ModeReceivers.of(request.uplink.cell().mode());
    input = new InputRing(source, source.startSeconds(), request.swapped);
    kernels =
        input.readAhead().stream()
            .mapToObj(seconds -> Kernels.forJob(MULTIPLY_ADDS_A_SECOND * seconds))
            .findAny()
            .orElseGet(Kernels::fastest);
    input.use(kernels);
    RecordingSetup setup =
        new RecordingSetup(
            new MeasureSettings(
                MeasureSettings.Extent.EVERY_SLOT, request.conditions, InputClock.PLAIN),
            source.centreFrequencyHz(),
            source.sampleRateHz(),
            Resolution.of(source.format()));
    meter = new UeMeter(new UeLimits(mode.ueRules(), request.conditions), setup, input.kept());
  }

  public UplinkAnalysis analyze() {
    do {
      if (input.lastsAtLeast(LEAST_SECONDS)) {
        readStretch();
      }
    } while (input.nextStretch());
    if (input.level().samples() == 0) {
      throw UtraException.badInput(
          "the input has no samples", "check the file, or what feeds the pipe");
    }
    return meter.result(
        new UeMeter.Account(
            request.subject,
            new AnalysisReading.Times(source.startSeconds(), input.seconds()),
            unseen().stream().toList(),
            Diagnosis.warnings(input.level(), source),
            diagnosis()));
  }

  /** After a gap the timing may have jumped, so each stretch has receivers of its own. */
  private void readStretch() {
    meter.startStretch(input.seconds());
    List<UplinkReceiver> receivers = mode.uplinkReceivers(request.uplink, meter);
    double windowSeconds = WINDOW_SHARE * input.keptSeconds();
    double lateSeconds = (1 - WINDOW_SHARE - READ_AHEAD_SHARE) * input.keptSeconds();
    double chipRateHz = mode.ueRules().radio().chipRateHz();
    SlidingReader reader = new SlidingReader(input, chipRateHz, windowSeconds, kernels);
    for (Optional<Window> next = reader.next(); next.isPresent(); next = reader.next()) {
      for (UplinkReceiver receiver : receivers) {
        receiver.process(next.get());
      }
      meter.measure(input.kept(), input.seconds() - lateSeconds);
    }
    receivers.forEach(UplinkReceiver::finish);
    meter.measure(input.kept(), input.seconds());
  }

  private Optional<String> unseen() {
    List<SampleGap> gaps = source.gaps();
    return gaps.stream()
        .findFirst()
        .map(
            first ->
                DropText.unseen(
                    gaps.size(),
                    source.startSeconds() + (double) first.firstSample() / source.sampleRateHz()));
  }

  private String diagnosis() {
    if (input.level().isSilent()) {
      return "The recording is silent. Check the cable, the gain, and that the UE was sending.";
    }
    return String.format(
        Locale.ROOT,
        "Nothing of %s %s was found in a recording of %.0f dBFS. Check the mode and that number;"
            + " that the centre is the uplink's carrier, to %.0f kHz (--max-ppm); the sample rate;"
            + " the order of I and Q (--swap-iq); and that the UE was sending.",
        request.uplink.cell().mode().id(),
        request.subject,
        Decibels.ofPowerFloored(input.level().meanPower()),
        request.uplink.maxOffsetHz() / 1e3);
  }
}
