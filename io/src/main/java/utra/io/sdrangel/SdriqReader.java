package utra.io.sdrangel;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import utra.core.SampleSource;
import utra.io.file.InputFiles;
import utra.io.samples.Encoding;
import utra.io.samples.MagicBytes;
import utra.io.samples.Opening;

/** Reads an .sdriq file. Its header has the rate, the centre, a time, the sample size and a CRC. */
public final class SdriqReader {
  private static final int HEADER_BYTES = 32;
  private static final int CENTRE_AT = 4;
  private static final int SAMPLE_SIZE_AT = 20;

  /** A build for 24 bits stores each in 32. */
  private static final Encoding WIDE = new Encoding(Encoding.Kind.SIGNED, 4, false, 8);

  private SdriqReader() {}

  public static SampleSource read(Path path, Opening input) {
    long fileBytes = InputFiles.requireRegular(path);
    ByteBuffer header = InputFiles.peek(path, 0, HEADER_BYTES);
    int bits = header.limit() < HEADER_BYTES ? 0 : header.getInt(SAMPLE_SIZE_AT);
    if (bits != 16 && bits != 24) {
      throw input.refusal(
          "has no SDRangel header with a sample size of 16 or 24 bits",
          "copy it again, or give --format and --rate if it holds raw samples");
    }
    if (!MagicBytes.isSdriq(InputFiles.peekText(path, 0, HEADER_BYTES))) {
      input.warn(
          "the header of "
              + input.name()
              + " fails its CRC, so its rate and its centre may be wrong; --rate and --freq override them");
    }
    input.state(
        (double) Integer.toUnsignedLong(header.getInt(0)), (double) header.getLong(CENTRE_AT));
    return input.open(
        path, HEADER_BYTES, fileBytes - HEADER_BYTES, bits == 16 ? Encoding.CS16 : WIDE, 1);
  }
}
