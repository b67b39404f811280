package utra.io.rohde;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import utra.core.SampleSource;
import utra.io.file.FileNames;
import utra.io.file.Spans;
import utra.io.samples.Encoding;
import utra.io.samples.Opening;
import utra.io.samples.RecordingLimits;
import utra.io.samples.Segments;
import utra.io.toml.TypedValues;

/** Reads the waveform of an R&amp;S generator, with one segment or several. */
public final class WvReader {
  /** Our own tag. A generator passes over the tags that it does not know. */
  static final String CENTRE = "UTRA CENTER FREQUENCY";

  private static final String TYPE = "TYPE";
  private static final String CLOCK = "CLOCK";
  private static final String LENGTHS = "MWV_SEGMENT_LENGTH";
  private static final String STARTS = "MWV_SEGMENT_START";
  private static final String CLOCKS = "MWV_SEGMENT_CLOCK";
  private static final int SAMPLE_BYTES = 4;

  private final WvTags tags;
  private final Opening input;

  private WvReader(Path path, Opening input) {
    this.input = input;
    tags = WvTags.read(path, Set.of(TYPE, CLOCK, LENGTHS, STARTS, CLOCKS, CENTRE), input);
  }

  public static SampleSource read(Path path, Opening input) {
    return Segments.open(
        path, new WvReader(path, input).segments(), input.encoding(Encoding.CS16), input);
  }

  private List<Segments.Segment> segments() {
    // The AMIQ's type is a bare WV, and its samples are not signed.
    String type = tags.text(TYPE).orElse("SMU-WV").replaceFirst("(?s)\\s*,.*", "");
    if (!type.matches("\\w+-M?WV")) {
      throw input.refusal(
          "has the TYPE " + FileNames.excerpt(type) + ", where SMU-WV or SMU-MWV is needed",
          "save it as a waveform for an SMU or a later generator");
    }
    Spans.Span all = tags.waveform();
    double rateHz = hz(CLOCK);
    double centreHz = hz(CENTRE);
    double[] lengths = numbers(LENGTHS);
    if (lengths.length == 0) {
      return List.of(new Segments.Segment(List.of(all), rateHz, centreHz));
    }
    double[] starts = numbers(STARTS);
    double[] clocks = numbers(CLOCKS);
    List<Segments.Segment> segments = new ArrayList<>();
    double end = 0;
    for (int n = 0; n < lengths.length; n++) {
      double start = n < starts.length ? starts[n] : end;
      if (start < end || start % 1 != 0 || lengths[n] % 1 != 0) {
        throw tags.damaged("has segments that overlap");
      }
      end = start + lengths[n];
      Spans.Span span = new Spans.Span(byteOf(start, all), byteOf(end, all));
      segments.add(
          new Segments.Segment(List.of(span), n < clocks.length ? clocks[n] : rateHz, centreHz));
    }
    if (end * SAMPLE_BYTES > all.bytes()) {
      input.warn("the samples of " + input.name() + " end before its last segment does");
    }
    return segments;
  }

  private static long byteOf(double sample, Spans.Span all) {
    return all.from() + (long) Math.min(sample * SAMPLE_BYTES, (double) all.bytes());
  }

  /** 0 if it is not stated. */
  private double hz(String tag) {
    return TypedValues.printed(tags.text(tag).orElse("")).orElse(0);
  }

  private double[] numbers(String tag) {
    double[] numbers =
        tags.text(tag).stream()
            .flatMap(Pattern.compile(",")::splitAsStream)
            .limit(RecordingLimits.CAPTURES + 1)
            .mapToDouble(text -> TypedValues.printed(text.strip()).orElse(-1))
            .toArray();
    if (numbers.length > RecordingLimits.CAPTURES) {
      throw input.refusal(
          "has more than the limit of " + RecordingLimits.CAPTURES + " segments",
          "save the segment that you need");
    }
    for (double number : numbers) {
      if (!(number >= 0)) {
        throw tags.damaged("has no list of numbers in " + tag);
      }
    }
    return numbers;
  }
}
