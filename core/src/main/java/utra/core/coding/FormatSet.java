package utra.core.coding;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import utra.core.plan.TransportChannel;

/** A transport channel's format set, with the sizes of each format by its TFI. Immutable. */
final class FormatSet {
  private final TransportChannel channel;
  private final List<TtiSizes> sizes;
  private final int largest;

  FormatSet(TransportChannel channel) {
    this.channel = channel;
    sizes =
        channel.formats().stream()
            .map(format -> TtiSizes.of(format, channel.crcBits(), channel.coding()))
            .toList();
    largest =
        IntStream.range(0, sizes.size())
            .boxed()
            .max(Comparator.comparingInt(tfi -> sizes.get(tfi).codedBits()))
            .orElseThrow();
  }

  TransportChannel channel() {
    return channel;
  }

  int size() {
    return sizes.size();
  }

  TtiSizes sizes(int tfi) {
    return sizes.get(tfi);
  }

  /** The TFI of the format with the most coded bits. */
  int largest() {
    return largest;
  }

  /** N, one frame's bits before rate matching. */
  int frameBits(int tfi) {
    return Equalisation.frameBits(sizes.get(tfi).codedBits(), channel.ttiFrames());
  }

  /** Where a table points for DTX: behind the most bits that a TTI has after equalisation. */
  int dtxPlace() {
    return channel.ttiFrames() * frameBits(largest);
  }

  int frameInTti(long frameCount) {
    return Math.floorMod(frameCount, channel.ttiFrames());
  }
}
