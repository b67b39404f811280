package utra.sdr;

import java.util.function.LongFunction;

/**
 * A transmitter whose time is its samples. It takes a write only as it plays it, never underruns,
 * and can change its gain at an exact sample.
 */
public interface SimulatedSink extends RadioSink {
  /** How the samples of one write are sent: the gain, and how far Ior lies under full scale. */
  record Drive(double gainDb, double backoffDb) {}

  /** From now on, asks for the drive at the first sample of each write, as that is played. */
  void follow(LongFunction<Drive> driveAtSample);
}
