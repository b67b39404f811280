package utra.core.coding;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import utra.dsp.kernel.Kernels;

/** Turns blocks into the bits of frames. It makes any frame first, and allocates nothing warm. */
public final class CctrchEncoder {
  private final CodingChain chain;
  private final List<FormatSet> formatSets;
  private final List<TtiEncoder> ttis;
  private final byte[] frame;

  CctrchEncoder(CodingChain chain, BlockSupply blocks) {
    this.chain = chain;
    formatSets = chain.set().formatSets();
    ChannelCodes codes = new ChannelCodes(Kernels.scalar());
    ttis =
        IntStream.range(0, formatSets.size())
            .mapToObj(i -> new TtiEncoder(i, formatSets.get(i), blocks, codes))
            .toList();
    frame = new byte[chain.mostFrameBits()];
  }

  /** Fills the front of an array for each physical channel of the TFCI's option, if it has one. */
  public void encode(long frameCount, int tfci, byte[][] bitsOfEachPhysicalChannel) {
    Combination combination = chain.combination(tfci);
    if (combination.option() < 0) {
      return;
    }
    Arrays.fill(frame, combination.usedBits(), combination.bits(), CodingChain.DTX);
    for (int i = 0; i < ttis.size(); i++) {
      Combination.Share share = combination.shares().get(i);
      int[] table = share.tables()[formatSets.get(i).frameInTti(frameCount)];
      byte[] coded = ttis.get(i).codedBits(frameCount, chain.set().tfi(tfci, i));
      IndexTables.gather(table, coded, frame, share.firstBit());
    }
    chain.scrambler().scramble(frame, combination.bits());
    int[][] tables = chain.physicalTables(combination.option());
    for (int p = 0; p < tables.length; p++) {
      IndexTables.gather(tables[p], frame, bitsOfEachPhysicalChannel[p], 0);
    }
  }

  /** A copy of a TTI's bits after channel coding. {@code tfci} is that of any of its frames. */
  public byte[] codedBits(int transportChannel, long ttiFirstFrame, int tfci) {
    int tfi = chain.set().tfi(tfci, transportChannel);
    return Arrays.copyOf(
        ttis.get(transportChannel).codedBits(ttiFirstFrame, tfi),
        formatSets.get(transportChannel).sizes(tfi).codedBits());
  }

  /** A TTI's bits after rate matching, as {@link CodingChain#matchedPlaces} orders them. */
  public byte[] matchedBits(int transportChannel, long ttiFirstFrame, int[] tfcis) {
    int tfi = chain.set().tfi(tfcis[0], transportChannel);
    int[] places = chain.matchedPlaces(transportChannel, tfcis);
    byte[] bits = new byte[places.length];
    IndexTables.gather(places, ttis.get(transportChannel).codedBits(ttiFirstFrame, tfi), bits, 0);
    return bits;
  }
}
