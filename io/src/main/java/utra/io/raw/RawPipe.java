package utra.io.raw;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import utra.io.samples.Encoding;
import utra.io.samples.FileKind;
import utra.io.samples.MagicBytes;
import utra.io.samples.Opening;
import utra.io.samples.Probes;
import utra.io.samples.UnreadContainers;

/** A stream that cannot be looked into beforehand, and so is checked as it passes. */
public class RawPipe extends FilterInputStream {
  /** Close enough for all the probes to lie in the first 100 ms, at any rate. */
  private static final int PROBE_SPACING_BYTES = 8 * Probes.BLOCK_BYTES;

  private final Encoding stated;
  private final Opening input;
  private final Probes probes;
  private final byte[] block = new byte[Probes.BLOCK_BYTES];
  private int place;
  private boolean judged;
  private String start = "";

  RawPipe(InputStream in, Encoding stated, Opening input) {
    super(in);
    this.stated = stated;
    this.input = input;
    probes = new Probes(Optional.of(stated));
  }

  /** Someone else's stream, which stays open. */
  public static RawPipe borrowing(InputStream in, Encoding stated, Opening input) {
    return new RawPipe(in, stated, input) {
      @Override
      public void close() {}
    };
  }

  @Override
  public int read(byte[] bytes, int at, int count) throws IOException {
    int taken = in.read(bytes, at, count);
    // A header may come in pieces.
    int ofStart = Math.min(taken, MagicBytes.BYTES - start.length());
    if (ofStart > 0) {
      start += new String(bytes, at, ofStart, StandardCharsets.ISO_8859_1);
      refuseHeader();
    }
    if (!judged) {
      probe(bytes, at, taken);
    }
    return taken;
  }

  /** A count under 0 is the end of the stream. */
  private void probe(byte[] bytes, int at, int count) {
    for (int n = 0; n < count && probes.wantsMore(); n++) {
      if (place < block.length) {
        block[place] = bytes[at + n];
      }
      place = (place + 1) % PROBE_SPACING_BYTES;
      if (place == block.length) {
        probes.add(block);
      }
    }
    judged = count < 0 || !probes.wantsMore();
    if (judged) {
      probes.unstatedFormat().ifPresent(seen -> input.warnOfFormat(seen, stated));
    }
  }

  private void refuseHeader() {
    UnreadContainers.refuseByContent(start, input);
    Optional<FileKind> kind = FileKind.startingWith(start);
    if (kind.isPresent()) {
      throw input.refusal(
          "is " + kind.get().title() + ", and a pipe can carry only raw samples",
          "name the file itself");
    }
    if (MagicBytes.isCompressed(start)) {
      input.warnOfCompression();
    }
  }
}
