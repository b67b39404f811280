package utra.cli.output;

import java.util.Locale;
import utra.core.Mode;
import utra.core.Scenario;
import utra.lab.air.TransmitConfiguration;
import utra.tx.TransmitSummary;

/** What was sent, in words. */
public final class TransmitText {
  private TransmitText() {}

  /** The cell or the tone, for the summary and for a recording's metadata. */
  public static String describe(TransmitConfiguration programme) {
    if (programme.toneOffsetHz().isPresent()) {
      String kilohertz = Decimals.upTo(programme.toneOffsetHz().getAsDouble() / 1e3, 3);
      return "a tone at Ior's power, " + kilohertz + " kHz from the centre";
    }
    Scenario scenario = programme.scenario();
    return String.format(
        Locale.ROOT,
        "%s cell %d, %s%s%s, from SFN %d",
        scenario.mode().id(),
        scenario.cell(),
        scenario.mode() == Mode.TDD384
            ? "edition "
                + scenario.edition().id()
                + ", SCH case "
                + scenario.schCase()
                + " in slot "
                + scenario.schSlot()
                + ", "
            : (scenario.cycle() ? "cycling, " : ""),
        scenario.preset().orElseGet(() -> load(programme)),
        programme.antenna().isPresent() ? ", antenna " + programme.antenna().getAsInt() : "",
        programme.firstSfn());
  }

  private static String load(TransmitConfiguration programme) {
    if (programme.scenario().description().isEmpty()) {
      return "common channels";
    }
    int others = programme.mix().cells().size() - 1;
    return (others == 0 ? "" : "with " + Decimals.count(others, "other cell") + ", ")
        + "as in the cell file";
  }

  /** The amount and the form of the output. */
  public static String summarise(TransmitSummary summary, Written output) {
    return String.format(
        Locale.ROOT,
        "Wrote %s (%s) to %s: %d samples of %s at %s MS/s, %d clipped",
        Decimals.count(summary.frames(), "frame"),
        Decimals.duration(summary.samples() / output.sampleRateHz()),
        output.name(),
        summary.samples(),
        output.encoding().id(),
        Decimals.upTo(output.sampleRateHz() / 1e6, 9),
        summary.clippedSamples());
  }
}
