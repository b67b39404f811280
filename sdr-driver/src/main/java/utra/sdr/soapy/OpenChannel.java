package utra.sdr.soapy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.function.Consumer;
import utra.natives.soapy.SoapyStream;
import utra.sdr.RadioSettings;

/**
 * A channel that has been set up, and its stream.
 *
 * @param deviceRateHz the rate by the device's own clock
 * @param chunkSamples how many samples to move at once
 */
record OpenChannel(
    SoapyStream stream,
    Pump pump,
    WireFormat wire,
    RadioSettings settings,
    double deviceRateHz,
    int chunkSamples,
    Map<String, String> applied,
    Consumer<String> warnings) {
  private static final int MAX_CHUNK_SAMPLES = 1 << 17;

  /** Whole transfers, and a millisecond or more, so that calls cost little. */
  static int chunkSamples(SoapyStream stream, double rateHz) {
    int transfer = Math.max(1, Math.min(stream.transferSamples(), MAX_CHUNK_SAMPLES));
    return transfer * (int) Math.ceil(rateHz / 1000 / transfer);
  }

  int sampleBytes() {
    return wire.format().bytesPerSample();
  }

  ByteBuffer newChunk() {
    return ByteBuffer.allocateDirect(chunkSamples * sampleBytes()).order(ByteOrder.LITTLE_ENDIAN);
  }
}
