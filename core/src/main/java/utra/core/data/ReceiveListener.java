package utra.core.data;

/**
 * Gets what an analysis demodulates and decodes, while it reads its source.
 *
 * <p>Calls come one at a time, but not on the thread that started the analysis. Each thing comes
 * once. The TTIs of one transport channel, the frames of one channel and the estimates of one
 * antenna or user each come in the order of time. What a method throws ends the analysis.
 *
 * <p>Cells, channels and transport channels have the names of their description. Without one, a
 * cell is named as in "fdd-37", and gives its channel estimates and its BCH's good blocks.
 */
public interface ReceiveListener {
  /** Takes a TTI of which every frame is in the source. */
  default void tti(ReceivedTti tti) {}

  /** Takes a frame of a channel that is whole in the source, unless the channel is silent in it. */
  default void channelFrame(ReceivedFrame frame) {}

  /** Takes the radio channel that one slot came through. */
  default void channelEstimate(ChannelEstimate estimate) {}
}
