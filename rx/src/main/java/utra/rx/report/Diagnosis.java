package utra.rx.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.core.SampleSource;
import utra.core.air.AirInterface;
import utra.core.air.Checks;
import utra.core.air.FormatDoubt;
import utra.core.modes.AirInterfaces;
import utra.dsp.Decibels;
import utra.rx.front.InputLevel;
import utra.rx.search.Evidence;
import utra.rx.search.IqOrder;
import utra.rx.search.SearchSettings;

/** Says what was wrong with the input, and why a search found nothing. */
public final class Diagnosis {
  /** For a search that has left parts of the input out. */
  public static final String ONLY_DWELLS =
      "--follow looks only twice a second; for a briefer signal, search without it.";

  private static final double NOTABLE_INVALID = 0.01;
  private static final double NOTABLE_CLIPPING = 1e-3;

  /** With I and Q both at full scale: the most that a converter can give. */
  private static final double FULL_SCALE_CORNER_POWER = 2;

  /** Two steps of an 8-bit converter. */
  private static final double LOW_LEVEL_DBFS = -36;

  private Diagnosis() {}

  /** The source's own warning that its samples belie their format, which names a better one. */
  public static Optional<String> formatDoubt(SampleSource source) {
    return FormatDoubt.of(source).map(FormatDoubt::warning);
  }

  /** Those of the source, and then what the samples showed. */
  public static List<String> warnings(InputLevel level, SampleSource source) {
    List<String> warnings = new ArrayList<>(source.warnings());
    SampleFormat format = source.format();
    if (level.faults().signMixed()) {
      boolean signed = format == SampleFormat.CU8;
      SampleFormat mended = signed ? SampleFormat.CS8 : SampleFormat.CU8;
      FormatDoubt.of(source)
          .filter(doubt -> doubt.likely() == mended)
          .ifPresent(doubt -> warnings.remove(doubt.warning()));
      warnings.add(
          text(
              "the bytes are %s, not %s, and were read so; --format %s says that",
              signed ? "signed" : "unsigned", format.id(), mended.id()));
    }
    if (level.faults().junkSamples() > 0) {
      warnings.add(
          text(
              "the first %d samples are junk, such as a header, and were read as silence; timings count them",
              level.faults().junkSamples()));
    }
    if (level.clippedShare() > NOTABLE_CLIPPING && !level.isSilent()) {
      warnings.add(
          text(
              "%.1f %% of the samples are clipped, which makes levels read wrong; lower the gain",
              100 * level.clippedShare()));
    }
    if (level.meanPower() > FULL_SCALE_CORNER_POWER) {
      warnings.add(
          text(
              "the samples are %.0f dB above full scale, which is 1, so levels in dBFS are not the radio's; to mend them, divide by its full scale",
              Decibels.ofPower(level.meanPower())));
    }
    if (level.invalidSamples() > 0) {
      warnings.add(
          text(
              "%d samples were NaN, infinite or absurdly large, and were read as zero",
              level.invalidSamples()));
    }
    return warnings;
  }

  /** Names the modes that are too wide for the rate. */
  public static Optional<String> ofModesLeftOut(double rateHz, SearchSettings settings) {
    List<AirInterface> tooWide =
        AirInterfaces.all().stream().filter(air -> rateHz < air.chipRateHz()).toList();
    return tooWide.stream()
        .findFirst()
        .map(
            first ->
                text(
                    "only %s was looked for: %s need %s MS/s or more",
                    settings.modes().stream().map(Mode::id).collect(Collectors.joining(" and ")),
                    tooWide.stream()
                        .map(air -> air.mode().id())
                        .collect(Collectors.joining(" and ")),
                    Checks.plain(first.chipRateHz() / 1e6)));
  }

  /** The step that failed, the level, clipping, the best peak, and what to try. */
  public static String ofFailure(InputLevel level, Evidence evidence, SearchSettings settings) {
    if (level.isSilent()) {
      return "The input is silent: it holds nothing but zeros or DC. Check the radio's gain and"
          + " cable, and the sample format.";
    }
    double levelDbfs = Decibels.ofPower(level.meanPower());
    if (level.faults().outOfStep()) {
      return "The bytes are out of step with the 16-bit values. Try: cutting off a header of odd length; --format cs16be if they are big-endian.";
    }
    // Of several modes, it tells of the one whose first step got further.
    boolean narrow =
        settings.modes().stream().allMatch(mode -> AirInterfaces.of(mode).isNarrowband())
            || evidence.syncDlMargin()
                > Math.max(1, Math.max(evidence.pscMargin(), evidence.sscMargin()));
    return text(
        "%s The level is %.1f dBFS, with %.2f %% of the samples clipped. %s Try: %s.",
        narrow ? failedNarrowStep(evidence) : failedStep(evidence),
        levelDbfs,
        100 * level.clippedShare(),
        narrow
            ? bestPeak("SYNC-DL", evidence.syncDlMargin())
            : bestPeak("PSC", evidence.pscMargin()),
        String.join("; ", advice(level, levelDbfs, settings)));
  }

  /** Once a cell was found, the settings are proved, and the steps' best peaks are that cell's. */
  public static String ofLoss(double lastSeenSeconds) {
    return text(
        "No cell has been seen since %.1f s. Check that the signal is still on, and its level.",
        lastSeenSeconds);
  }

  private static String failedStep(Evidence evidence) {
    if (evidence.sscMargin() > 1) {
      return "Step 3 failed: something resembles an SCH, but no midamble or CPICH confirms it.";
    }
    return evidence.pscMargin() > 1
        ? "Step 2 failed: something resembles the PSC, but no secondary codes go with it."
        : "Step 1 failed: no primary synchronisation code (PSC) stands out.";
  }

  private static String failedNarrowStep(Evidence evidence) {
    return evidence.syncDlMargin() > 1
        ? "Step 2 failed: something resembles a SYNC-DL code, but no midamble in TS0 confirms it."
        : "Step 1 failed: no SYNC-DL code of tdd128 stands out.";
  }

  private static String bestPeak(String code, double margin) {
    if (margin == 0) {
      return "The " + code + " filter has no peak.";
    }
    double marginDb = Decibels.ofPower(margin);
    return text(
        "The best %s peak is %.1f dB %s the most that noise gives.",
        code, Math.abs(marginDb), marginDb > 0 ? "above" : "below");
  }

  private static List<String> advice(InputLevel level, double levelDbfs, SearchSettings settings) {
    List<String> advice = new ArrayList<>();
    if (level.clippedShare() > NOTABLE_CLIPPING) {
      advice.add("less gain");
    } else if (levelDbfs < LOW_LEVEL_DBFS) {
      advice.add("more gain");
    }
    advice.add("checking the sample rate and the format");
    if (level.invalidSamples() > NOTABLE_INVALID * level.samples()) {
      advice.add("cutting off any header, since many values are no numbers");
    }
    if (settings.iqOrder() == IqOrder.SWAPPED) {
      advice.add("leaving out --swap-iq");
    } else if (settings.iqOrder() == IqOrder.STRAIGHT || settings.oneCrystal()) {
      advice.add("--swap-iq if the spectrum is mirrored");
    }
    double maxPpm = Math.round(settings.maxClockError() * 1e9) / 1e3;
    if (maxPpm < 100) {
      advice.add(
          text(
              "--max-ppm 100 (%s ppm of %.0f MHz was searched)",
              Checks.plain(maxPpm), settings.carrierHz() / 1e6));
    }
    if (!settings.deep()) {
      advice.add("--deep for a weak cell");
    }
    return advice;
  }

  private static String text(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}
