package utra.core.data;

/**
 * Takes the data of a signal as it is sent, at each step from blocks to chips.
 *
 * <p>It is called by one thread at a time, frame by frame, with each thing once. For each cell, a
 * frame gives the TTIs that start in it, its channels and its chips. The transmitter waits for each
 * call, and what a call throws ends the run. A run that is stopped may have told of a few frames
 * more than reached the sink.
 */
public interface TransmitListener {
  /** A TTI that starts within the signal. It is whole, even if the signal ends before it does. */
  default void tti(SentTti tti) {}

  /** A frame in which a channel has bits, whatever its power. OCNS is left out. */
  default void channelFrame(SentFrame frame) {}

  /** A frame of one antenna of one cell. */
  default void cellFrame(SentChips chips) {}
}
