package utra.io.sigmf;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import utra.core.SampleSource;
import utra.io.file.InputFiles;
import utra.io.file.Spans;
import utra.io.samples.Encoding;
import utra.io.samples.Opening;
import utra.io.samples.ReadRequest;
import utra.io.samples.StreamSource;

/** The samples that SigMF metadata describes: which captures are read, and where they lie. */
final class SigmfDataset {
  /** More than any file holds. Positions stop here, so that their sums cannot overflow. */
  private static final long FAR = 1L << 60;

  private final SigmfMetadata metadata;
  private final Opening input;
  private final List<SigmfMetadata.Segment> captures;

  /** The captures that are read are those from this one up to {@link #end}. */
  private final int first;

  private final int end;

  /** The index of the file's first sample, as the captures count. */
  private final long origin;

  SigmfDataset(SigmfMetadata metadata, Opening input) {
    this.metadata = metadata;
    this.input = input;
    captures = metadata.captures();
    // The indices should include core:offset, but many writers leave it out.
    origin =
        captures.get(0).start() >= metadata.firstSampleIndex() ? metadata.firstSampleIndex() : 0;
    Integer asked = input.given().capture();
    if (asked != null && (asked < 0 || asked >= captures.size())) {
      throw metadata.refusal(
          "has no capture " + asked, "give --capture 0 to " + (captures.size() - 1));
    }
    first = asked != null ? asked : firstAt(input.given().centreFrequencyHz());
    int next = first + 1;
    while (asked == null && next < captures.size() && isAt(next, captures.get(first).frequency())) {
      next++;
    }
    end = next;
  }

  private int firstAt(@Nullable Double frequencyHz) {
    return IntStream.range(0, captures.size())
        .filter(n -> isAt(n, frequencyHz))
        .findFirst()
        .orElse(0);
  }

  private boolean isAt(int capture, @Nullable Object frequency) {
    return Objects.equals(captures.get(capture).frequency(), frequency);
  }

  /**
   * The dataset is so many bytes of the file, or {@link InputFiles#UNKNOWN_SIZE} for all of a pipe.
   */
  SampleSource open(Path file, long from, long bytes) {
    ReadRequest given = input.given();
    Encoding encoding = metadata.encoding(input);
    SigmfMetadata.Segment start = captures.get(first);
    double statedHz = start.frequency() instanceof Double hz ? hz : 0;
    input.state(
        metadata.sampleRateHz(given),
        given.centreFrequencyHz() != null ? statedHz : metadata.frequencyHz(start, input));
    input.place(
        new StreamSource.Place(
            metadata.firstSampleIndex() + (first == 0 ? 0 : start.start() - origin), statedHz));
    double rateHz =
        given.sampleRateHz() != null ? given.sampleRateHz() : metadata.sampleRateHz(given);
    SigmfGaps gaps =
        new SigmfGaps(metadata.overruns(), captures.subList(first, end), rateHz, input);
    warnOfCaptures(gaps);
    RecorderNotes.passOn(metadata, input);
    double frameBytes = 2.0 * encoding.bytes() * metadata.channels();
    List<Spans.Span> spans = spans(frameBytes, bytes);
    long kept = spans.stream().mapToLong(Spans.Span::bytes).sum();
    if (bytes == InputFiles.UNKNOWN_SIZE && (kept != FAR || metadata.trailingBytes() > 0)) {
      throw metadata.refusal("describes parts of a pipe", "save the samples as a file first");
    }
    if (kept == 0 && bytes > 0) {
      throw metadata.refusal(
          "leaves no samples in " + bytes + " bytes",
          "check its captures and its header and trailing bytes");
    }
    input.stateGaps(
        gaps.in(first == 0 ? origin : start.start(), (long) ((double) kept / frameBytes)));
    if (bytes > 0) {
      Spans.Span longest = Collections.max(spans, Comparator.comparingLong(Spans.Span::bytes));
      input.checkFormat(
          encoding,
          metadata.channels(),
          file,
          new Spans.Span(from + longest.from(), from + longest.to()));
    }
    Supplier<InputStream> data =
        () ->
            bytes == InputFiles.UNKNOWN_SIZE ? InputFiles.open(file) : Spans.of(file, from, bytes);
    return input.open(
        checked(data, bytes, spans),
        encoding,
        metadata.channels(),
        bytes == InputFiles.UNKNOWN_SIZE ? bytes : kept);
  }

  private Supplier<InputStream> checked(
      Supplier<InputStream> data, long bytes, List<Spans.Span> spans) {
    Optional<Checksum> checksum = metadata.sha512().map(sum -> new Checksum(sum, input));
    boolean isSmall = bytes != InputFiles.UNKNOWN_SIZE && bytes <= Checksum.AT_ONCE_BYTES;
    boolean onTheWay = checksum.isPresent() && !isSmall && end - first == captures.size();
    if (checksum.isPresent() && isSmall) {
      checksum.get().check(data.get());
    }
    return () ->
        new Spans(onTheWay ? checksum.get().watch(data.get()) : data.get(), spans, onTheWay);
  }

  private void warnOfCaptures(SigmfGaps gaps) {
    if (gaps.hasUntoldJoint()) {
      input.warn(
          (end - first)
              + " captures are read as one, so a gap between them breaks the timing;"
              + " --capture picks one");
    }
    if (input.given().capture() == null && end - first < captures.size()) {
      input.warn(
          "the recording has captures at several frequencies, and only "
              + (end - first == 1
                  ? "capture " + first + " is"
                  : "captures " + first + " to " + (end - 1) + " are")
              + " read; --capture picks one, from 0 to "
              + (captures.size() - 1));
    }
  }

  /** Each capture's header comes before its first sample. */
  private List<Spans.Span> spans(double frameBytes, long bytes) {
    long limit =
        bytes == InputFiles.UNKNOWN_SIZE ? FAR : Math.max(0, bytes - metadata.trailingBytes());
    List<Spans.Span> spans = new ArrayList<>();
    long at = 0;
    for (int n = -1; n < end; n++) { // What comes before the first capture is read with it.
      long from = n < 0 ? 0 : Math.min(limit, at + captures.get(n).headerBytes());
      long startIndex = n < 0 ? origin : captures.get(n).start();
      double length =
          n + 1 < captures.size() ? (captures.get(n + 1).start() - startIndex) * frameBytes : FAR;
      at = Math.min(limit, from + (long) Math.min(FAR, length));
      if (n > 0 && n >= first && from == limit) {
        input.warn(
            "the samples of "
                + input.name()
                + " end before its last captures, so they are cut short");
      }
      if (Math.max(n, 0) >= first && at > from) {
        spans.add(new Spans.Span(from, at));
      }
    }
    return spans;
  }
}
