package utra.sdr;

import java.util.List;

/**
 * An open radio, which was switched off as it was opened. It runs any number of streams in turn,
 * and one each way at once if it is full duplex. Failures are {@code UtraException}s: {@code
 * BAD_INPUT} for a setting that the radio does not have, and {@code STREAM_FAILED} for the device.
 */
public interface Radio extends AutoCloseable {
  RadioInfo info();

  Capabilities capabilities();

  /** What the user should know, such as old firmware. */
  List<String> warnings();

  /**
   * Holds a simulated radio to real time, for a run that somebody watches or steers. It comes
   * before the streams start. A real radio has no other pace.
   */
  default void keepPace() {}

  /** Sets the radio up. It goes on air once the sink's queue is full, or is committed. */
  RadioSink transmit(RadioSettings settings);

  /** Sets the radio up, and starts it. */
  RadioSource receive(RadioSettings settings);

  /** Ends any stream and switches the radio off. Any thread may call it, and more than once. */
  @Override
  void close();
}
