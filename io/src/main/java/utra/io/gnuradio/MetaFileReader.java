package utra.io.gnuradio;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import utra.core.SampleSource;
import utra.core.UtraException;
import utra.io.file.FileNames;
import utra.io.file.InputFiles;
import utra.io.file.Spans;
import utra.io.samples.Encoding;
import utra.io.samples.FileKind;
import utra.io.samples.FilePair;
import utra.io.samples.MagicBytes;
import utra.io.samples.Opening;
import utra.io.samples.RecordingLimits;
import utra.io.samples.Segments;

/** Reads what File Meta Sink writes: headers among the samples, or detached in NAME.hdr. */
public final class MetaFileReader {
  private static final String DETACHED = ".hdr";

  private final Path headers;
  private final Path samples;
  private final Opening input;
  private final boolean inline;
  private final List<Segments.Segment> segments = new ArrayList<>();

  private MetaFileReader(Path headers, Path samples, Opening input) {
    this.headers = headers;
    this.samples = samples;
    this.input = input;
    inline = headers.equals(samples);
  }

  public static SampleSource read(Path path, Opening input) {
    return new MetaFileReader(path, path, input).open();
  }

  /** Of detached headers, or of the samples that they describe. */
  public static Optional<FilePair> pairOf(Path named) {
    String name = String.valueOf(named.getFileName());
    boolean isHeaders = FileNames.extension(named).equals("hdr");
    Path headers = isHeaders ? named : named.resolveSibling(name + DETACHED);
    Path samples =
        isHeaders
            ? named.resolveSibling(name.substring(0, name.length() - DETACHED.length()))
            : named;
    return Files.isRegularFile(headers)
            && FileKind.GNU_RADIO.startsSo(InputFiles.peekText(headers, 0, MagicBytes.BYTES))
        ? Optional.of(
            new FilePair(
                headers, samples, input -> new MetaFileReader(headers, samples, input).open()))
        : Optional.empty();
  }

  private SampleSource open() {
    MetaHeader first = MetaHeader.at(headers, 0).orElseThrow(() -> damaged(0));
    Encoding stated =
        first
            .encoding()
            .or(() -> Optional.ofNullable(input.given().encoding()))
            .orElseThrow(
                () ->
                    input.refusal(
                        "holds real samples, or ones of an unknown type, where I and Q are needed",
                        "record complex samples, or give --format if I and Q take turns in it"));
    Encoding encoding = input.encoding(stated);
    walk(first, 2 * encoding.bytes());
    return Segments.open(samples, segments, encoding, input);
  }

  /** A header comes every million samples, so only a break in time or tuning starts a segment. */
  private void walk(MetaHeader first, int sampleBytes) {
    long fileBytes = InputFiles.requireRegular(samples);
    long headerAt = 0;
    long dataAt = 0;
    MetaHeader header = first;
    List<Spans.Span> spans = startSegment(first);
    for (int count = 1; count <= RecordingLimits.CAPTURES; count++) {
      long from = inline ? headerAt + header.bytes() : dataAt;
      long held = fileBytes - from;
      dataAt = from + Math.min(header.dataBytes(), held);
      headerAt = inline ? dataAt : headerAt + header.bytes();
      Optional<MetaHeader> next = MetaHeader.at(headers, headerAt);
      if (next.isEmpty() || header.dataBytes() > held) {
        spans.add(new Spans.Span(from, from + lastBytes(header, held, headerAt)));
        return;
      }
      spans.add(new Spans.Span(from, dataAt));
      if (!next.get().follows(header, sampleBytes)) {
        if (spans.stream().allMatch(span -> span.bytes() == 0)) {
          segments.remove(segments.size() - 1);
        }
        spans = startSegment(next.get());
      }
      header = next.get();
    }
    throw input.refusal(
        "has more than the limit of " + RecordingLimits.CAPTURES + " headers",
        "record it with a larger segment size, or with fewer tags");
  }

  private List<Spans.Span> startSegment(MetaHeader header) {
    List<Spans.Span> spans = new ArrayList<>();
    segments.add(new Segments.Segment(spans, header.rateHz(), header.frequencyHz()));
    return spans;
  }

  /** A flow graph that is killed leaves its last length at 0. */
  private long lastBytes(MetaHeader last, long held, long nextHeaderAt) {
    if (last.dataBytes() == 0 && held > 0) {
      input.warn(
          "the last header of " + input.name() + " states no length, and it is read to its end");
      return held;
    }
    if (inline && held - last.dataBytes() > RecordingLimits.HEADER_BYTES) {
      throw damaged(nextHeaderAt);
    }
    return input.fewerBytes(last.dataBytes(), held);
  }

  private UtraException damaged(long position) {
    return input.refusal(
        "has a GNU Radio header at byte " + position + " that is damaged, or over 64 KiB",
        "copy it again, or record it with fewer tags");
  }
}
