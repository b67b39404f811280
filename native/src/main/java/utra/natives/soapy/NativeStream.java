package utra.natives.soapy;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.util.OptionalLong;

/** A SoapySDRStream. It takes no lock, so that a gain can change while it waits. */
final class NativeStream implements SoapyStream {
  private static final int END_BURST = 1 << 1;
  private static final int HAS_TIME = 1 << 2;

  private final SoapyLibrary library;
  private final Pointer device;
  private final Pointer stream;
  private final long[] buffers = {0};
  private final int[] flags = {0};
  private final long[] time = {0};
  private final long[] channelMask = {0};

  NativeStream(SoapyLibrary library, Pointer device, Pointer stream) {
    this.library = library;
    this.device = device;
    this.stream = stream;
  }

  @Override
  public int transferSamples() {
    return library.checked(long.class, "getStreamMTU", device, stream).intValue();
  }

  @Override
  public void activate() {
    int code = library.checked(int.class, "activateStream", device, stream, 0, 0L, 0L);
    // Some modules run from the first transfer on, and have nothing to activate.
    if (code != 0 && code != NOT_SUPPORTED) {
      throw SoapyLibrary.failure("the stream does not start (code " + code + ")");
    }
  }

  @Override
  public int read(ByteBuffer buffer, int samples, long timeoutUs) {
    flags[0] = 0;
    return transfer("readStream", buffer, samples, time, timeoutUs);
  }

  @Override
  public OptionalLong readTimeNs() {
    return (flags[0] & HAS_TIME) == 0 ? OptionalLong.empty() : OptionalLong.of(time[0]);
  }

  @Override
  public int write(
      ByteBuffer buffer, int samples, OptionalLong timeNs, boolean endsBurst, long timeoutUs) {
    flags[0] = (timeNs.isPresent() ? HAS_TIME : 0) | (endsBurst ? END_BURST : 0);
    return transfer("writeStream", buffer, samples, timeNs.orElse(0), timeoutUs);
  }

  @Override
  public int nextEvent() {
    return library.checked(
        int.class, "readStreamStatus", device, stream, channelMask, flags, time, 0L);
  }

  @Override
  public void deactivate() {
    library.checked(int.class, "deactivateStream", device, stream, 0, 0L);
  }

  @Override
  public void close() {
    library.checked(int.class, "closeStream", device, stream);
  }

  private int transfer(String name, ByteBuffer buffer, long samples, Object when, long timeoutUs) {
    buffers[0] = Pointer.nativeValue(Native.getDirectBufferPointer(buffer)) + buffer.position();
    try {
      return library.checked(
          int.class, name, device, stream, buffers, samples, flags, when, timeoutUs);
    } finally {
      Reference.reachabilityFence(buffer);
    }
  }
}
