package utra.io.samples;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import utra.io.file.InputFiles;
import utra.io.file.Spans;

/** Some blocks of an input that are not silent, from which its format shows. */
public final class Probes {
  public static final int BLOCK_BYTES = 4096;

  private static final int FEWEST_BYTES = 512;
  private static final int WANTED = 12;

  /** Enough to meet a signal that fills a hundredth of the input. */
  private static final int MOST_TRIES = 1500;

  /** Its multiples fall evenly, and in step with no frame. */
  private static final double GOLDEN_RATIO = 0.6180339887498949;

  private final Optional<Encoding> stated;
  private final List<byte[]> kept = new ArrayList<>();
  private int tries;
  private boolean confirmed;

  /** If the first probe bears out a stated format, as is usual, no more are needed. */
  public Probes(Optional<Encoding> stated) {
    this.stated = stated;
  }

  /** From all over a part of a file. */
  public Probes takeFrom(Path path, Spans.Span part) {
    long blocks = (part.bytes() + BLOCK_BYTES - 1) / BLOCK_BYTES;
    Set<Long> tried = new HashSet<>();
    for (int n = 0; n < MOST_TRIES && wantsMore(); n++) {
      long at = part.from() + BLOCK_BYTES * (long) (n * GOLDEN_RATIO % 1 * blocks);
      if (tried.add(at)) {
        add(InputFiles.peekBytes(path, at, (int) Math.min(BLOCK_BYTES, part.to() - at)));
      }
    }
    return this;
  }

  public boolean wantsMore() {
    return stated.map(FormatGuess::canConfirm).orElse(true)
        && !confirmed
        && kept.size() < WANTED
        && tries < MOST_TRIES;
  }

  /** The block starts with a whole sample. */
  public void add(byte[] block) {
    tries++;
    byte[] probe = withoutSilence(block);
    if (probe.length >= FEWEST_BYTES) {
      kept.add(probe);
      confirmed = kept.size() == 1 && stated.isPresent() && FormatGuess.of(kept).equals(stated);
    }
  }

  /** The format that stands out, unless it is the stated one. */
  public Optional<Encoding> unstatedFormat() {
    return confirmed
        ? Optional.empty()
        : FormatGuess.of(kept).filter(seen -> !stated.equals(Optional.of(seen)));
  }

  /** Drops each 16 bytes, a whole number of samples in any format, that repeat the 16 before. */
  private static byte[] withoutSilence(byte[] bytes) {
    ByteArrayOutputStream kept = new ByteArrayOutputStream();
    for (int at = 16; at + 16 <= bytes.length; at += 16) {
      if (!Arrays.equals(bytes, at - 16, at, bytes, at, at + 16)) {
        kept.write(bytes, at, 16);
      }
    }
    return kept.toByteArray();
  }
}
