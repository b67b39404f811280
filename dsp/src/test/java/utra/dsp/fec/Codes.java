package utra.dsp.fec;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Codes to test with. */
public final class Codes {
  public static final ConvolutionalCode HALF = new ConvolutionalCode(0561, 0753);
  public static final ConvolutionalCode THIRD = new ConvolutionalCode(0557, 0663, 0711);

  private Codes() {}

  /** With a seeded random interleaver. */
  public static TurboCode turbo(int blockBits) {
    List<Integer> order = IntStream.range(0, blockBits).boxed().collect(Collectors.toList());
    Collections.shuffle(order, new Random(blockBits));
    return new TurboCode(order.stream().mapToInt(Integer::intValue).toArray());
  }
}
