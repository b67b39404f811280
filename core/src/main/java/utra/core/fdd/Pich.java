package utra.core.fdd;

import java.util.Arrays;
import java.util.List;
import utra.core.Sfn;
import utra.core.coding.CodingChain;
import utra.core.traffic.FrameData;

/** The PICH's processor, and the places of its indicators (TS 25.211 5.3.3.10). */
public final class Pich implements ChannelProcessor {
  /** The last 12 of a frame's 300 are not sent. */
  static final int SENT_BITS = 288;

  static final double SENT_SHARE = (double) SENT_BITS / FddSlotFormat.PLAIN.frameBits();

  static final List<Integer> INDICATOR_COUNTS = List.of(18, 36, 72, 144);

  private static final int MOST_INDICATORS = 144;

  private final byte[][] fields = new byte[1][FddSlotFormat.PLAIN.frameBits()];

  /** Where a value has its indicator in a frame. The PICH and the MICH each have their own rule. */
  interface PlaceRule {
    int place(int value, int sfn, int indicators);
  }

  Pich() {
    Arrays.fill(fields[0], CodingChain.DTX);
  }

  /** The place q of the indicator PI, among Np, in the frame that starts during an SFN. */
  public static int place(int pi, int sfn, int indicators) {
    int shift = 18 * (sfn + sfn / 8 + sfn / 64 + sfn / 512) % MOST_INDICATORS;
    return (pi + shift * indicators / MOST_INDICATORS) % indicators;
  }

  /** The inverse of {@link #place}. */
  public static int pi(int place, int sfn, int indicators) {
    return Math.floorMod(place - place(0, sfn, indicators), indicators);
  }

  /** A bit for each place: 1 where the rule puts one of the values, and at each fixed place. */
  static FrameData data(
      String name, int indicators, List<Integer> values, PlaceRule rule, List<Integer> fixed) {
    FrameData.Source source =
        (frameCount, codeIndex, out) -> {
          Arrays.fill(out, (byte) 0);
          int sfn = Math.floorMod(frameCount, Sfn.PERIOD);
          for (int i = 0; i < values.size(); i++) {
            out[rule.place(values.get(i), sfn, indicators)] = 1;
          }
          for (int i = 0; i < fixed.size(); i++) {
            out[fixed.get(i)] = 1;
          }
        };
    return new FrameData(name, values.isEmpty() ? 1 : Sfn.PERIOD, true, source);
  }

  /** The indicators, by place, that a frame's soft bits show. */
  public static boolean[] read(float[] soft, int indicators) {
    boolean[] set = new boolean[indicators];
    int run = SENT_BITS / indicators;
    for (int q = 0; q < indicators; q++) {
      float sum = 0;
      for (int i = 0; i < run; i++) {
        sum += soft[q * run + i];
      }
      set[q] = sum < 0;
    }
    return set;
  }

  @Override
  public byte[][] process(long frameCount, int tfci, byte[][] data) {
    byte[] indicators = data[0];
    int run = SENT_BITS / indicators.length;
    for (int q = 0; q < indicators.length; q++) {
      Arrays.fill(fields[0], q * run, (q + 1) * run, indicators[q]);
    }
    return fields;
  }
}
