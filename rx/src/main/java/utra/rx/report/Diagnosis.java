package utra.rx.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.core.SampleSource;
import utra.core.air.AirInterface;
import utra.core.air.Checks;
import utra.core.air.FormatDoubt;
import utra.core.modes.AirInterfaces;
import utra.dsp.Decibels;
import utra.rx.content.Finding;
import utra.rx.content.Finding.Kind;
import utra.rx.content.TellingDwell;
import utra.rx.front.InputLevel;
import utra.rx.search.Evidence;
import utra.rx.search.SearchSettings;

/** Says what was wrong with the input, and what it holds if a search found nothing. */
public final class Diagnosis {
  /** For a search that has left parts of the input out. */
  public static final String ONLY_DWELLS =
      "--follow looks only twice a second; for a briefer signal, search without it.";

  private static final double NOTABLE_CLIPPING = 1e-3;

  /** With I and Q both at full scale: the most that a converter can give. */
  private static final double FULL_SCALE_CORNER_POWER = 2;

  private static final Set<Kind> MAY_HIDE_A_CELL =
      Set.of(Kind.NOISE, Kind.FILTERED_NOISE, Kind.CHIPS);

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

  /** What the recording holds, and one thing to try. */
  public static String ofFailure(
      TellingDwell dwell,
      SampleSource source,
      InputLevel level,
      Evidence evidence,
      SearchSettings settings) {
    if (level.faults().outOfStep() && !level.isSilent()) {
      return "The bytes are out of step with the 16-bit values. Try: cutting off a header of odd length; --format cs16be if they are big-endian.";
    }
    Finding finding = level.isSilent() ? Finding.of(Kind.SILENCE) : dwell.finding();
    // Any other signal is no noise to the sync filters, and their thresholds do not hold for it.
    boolean syncStoodOut =
        MAY_HIDE_A_CELL.contains(finding.kind()) && !finding.inBursts() && evidence.syncStoodOut();
    Advice advice = new Advice(source, level, settings, syncStoodOut);
    return text(
        "The recording holds %s%s.%s%s Try: %s.",
        FindingText.of(finding, lack(finding, settings)),
        advice.mayBeTooNarrow(finding) ? ", or part of a carrier that is wider than it" : "",
        syncStoodOut
            ? " Something resembles a synchronisation code, but no pilot confirms it."
            : "",
        finding.kind() == Kind.CHIPS
            ? " If a UE sent it, `utra analyze --uplink` measures it."
            : "",
        advice.on(finding));
  }

  /** Only the pilots that were looked for are known to be absent. */
  private static String lack(Finding finding, SearchSettings settings) {
    String modes = settings.modes().stream().map(Mode::id).collect(Collectors.joining(" or "));
    if (settings.cell().isPresent()) {
      return text("no pilot of %s cell %d", modes, settings.cell().getAsInt());
    }
    boolean everyMode =
        AirInterfaces.all().stream()
            .filter(
                air -> finding.chipRate().stream().anyMatch(r -> r.nominalHz() == air.chipRateHz()))
            .allMatch(air -> settings.modes().contains(air.mode()));
    return everyMode ? "no downlink pilot, such as a UE's uplink" : "no downlink pilot of " + modes;
  }

  /** Once a cell was found, the settings are proved, and the steps' best peaks are that cell's. */
  public static String ofLoss(double lastSeenSeconds) {
    return text(
        "No cell has been seen since %.1f s. Check that the signal is still on, and its level.",
        lastSeenSeconds);
  }

  static String text(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}
