package utra.io.samples;

import java.nio.file.Path;
import java.util.List;
import utra.core.SampleSource;
import utra.io.file.InputFiles;
import utra.io.file.Spans;

/** Chooses among a file's segments, as among SigMF's captures, and opens them. */
public final class Segments {
  private Segments() {}

  /**
   * Samples that follow each other in time.
   *
   * @param spans in rising order, also from one segment to the next
   * @param rateHz 0 if it is not stated, as the frequency is
   */
  public record Segment(List<Spans.Span> spans, double rateHz, double frequencyHz) {
    boolean isTunedAs(Segment other) {
      return rateHz == other.rateHz && frequencyHz == other.frequencyHz;
    }
  }

  public static SampleSource open(Path path, List<Segment> all, Encoding encoding, Opening input) {
    List<Segment> chosen = choose(all, input);
    input.state(chosen.get(0).rateHz(), chosen.get(0).frequencyHz());
    List<Spans.Span> spans = chosen.stream().flatMap(one -> one.spans().stream()).toList();
    return input.open(
        () -> new Spans(InputFiles.open(path), spans, false),
        encoding,
        1,
        spans.stream().mapToLong(Spans.Span::bytes).sum());
  }

  /** The one that was asked for, or else all from the first that are tuned alike. */
  private static List<Segment> choose(List<Segment> all, Opening input) {
    String range = "0 to " + (all.size() - 1);
    Integer asked = input.capture();
    if (asked != null) {
      if (asked < 0 || asked >= all.size()) {
        throw input.refusal("has no segment " + asked, "give --capture " + range);
      }
      return List.of(all.get(asked));
    }
    List<Segment> alike = all.stream().takeWhile(all.get(0)::isTunedAs).toList();
    String problem = input.name() + " has " + all.size() + " segments";
    String cure = "; --capture picks one, from " + range;
    if (alike.size() < all.size()) {
      input.warn(
          problem
              + ", and is read only up to segment "
              + alike.size()
              + ", where the rate or the centre changes"
              + cure);
    } else if (all.size() > 1) {
      input.warn(problem + ", which are read as one, so the timing may break between them" + cure);
    }
    return alike;
  }
}
