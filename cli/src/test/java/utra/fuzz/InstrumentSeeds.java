package utra.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import utra.core.SampleFormat;
import utra.core.SampleSink;
import utra.io.Recordings;

/** Small, sound files of bench instruments. */
final class InstrumentSeeds {
  private InstrumentSeeds() {}

  static List<byte[]> wv() {
    return Target.texts(
        "{TYPE: SMU-WV,0}{CLOCK:7.68e6}{EMPTYTAG-3:#  }{SAMPLES:2}{WAVEFORM-9: #abcdefgh}",
        "{TYPE:SMU-MWV}{MWV_SEGMENT_LENGTH:1,2}{MWV_SEGMENT_START:0,1}{MWV_SEGMENT_CLOCK:1e6,1e6}{WAVEFORM-13:#abcdefghijkl}");
  }

  /** As we write it, and with its samples taken as real and as polar ones. */
  static List<byte[]> iqTar(Path folder) throws IOException {
    Path file = folder.resolve("seed.iq.tar");
    try (SampleSink sink =
        Recordings.writer(file)
            .format(SampleFormat.CF32)
            .sampleRateHz(8e6)
            .centreFrequencyHz(2e9)
            .open()) {
      sink.write(floats(64), 32);
      sink.commit();
    }
    String archive = Files.readString(file, ISO_8859_1);
    return List.of(">complex<", ">real   <", ">polar  <").stream()
        .map(format -> archive.replace(">complex<", format).getBytes(ISO_8859_1))
        .toList();
  }

  static byte[] floats(int count) {
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * count).order(ByteOrder.LITTLE_ENDIAN);
    Random random = new Random(1);
    for (float walk = 0; bytes.hasRemaining(); walk += (float) random.nextGaussian()) {
      bytes.putFloat(walk);
    }
    return bytes.array();
  }

  static byte[] sdriq(int bits) {
    ByteBuffer header = ByteBuffer.allocate(32).order(ByteOrder.LITTLE_ENDIAN);
    header.putInt(8_000_000).putLong(2_140_000_000L).putLong(0).putInt(bits);
    return Arrays.copyOf(header.array(), 64);
  }

  /** With a keyword in its extended header, which here follows four samples. */
  static byte[] blue() {
    ByteBuffer file = ByteBuffer.allocate(1048);
    file.put("BLUEIEEEEEEI".getBytes(ISO_8859_1)).putInt(24, 2).putInt(28, 24);
    file.putDouble(32, 512).putDouble(40, 16).putInt(48, 1000).put(52, "CI".getBytes(ISO_8859_1));
    file.putDouble(264, 1.25e-7).putInt(272, 1).position(1024);
    file.putInt(24).putShort((short) 16).put((byte) 7).put((byte) 'D').putDouble(2e9);
    return file.put("RF_FREQ".getBytes(ISO_8859_1)).array();
  }
}
