package utra.rx.report;

import static utra.rx.report.Diagnosis.text;

import java.util.Optional;
import utra.core.Mode;
import utra.core.SampleSource;
import utra.core.air.AirInterface;
import utra.core.air.Checks;
import utra.core.modes.AirInterfaces;
import utra.dsp.Decibels;
import utra.rx.content.ChipRate;
import utra.rx.content.Finding;
import utra.rx.front.InputLevel;
import utra.rx.search.IqOrder;
import utra.rx.search.SearchSettings;

/**
 * Chooses the one thing to try after a search that found nothing.
 *
 * @param syncStoodOut whether a sync code was stronger than noise makes it
 */
record Advice(
    SampleSource source, InputLevel level, SearchSettings settings, boolean syncStoodOut) {
  private static final double NOTABLE_INVALID = 0.01;
  private static final double HARMFUL_CLIPPING = 0.01;

  /** Two steps of an 8-bit converter, and of one with 12 bits. */
  private static final double LOW_8_BIT_DBFS = -36;

  private static final double LOW_DBFS = -60;

  /** A crystal's error, which the rate that was meant does not have. */
  private static final double USUAL_CLOCK_ERROR = 20e-6;

  /** What follows "Try:". */
  String on(Finding finding) {
    return switch (finding.kind()) {
      case SILENCE -> "checking the radio's gain and cable, and the sample format";
      case NOISE, FILTERED_NOISE -> onInput().orElseGet(() -> onNoise(finding));
      case REAL -> "a recording with both I and Q";
      case REAL_PAIRS ->
          "a recording with I and Q, or making them from the real samples with a Hilbert transform";
      case TONE, NARROW, OFDM -> "another frequency, that of a UTRA downlink";
      case CHIPS -> onChips(finding.chipRate().orElseThrow());
      case WRONG_RATE -> onRate(finding.chipRate().orElseThrow());
      case OTHER -> onInput().orElse("checking the frequency, which must be a UTRA downlink's");
    };
  }

  private Optional<String> onInput() {
    if (level.invalidSamples() > NOTABLE_INVALID * level.samples()) {
      return Optional.of("cutting off any header, since many values are no numbers");
    }
    if (Diagnosis.formatDoubt(source).isPresent() && !level.faults().signMixed()) {
      return Optional.of("the format that the warning names");
    }
    double levelDbfs = Decibels.ofPower(level.meanPower());
    return levelDbfs < (source.format().bytesPerSample() == 2 ? LOW_8_BIT_DBFS : LOW_DBFS)
        ? Optional.of(text("more gain, since the level is only %.1f dBFS", levelDbfs))
        : onClipping();
  }

  private Optional<String> onClipping() {
    return level.clippedShare() > HARMFUL_CLIPPING
        ? Optional.of(
            text("less gain, since %.1f %% of the samples are clipped", 100 * level.clippedShare()))
        : Optional.empty();
  }

  /** Part of a carrier has no chip rate, and so looks like noise. */
  boolean mayBeTooNarrow(Finding finding) {
    return (finding.kind() == Finding.Kind.NOISE || finding.kind() == Finding.Kind.FILTERED_NOISE)
        && source.sampleRateHz() < widestHz();
  }

  private static double widestHz() {
    return AirInterfaces.all().stream().mapToDouble(AirInterface::chipRateHz).max().orElseThrow();
  }

  private String onNoise(Finding finding) {
    if (mayBeTooNarrow(finding)) {
      return text(
          "a rate of %s MS/s or more, or for a narrow cell under the noise, --deep",
          Checks.plain(widestHz() / 1e6));
    }
    if (mayWiden() && (syncStoodOut || settings.deep())) {
      return widen();
    }
    return settings.deep()
        ? "checking the frequency and the antenna"
        : "--deep, for a cell that lies under the noise";
  }

  /** A cell may be there that the settings ruled out. */
  private String onChips(ChipRate rate) {
    if (settings.modes().stream().noneMatch(mode -> hasRate(mode, rate))) {
      return otherMode(rate);
    }
    if (rate.isOffByOver(settings.maxClockError()) && mayWiden()) {
      return widen();
    }
    if (settings.cell().isPresent()) {
      return "leaving out --cell, since it may be another cell than " + settings.cell().getAsInt();
    }
    if (settings.iqOrder() == IqOrder.SWAPPED) {
      return "leaving out --swap-iq";
    }
    // A radio fixes the order only to try the other one apart.
    if (settings.iqOrder() == IqOrder.STRAIGHT && (!settings.oneCrystal() || syncStoodOut)) {
      return "--swap-iq, in case the spectrum is mirrored";
    }
    if (AirInterfaces.all().stream()
        .anyMatch(air -> hasRate(air.mode(), rate) && !settings.modes().contains(air.mode()))) {
      return otherMode(rate);
    }
    return syncStoodOut && mayWiden() ? widen() : "the downlink's frequency";
  }

  private String otherMode(ChipRate rate) {
    return source.sampleRateHz() < rate.nominalHz()
        ? "a higher sample rate"
        : "leaving out --mode, since it may be a cell of another mode";
  }

  private String onRate(ChipRate rate) {
    double trueHz = source.sampleRateHz() / rate.factor();
    return "--rate " + FindingText.rounded(trueHz / 1e6, USUAL_CLOCK_ERROR + rate.doubt()) + "M";
  }

  private boolean mayWiden() {
    return maxPpm() < 1e6 * ChipRate.MOST_CLOCK_ERROR;
  }

  private String widen() {
    return text(
        "--max-ppm 100 (%s ppm of %.0f MHz was searched)",
        Checks.plain(maxPpm()), settings.carrierHz() / 1e6);
  }

  private double maxPpm() {
    return Math.round(settings.maxClockError() * 1e9) / 1e3;
  }

  private static boolean hasRate(Mode mode, ChipRate rate) {
    return AirInterfaces.of(mode).chipRateHz() == rate.nominalHz();
  }
}
