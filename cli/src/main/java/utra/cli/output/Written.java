package utra.cli.output;

import static utra.cli.output.Decimals.upTo;

import utra.io.samples.Encoding;

/** An output as its reader must know it. */
public record Written(Encoding encoding, double sampleRateHz, String name) {
  String sentence(long samples) {
    return "Wrote "
        + samples
        + " samples of "
        + encoding.id()
        + " at "
        + upTo(sampleRateHz / 1e6, 6)
        + " MS/s to "
        + name;
  }
}
