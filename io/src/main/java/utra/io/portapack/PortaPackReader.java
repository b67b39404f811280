package utra.io.portapack;

import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import utra.core.SampleSource;
import utra.io.file.FileNames;
import utra.io.file.InputFiles;
import utra.io.file.Spans;
import utra.io.file.UserText;
import utra.io.samples.Encoding;
import utra.io.samples.FilePair;
import utra.io.samples.HeaderFacts;
import utra.io.samples.Opening;
import utra.io.samples.RecordingLimits;
import utra.io.toml.TypedValues;

/** Reads a PortaPack's .C16 or .C8, whose .TXT has lines such as sample_rate=500000. */
public final class PortaPackReader {
  private static final Pattern KEY =
      Pattern.compile("(?i)(sample.?rate|center.?frequency)\\s*[=:]");

  private PortaPackReader() {}

  /** Of either file, if the text is a PortaPack's. */
  public static Optional<FilePair> pairOf(Path named) {
    return switch (FileNames.extension(named)) {
      case "c16", "c8" -> FileNames.sibling(named, "txt").flatMap(text -> pair(text, named));
      // With no capture beside it, it is text like any other.
      case "txt" -> FileNames.sibling(named, "c16", "c8").flatMap(data -> pair(named, data));
      default -> Optional.empty();
    };
  }

  private static Optional<FilePair> pair(Path description, Path samples) {
    if (InputFiles.size(description) > RecordingLimits.HEADER_BYTES) {
      return Optional.empty();
    }
    String text =
        UserText.decode(InputFiles.peekBytes(description, 0, RecordingLimits.HEADER_BYTES));
    return KEY.matcher(text).find()
        ? Optional.of(new FilePair(description, samples, input -> read(text, samples, input)))
        : Optional.empty();
  }

  private static SampleSource read(String text, Path samples, Opening input) {
    HeaderFacts facts = new HeaderFacts(HeaderFacts.LOWEST_TEXT_RATE_HZ);
    text.lines().map(TypedValues::plain).forEach(facts::addLine);
    facts.state(input);
    Encoding encoding =
        input.encoding(FileNames.extension(samples).equals("c8") ? Encoding.CS8 : Encoding.CS16);
    long bytes = InputFiles.requireRegular(samples);
    input.checkFormat(encoding, 1, samples, new Spans.Span(0, bytes));
    return input.open(samples, 0, bytes, encoding, 1);
  }
}
