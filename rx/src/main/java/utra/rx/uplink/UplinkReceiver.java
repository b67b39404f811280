package utra.rx.uplink;

import utra.rx.front.SlidingReader;
import utra.rx.front.Window;

/**
 * Finds and measures one kind of a UE's transmissions, in bounded memory. It tells its {@link
 * UplinkListener} of each once, in time order.
 */
public interface UplinkReceiver {
  /** Takes the next of a {@link SlidingReader}'s windows, which it must not keep or change. */
  void process(Window window);

  /** The input has ended, so whatever was held back is told. */
  default void finish() {}
}
