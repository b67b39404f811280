package utra.lab.file;

import static utra.lab.text.Decimals.upTo;

/** The format, rate and name of an output, which a user needs to read it back. */
public record Written(String format, double sampleRateHz, String name) {
  public String sentence(long samples) {
    return "Wrote "
        + samples
        + " samples of "
        + format
        + " at "
        + upTo(sampleRateHz / 1e6, 6)
        + " MS/s to "
        + name;
  }
}
