package utra.rx.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import utra.core.coding.ChannelCodes;
import utra.core.coding.DecodedTti;
import utra.rx.check.DescribedChannel;
import utra.rx.decode.ChannelDecoder;
import utra.rx.decode.SoftFrame;

/** The channel decoders of one cell, for one run of frames. */
final class CellDecoders {
  private final Map<Integer, ChannelDecoder> decoders = new HashMap<>();

  CellDecoders(Map<Integer, DescribedChannel> channels, ChannelCodes codes, int turboIterations) {
    channels.forEach(
        (index, channel) ->
            channel
                .plan()
                .coding()
                .map(coding -> new ChannelDecoder(coding.chain(), codes, turboIterations))
                .ifPresent(decoder -> decoders.put(index, decoder)));
  }

  /** The TTIs that end with the frame, if it has this count. */
  List<DecodedTti> decode(long frameCount, SoftFrame frame) {
    ChannelDecoder decoder = decoders.get(frame.channel());
    return decoder == null ? List.of() : decoder.decode(frameCount, frame);
  }
}
