package utra.io.sigmf;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import utra.io.file.BlockStream;
import utra.io.file.IoFailures;
import utra.io.samples.Opening;

/** Compares a dataset with its {@code core:sha512}, and warns if they differ. */
final class Checksum {
  /** A larger dataset is checked only by a job that reads it to its end. */
  static final long AT_ONCE_BYTES = 64 << 20;

  private final String expected;
  private final Opening input;

  Checksum(String expected, Opening input) {
    this.expected = expected;
    this.input = input;
  }

  void check(InputStream data) {
    try (InputStream in = watch(data)) {
      in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      throw IoFailures.reading(input.name(), e);
    }
  }

  /** The same bytes, which are checked at their end. */
  InputStream watch(InputStream data) {
    return new DigestInputStream(data, sha512()) {
      private boolean ended;

      @Override
      public int read(byte[] bytes, int at, int count) throws IOException {
        int taken = super.read(bytes, at, count);
        if (taken < 0 && !ended) {
          ended = true;
          if (!HexFormat.of().formatHex(digest.digest()).equalsIgnoreCase(expected.strip())) {
            input.warn(
                "the samples of "
                    + input.name()
                    + " do not match the checksum in core:sha512, so they are damaged or were edited");
          }
        }
        return taken;
      }

      @Override
      public long skip(long count) throws IOException {
        return readNBytes((int) Math.min(count, BlockStream.BLOCK_BYTES)).length;
      }
    };
  }

  private static MessageDigest sha512() {
    try {
      return MessageDigest.getInstance("SHA-512");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
