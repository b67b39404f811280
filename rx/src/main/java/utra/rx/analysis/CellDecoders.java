package utra.rx.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import utra.core.coding.ChannelCodes;
import utra.core.coding.DecodedTti;
import utra.dsp.stream.Cores;
import utra.rx.check.DescribedChannel;
import utra.rx.decode.ChannelDecoder;
import utra.rx.decode.SoftFrame;

/** The channel decoders of one cell, for one run of frames. */
final class CellDecoders {
  private final Map<Integer, ChannelDecoder> decoders = new HashMap<>();
  private final int shares;
  private final Cores<?> cores = new Cores<>(Object::new);

  /** The channels are dealt out to the {@code codes}, of which each serves one thread at a time. */
  CellDecoders(
      Map<Integer, DescribedChannel> channels, List<ChannelCodes> codes, int turboIterations) {
    shares = codes.size();
    channels.forEach(
        (index, channel) ->
            channel
                .plan()
                .coding()
                .map(
                    coding ->
                        new ChannelDecoder(
                            coding.chain(), codes.get(index % shares), turboIterations))
                .ifPresent(decoder -> decoders.put(index, decoder)));
  }

  /** The TTIs that end with each of the frames, whose counts are short by {@code shiftFrames}. */
  List<List<DecodedTti>> decode(List<SoftFrame> frames, long shiftFrames) {
    List<List<DecodedTti>> ttis = new ArrayList<>(Collections.nCopies(frames.size(), List.of()));
    Map<Integer, List<Integer>> byShare = new TreeMap<>();
    for (int i = 0; i < frames.size(); i++) {
      byShare.computeIfAbsent(frames.get(i).channel() % shares, any -> new ArrayList<>()).add(i);
    }
    cores.map(
        List.copyOf(byShare.values()),
        (none, share) -> {
          for (int i : share) {
            ttis.set(i, decode(frames.get(i).time().count() + shiftFrames, frames.get(i)));
          }
          return share;
        });
    return ttis;
  }

  /** The TTIs that end with the frame, if it has this count. */
  List<DecodedTti> decode(long frameCount, SoftFrame frame) {
    ChannelDecoder decoder = decoders.get(frame.channel());
    return decoder == null ? List.of() : decoder.decode(frameCount, frame);
  }
}
