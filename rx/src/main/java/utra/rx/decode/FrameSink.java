package utra.rx.decode;

import java.util.List;

/** Takes what one cell's receiver demodulates. */
public interface FrameSink {
  /** Each channel's frames come in their order. Their data holds only during the call. */
  void frame(SoftFrame frame);

  /** The same for one frame each of several channels, which may be decoded side by side. */
  default void frames(List<SoftFrame> frames) {
    frames.forEach(this::frame);
  }

  /** They come in their order, and only if there is a listener. */
  void estimate(SlotEstimate estimate);
}
