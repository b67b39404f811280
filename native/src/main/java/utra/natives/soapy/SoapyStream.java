package utra.natives.soapy;

import java.nio.ByteBuffer;
import java.util.OptionalLong;

/** A stream of one channel, for one thread. Buffers are direct, and count from their position. */
public interface SoapyStream {
  int TIMEOUT = -1;
  int STREAM_ERROR = -2;
  int CORRUPTION = -3;
  int OVERFLOW = -4;
  int NOT_SUPPORTED = -5;
  int TIME_ERROR = -6;
  int UNDERFLOW = -7;

  /** The samples that the module likes to move at once. */
  int transferSamples();

  void activate();

  /** Returns how many samples were read, or one of the codes. */
  int read(ByteBuffer buffer, int samples, long timeoutUs);

  /** The device's time at the first sample of the last read, if it gave one. */
  OptionalLong readTimeNs();

  /** Returns how many samples were taken, or one of the codes. */
  int write(ByteBuffer buffer, int samples, OptionalLong timeNs, boolean endsBurst, long timeoutUs);

  /** The code of the oldest event, or {@link #TIMEOUT} if there is none. It does not wait. */
  int nextEvent();

  void deactivate();

  void close();
}
