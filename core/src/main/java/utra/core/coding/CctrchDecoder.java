package utra.core.coding;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Turns the soft bits of frames into blocks. It takes frames in their order, those with no bits
 * too, and gives each TTI with its last frame. A TTI of which a frame was left out gives nothing.
 * Soft bits are positive for 0, and are not changed.
 */
public final class CctrchDecoder {
  private final CodingChain chain;
  private final CombinationSet set;
  private final List<TtiDecoder> ttis;
  private final float[] frame;

  CctrchDecoder(CodingChain chain, ChannelCodes codes, int turboIterations) {
    this.chain = chain;
    set = chain.set();
    ttis =
        IntStream.range(0, set.channels().size())
            .mapToObj(i -> new TtiDecoder(i, set.formatSets().get(i), codes, turboIterations))
            .toList();
    frame = new float[chain.mostFrameBits()];
  }

  /**
   * Takes a frame with the TFCI that was received in it. If the frames of a TTI claim different
   * formats, each is decoded from its own frames, by falling sum of their confidence. The first
   * whose CRCs all pass is taken, or else the most confident. So a wrong TFCI costs only its frame.
   *
   * @param confidence how sure the TFCI is: 0 or more, on any one scale
   * @param soft for each physical channel of the TFCI's option
   */
  public void frame(
      long frameCount, int tfci, float confidence, float[][] soft, Consumer<DecodedTti> out) {
    Combination combination = chain.combination(tfci);
    collect(combination, soft);
    for (int i = 0; i < ttis.size(); i++) {
      TtiDecoder tti = ttis.get(i);
      if (tti.enter(frameCount)) {
        tti.add(tfci, set.tfi(tfci, i), confidence, combination.shares().get(i), frame);
        if (tti.isComplete()) {
          out.accept(tti.decodeLikeliest());
        }
      }
    }
  }

  /**
   * Takes another combination that the next {@link #frame} may have. It has no confidence, and so
   * is taken only if a CRC or the TTI's other frames bear it out.
   */
  public void alternative(long frameCount, int tfci, float[][] soft) {
    Combination combination = chain.combination(tfci);
    collect(combination, soft);
    for (int i = 0; i < ttis.size(); i++) {
      if (ttis.get(i).enter(frameCount)) {
        ttis.get(i).add(tfci, set.tfi(tfci, i), 0, combination.shares().get(i), frame);
      }
    }
  }

  /** Takes a frame of which nothing can be used. Its TTIs go on without it. */
  public void erasedFrame(long frameCount, Consumer<DecodedTti> out) {
    for (TtiDecoder tti : ttis) {
      if (tti.enter(frameCount) && tti.isComplete()) {
        out.accept(tti.decodeLikeliest());
      }
    }
  }

  /**
   * Takes a frame of an FDD downlink with fixed positions and no TFCI (TS 25.212 4.3.1). Each TTI
   * is decoded in every format that a combination gives its channel, by rising TFI.
   *
   * @param dtxEnergy the square of a soft bit that is as likely sent as not
   */
  public void blindFrame(
      long frameCount, float[][] soft, double dtxEnergy, Consumer<List<BlindTti>> out) {
    collect(chain.combination(0), soft);
    for (int i = 0; i < ttis.size(); i++) {
      TtiDecoder tti = ttis.get(i);
      if (tti.enter(frameCount)) {
        for (int tfi = 0; tfi < set.formatSets().get(i).size(); tfi++) {
          int tfci = firstWith(i, tfi);
          if (tfci >= 0) {
            tti.addBlindly(tfci, tfi, dtxEnergy, chain.combination(tfci).shares().get(i), frame);
          }
        }
        if (tti.isComplete()) {
          out.accept(tti.decodeAll());
        }
      }
    }
  }

  private int firstWith(int transportChannel, int tfi) {
    for (int tfci = 0; tfci < set.size(); tfci++) {
      if (set.tfi(tfci, transportChannel) == tfi) {
        return tfci;
      }
    }
    return -1;
  }

  /** Undoes the mapping, the second interleaver and the scrambling. */
  private void collect(Combination combination, float[][] soft) {
    if (combination.option() >= 0) {
      Arrays.fill(frame, 0, combination.bits(), 0);
      int[][] tables = chain.physicalTables(combination.option());
      for (int p = 0; p < tables.length; p++) {
        IndexTables.scatterAdd(tables[p], soft[p], 0, frame);
      }
      chain.scrambler().descramble(frame, combination.bits());
    }
  }
}
