package utra.io.signalhound;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import utra.core.SampleSource;
import utra.dsp.Decibels;
import utra.io.file.FileNames;
import utra.io.file.InputFiles;
import utra.io.file.Spans;
import utra.io.samples.Encoding;
import utra.io.samples.FilePair;
import utra.io.samples.Opening;
import utra.io.xml.XmlFields;

/** Reads the .iq file of Signal Hound's Spike, with the XML of the same stem. */
public final class SpikeReader {
  private static final Pattern MARK = Pattern.compile("SignalHound|<SampleRate[ >]");
  private static final int PROBE_BYTES = 8192;
  private static final Set<String> ELEMENTS =
      Set.of("DataType", "CenterFrequency", "SampleRate", "SampleCount", "ScaleFactor");

  private SpikeReader() {}

  /**
   * Of either file, if the XML is Spike's. Its IQFileName is a path on the computer that recorded,
   * and is not followed.
   */
  public static Optional<FilePair> pairOf(Path named) {
    return switch (FileNames.extension(named)) {
      case "iq" -> FileNames.sibling(named, "xml").flatMap(xml -> pair(xml, named));
      case "xml" -> pair(named, FileNames.siblingOrNew(named, "iq"));
      default -> Optional.empty();
    };
  }

  private static Optional<FilePair> pair(Path xml, Path samples) {
    return MARK.matcher(InputFiles.peekText(xml, 0, PROBE_BYTES).replace("\0", "")).find()
        ? Optional.of(new FilePair(xml, samples, input -> read(xml, samples, input)))
        : Optional.empty();
  }

  private static SampleSource read(Path description, Path samples, Opening input) {
    XmlFields xml =
        new XmlFields(
            description, new Spans.Span(0, InputFiles.size(description)), ELEMENTS, input);
    String type = xml.text("DataType").orElse("Complex Short");
    if (!type.equalsIgnoreCase("Complex Short") && input.given().encoding() == null) {
      throw input.refusal(
          "has the DataType " + FileNames.excerpt(type) + ", where Complex Short is known",
          "give its format with --format");
    }
    Encoding encoding = input.encoding(Encoding.CS16);
    input.state(xml.number("SampleRate").orElse(0), xml.number("CenterFrequency").orElse(0));
    long held = InputFiles.requireRegular(samples);
    double stated = Math.floor(xml.number("SampleCount").orElse(0)) * 2 * encoding.bytes();
    long bytes = stated == 0 ? held : input.fewerBytes((long) stated, held);
    double scale = xml.number("ScaleFactor").orElse(0);
    if (scale > 0) {
      // Divided by the factor, I and Q give milliwatts. The codes are kept, so that clipping shows.
      String dbm = String.format(Locale.ROOT, "%.2f", Decibels.ofAmplitude(1 / scale));
      input.warn(
          "by the ScaleFactor of "
              + input.name()
              + ", full scale is "
              + dbm
              + " dBm; analyze --full-scale "
              + dbm
              + " gives its levels in dBm");
    }
    return input.open(samples, 0, bytes, encoding, 1);
  }
}
