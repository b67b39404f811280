package utra.sdr;

import utra.core.SampleSink;

/**
 * A transmitting radio. {@code write} blocks while the queue is full, so the radio's clock sets the
 * pace. After an underrun it drops as many samples as the radio lost, so that timing is kept.
 * {@code commit} plays out the queue and then switches off; {@code close} switches off at once. So
 * does any failure, and the end of the JVM.
 */
public interface RadioSink extends SampleSink, RadioStream {
  /** The analogue gains on offer. */
  record GainRange(double minDb, double maxDb, double stepDb) {}

  GainRange gainRange();

  /** The top gain, for a higher one that the radio takes in its place; any other as it is. */
  default double limitGainDb(double askedDb) {
    return askedDb;
  }

  /** Takes effect at once, on whatever sample is then at the converter. */
  void setGainDb(double gainDb);
}
