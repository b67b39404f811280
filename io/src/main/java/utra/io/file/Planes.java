package utra.io.file;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/** Samples of which all of I comes first in a file, and then all of Q. */
public final class Planes {
  private Planes() {}

  /** As I and Q in turn, from two planes that start at {@code from}. */
  public static InputStream interleave(Path path, long from, long planeBytes, int numberBytes) {
    InputStream i = Spans.of(path, from, planeBytes);
    InputStream q = Spans.of(path, from + planeBytes, planeBytes);
    Closeable both =
        () -> {
          i.close();
          q.close();
        };
    return new BlockStream(both) {
      @Override
      protected void fill(ByteBuffer empty) throws IOException {
        byte[] re = i.readNBytes(BLOCK_BYTES / 2);
        byte[] im = q.readNBytes(re.length);
        for (int at = 0; at + numberBytes <= im.length; at += numberBytes) {
          empty.put(re, at, numberBytes).put(im, at, numberBytes);
        }
      }
    };
  }
}
