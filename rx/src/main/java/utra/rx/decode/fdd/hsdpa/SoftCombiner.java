package utra.rx.decode.fdd.hsdpa;

import java.util.List;
import java.util.Optional;
import utra.core.coding.ChannelCodes;
import utra.core.coding.DecodedBlock;
import utra.core.hsdpa.HsDschDecoder;
import utra.core.hsdpa.HsDschEncoder;
import utra.core.hsdpa.HsDschFormat;

/** Adds up the transmissions of a block under one layout, and decodes or compares the sum. */
final class SoftCombiner {
  private final HsDschDecoder decoder;
  private final HsDschEncoder encoder = new HsDschEncoder();

  SoftCombiner(ChannelCodes codes) {
    decoder = new HsDschDecoder(codes);
  }

  /** One way to decode a block. */
  record Attempt(BlockLayout layout, int iterations) {}

  DecodedBlock decode(Attempt attempt, List<HsTransmission> sent) {
    Optional<DecodedBlock> known = sent.size() == 1 ? sent.get(0).alone(attempt) : Optional.empty();
    BlockLayout layout = attempt.layout;
    return known.orElseGet(
        () ->
            decoder.decode(
                layout.blockBits(), sum(layout, sent, 0, sent.size()), attempt.iterations));
  }

  /** Leaves the outcome in the transmission, where {@link #decode} will find it. */
  void decodeAhead(Attempt attempt, HsTransmission alone) {
    alone.keep(attempt, decode(attempt, List.of(alone)));
  }

  /** Empty unless the CRC holds within a few iterations. */
  Optional<byte[]> decodeQuickly(int blockBits, float[] buffer) {
    return Optional.of(decoder.decode(blockBits, buffer, HsDschDecoder.QUICK_ITERATIONS))
        .filter(DecodedBlock::crcOk)
        .map(DecodedBlock::bits);
  }

  /** The soft buffer of the transmissions {@code from} up to {@code to}. */
  float[] sum(BlockLayout layout, List<HsTransmission> sent, int from, int to) {
    float[] buffer = new float[HsDschFormat.codedBits(layout.blockBits())];
    for (int i = from; i < to; i++) {
      float[] soft = sent.get(i).softBits(layout.allocations().get(i), layout.diversity());
      decoder.combine(layout.format(i), sent.get(i).grant().message().xrv(), soft, buffer);
    }
    return buffer;
  }

  /** The soft buffer that a block would leave without noise, if all of it were sent. */
  float[] ideal(byte[] block) {
    byte[] coded = new byte[HsDschFormat.codedBits(block.length)];
    encoder.code(block, block.length, coded);
    float[] buffer = new float[coded.length];
    for (int i = 0; i < coded.length; i++) {
      buffer[i] = 1 - 2 * coded[i];
    }
    return buffer;
  }

  /** The correlation of two buffers, in standard deviations of that of two unrelated ones. */
  static double sigmas(float[] one, float[] other) {
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < one.length; i++) {
      double product = (double) one[i] * other[i];
      sum += product;
      squares += product * product;
    }
    return squares > 0 ? sum / Math.sqrt(squares) : 0;
  }
}
