package utra.io.wav;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import utra.core.SampleFormat;
import utra.core.SampleSink;
import utra.core.UtraException;
import utra.dsp.format.SampleCodec;
import utra.io.file.Destination;
import utra.io.file.FileNames;
import utra.io.file.InputFiles;
import utra.io.samples.ContainerSink;
import utra.io.samples.Encoding;
import utra.io.samples.KeepingSink;
import utra.io.samples.Kept;
import utra.io.samples.Opening;
import utra.io.samples.RecordingFormat;
import utra.io.samples.SignalFacts;
import utra.io.samples.StreamSink;

/** Writes I and Q as the two channels of a WAV file, which turns into RF64 above 4 GiB. */
public final class WavWriter implements RecordingFormat {
  /** The most that a 32-bit field holds. As a length, it means "see ds64" or "not known". */
  static final long FIELD_LIMIT = 0xffff_ffffL;

  private static final int DS64_BYTES = 28;
  private static final int AUXI_BYTES = 68;

  /** A multiple of every sample's size, so that the samples are aligned. */
  private static final int HEADER_BYTES = 168;

  @Override
  public SampleSink write(Path path, SignalFacts given) {
    SignalFacts facts =
        given.heldBy("WAV", Encoding.CS16, Encoding.CF32, Encoding.CS8, Encoding.CU8);
    double rateHz = facts.requireSampleRateHz(FileNames.quoted(path));
    if (rateHz != Math.rint(rateHz) || rateHz > FIELD_LIMIT) {
      throw UtraException.badInput(
          "WAV cannot state a rate of " + Opening.mega(rateHz) + " MS/s",
          "use a whole number of samples a second, or write a .sigmf-meta file");
    }
    SampleFormat format = facts.requireEncoding(FileNames.quoted(path)).delivered();
    Chunks chunks = new Chunks(format, rateHz, facts.frequencyHz().orElse(0));
    return Destination.of(path).isStream()
        ? new Streamed(StreamSink.open(path, facts, files -> {}), chunks)
        : ContainerSink.open(path, facts, chunks);
  }

  /** For {@code dataBytes} of samples, or {@link InputFiles#UNKNOWN_SIZE}. */
  static ByteBuffer header(SampleFormat format, double rateHz, double frequencyHz, long dataBytes) {
    long riffBytes = HEADER_BYTES - 8 + dataBytes;
    boolean isLong = riffBytes >= FIELD_LIMIT;
    boolean fits = !isLong && dataBytes != InputFiles.UNKNOWN_SIZE;
    int sampleBytes = format.bytesPerSample();
    ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    chunk(header, isLong ? "RF64" : "RIFF", fits ? riffBytes : FIELD_LIMIT);
    header.put("WAVE".getBytes(StandardCharsets.US_ASCII));
    if (isLong) {
      chunk(header, "ds64", DS64_BYTES)
          .putLong(riffBytes)
          .putLong(dataBytes)
          .putLong(dataBytes / sampleBytes)
          .putInt(0);
    }
    chunk(header, "fmt ", 16)
        .putShort((short) (format == SampleFormat.CF32 ? WavReader.FLOAT : WavReader.PCM))
        .putShort((short) 2)
        .putInt((int) (long) rateHz)
        .putInt((int) Math.min(FIELD_LIMIT, (long) (rateHz * sampleBytes)))
        .putShort((short) sampleBytes)
        .putShort((short) (4 * sampleBytes));
    if (!isLong) { // The room for ds64 comes second, as simple readers expect fmt first.
      chunk(header, "JUNK", DS64_BYTES).put(new byte[DS64_BYTES]);
    }
    chunk(header, "fact", 4).putInt((int) (fits ? dataBytes / sampleBytes : FIELD_LIMIT));
    ByteBuffer radio = ByteBuffer.allocate(AUXI_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    boolean hasCarrier = frequencyHz > 0 && frequencyHz <= FIELD_LIMIT;
    if (hasCarrier) {
      radio.position(WavReader.AUXI_FREQUENCY_AT);
      radio.putInt((int) Math.round(frequencyHz)).putInt((int) (long) rateHz);
    }
    chunk(header, hasCarrier ? "auxi" : "JUNK", AUXI_BYTES).put(radio.array());
    return chunk(header, "data", fits ? dataBytes : FIELD_LIMIT).flip();
  }

  private static ByteBuffer chunk(ByteBuffer header, String id, long bytes) {
    return header.put(id.getBytes(StandardCharsets.US_ASCII)).putInt((int) bytes);
  }

  private static final class Chunks implements ContainerSink.Contents {
    private final SampleFormat format;
    private final double rateHz;
    private final double frequencyHz;
    private byte[] unsigned = new byte[0];

    Chunks(SampleFormat format, double rateHz, double frequencyHz) {
      this.format = format;
      this.rateHz = rateHz;
      this.frequencyHz = frequencyHz;
    }

    @Override
    public byte[] header(long samples) {
      return headerOfBytes(samples * format.bytesPerSample());
    }

    byte[] headerOfBytes(long dataBytes) {
      return WavWriter.header(format, rateHz, frequencyHz, dataBytes).array();
    }

    @Override
    public void put(byte[] bytes, int count, OutputStream out) throws IOException {
      out.write(stored(bytes, count / format.bytesPerSample()), 0, count);
    }

    /** WAV's bytes are unsigned. */
    byte[] stored(byte[] bytes, int samples) {
      if (format != SampleFormat.CS8) {
        return bytes;
      }
      if (unsigned.length < 2 * samples) {
        unsigned = new byte[2 * samples];
      }
      SampleCodec.flipSigns(bytes, samples, unsigned);
      return unsigned;
    }
  }

  /** Into a stream, whose header cannot state the length. */
  private static final class Streamed implements KeepingSink {
    private final StreamSink out;
    private final Chunks chunks;
    private boolean started;

    Streamed(StreamSink out, Chunks chunks) {
      this.out = out;
      this.chunks = chunks;
    }

    @Override
    public Encoding encoding() {
      return out.encoding();
    }

    @Override
    public double sampleRateHz() {
      return out.sampleRateHz();
    }

    @Override
    public boolean write(byte[] bytes, int samples) {
      return start() && out.write(chunks.stored(bytes, samples), samples);
    }

    private boolean start() {
      if (started) {
        return true;
      }
      started = true;
      return out.writeHeader(chunks.headerOfBytes(InputFiles.UNKNOWN_SIZE));
    }

    @Override
    public void commit() {
      start();
      out.commit();
    }

    @Override
    public Optional<Kept> keep() {
      return out.keep();
    }

    @Override
    public void close() {
      out.close();
    }
  }
}
