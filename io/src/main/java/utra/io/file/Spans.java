package utra.io.file;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;

/** The parts of a stream that hold samples, joined. */
public final class Spans extends FilterInputStream {
  private final Iterator<Span> spans;
  private final boolean readsToEnd;
  private long position;
  private long end;

  /** The bytes from {@code from} up to {@code to}. */
  public record Span(long from, long to) {
    public long bytes() {
      return to - from;
    }
  }

  /** The spans are in rising order. A checksum needs {@code readsToEnd}. */
  public Spans(InputStream in, List<Span> spans, boolean readsToEnd) {
    super(in);
    this.spans = spans.iterator();
    this.readsToEnd = readsToEnd;
  }

  public static Spans of(Path path, long from, long bytes) {
    return new Spans(InputFiles.open(path), List.of(new Span(from, from + bytes)), false);
  }

  @Override
  public int read(byte[] bytes, int at, int count) throws IOException {
    while (position == end) {
      if (!spans.hasNext()) {
        if (readsToEnd) {
          in.transferTo(OutputStream.nullOutputStream());
        }
        return -1;
      }
      Span span = spans.next();
      in.skipNBytes(span.from() - position);
      position = span.from();
      end = span.to();
    }
    int taken = in.read(bytes, at, (int) Math.min(count, end - position));
    position += Math.max(0, taken);
    return taken;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  /** Stays within the current span, so it may skip less than is asked. */
  @Override
  public long skip(long count) throws IOException {
    long skipped = in.skip(Math.min(count, end - position));
    position += skipped;
    return skipped;
  }
}
