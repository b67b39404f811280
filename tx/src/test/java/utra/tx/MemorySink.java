package utra.tx;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.IntPredicate;
import utra.core.SampleFormat;
import utra.core.SampleSink;

/** Keeps what it is given, and reads it back without the product's codecs. */
class MemorySink implements SampleSink {
  final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  int commits;

  /** Gets the number of each write, from 0, and says whether the reader is still there. */
  IntPredicate onWrite = write -> true;

  private final SampleFormat format;
  private final double sampleRateHz;
  private int writes;

  MemorySink(SampleFormat format, double sampleRateHz) {
    this.format = format;
    this.sampleRateHz = sampleRateHz;
  }

  static MemorySink record(Transmitter.Builder settings, SampleFormat format, double rateHz) {
    MemorySink sink = new MemorySink(format, rateHz);
    settings.build().run(sink);
    return sink;
  }

  @Override
  public SampleFormat format() {
    return format;
  }

  @Override
  public double sampleRateHz() {
    return sampleRateHz;
  }

  @Override
  public boolean write(byte[] data, int samples) {
    bytes.write(data, 0, samples * format.bytesPerSample());
    return onWrite.test(writes++);
  }

  @Override
  public void commit() {
    commits++;
  }

  void assertHolds(double[] expected) {
    double[] values = values();
    assertThat(values.length).isEqualTo(expected.length);
    double worst = 0;
    for (int i = 0; i < values.length; i++) {
      worst = Math.max(worst, Math.abs(values[i] - expected[i]));
    }
    assertThat(worst).isLessThan(1e-5);
  }

  /** I and Q in turn, with full scale at 1. */
  double[] values() {
    ByteBuffer in = ByteBuffer.wrap(bytes.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
    double[] values = new double[2 * (in.remaining() / format.bytesPerSample())];
    for (int i = 0; i < values.length; i++) {
      values[i] =
          switch (format) {
            case CS8 -> in.get() / 128.0;
            case CU8 -> (Byte.toUnsignedInt(in.get()) - 127.5) / 127.5;
            case CS16 -> in.getShort() / 32768.0;
            case CF32 -> in.getFloat();
          };
    }
    return values;
  }
}
