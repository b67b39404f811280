package utra.rx.check;

import java.util.List;
import utra.core.coding.DecodedTti;
import utra.rx.decode.SoftFrame;
import utra.rx.result.ChannelReading;

/** Compares what was decoded of one channel with its description. */
public interface ChannelCheck {
  /** Takes the channel's frames in their order, each with the TTIs that end in it. */
  void check(long frameCount, SoftFrame frame, List<DecodedTti> ttis);

  ChannelReading reading();
}
