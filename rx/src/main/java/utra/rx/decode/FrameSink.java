package utra.rx.decode;

/** Takes what one cell's receiver demodulates. */
public interface FrameSink {
  /** Each channel's frames come in their order. Their data holds only during the call. */
  void frame(SoftFrame frame);

  /** They come in their order, and only if there is a listener. */
  void estimate(SlotEstimate estimate);
}
