package utra.sdr.soapy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Consumer;
import utra.natives.soapy.SoapyStream;
import utra.sdr.HostClock;
import utra.sdr.RadioSettings;
import utra.sdr.soapy.SoapyControls.SetUpChannel;

/** A channel that has been set up, and the pump for its stream. */
record OpenChannel(
    SetUpChannel setUp,
    RadioSettings settings,
    Pump pump,
    HostClock clock,
    Consumer<String> warnings) {
  private static final int MAX_CHUNK_SAMPLES = 1 << 17;

  /** Whole transfers, and a millisecond or more, so that calls cost little. */
  int chunkSamples(SoapyStream stream) {
    int transfer = Math.max(1, Math.min(stream.transferSamples(), MAX_CHUNK_SAMPLES));
    return transfer * (int) Math.ceil((double) leastTransferSamples() / transfer);
  }

  int leastTransferSamples() {
    return (int) Math.ceil(rateHz() / 1000);
  }

  double rateHz() {
    return settings.sampleRateHz();
  }

  WireFormat wire() {
    return setUp.wire();
  }

  int sampleBytes() {
    return wire().format().bytesPerSample();
  }

  ByteBuffer newChunk(int samples) {
    return ByteBuffer.allocateDirect(samples * sampleBytes()).order(ByteOrder.LITTLE_ENDIAN);
  }
}
