package utra.rx.demod.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;

import java.util.List;
import java.util.stream.IntStream;
import utra.core.code.Ovsf;
import utra.core.coding.PhysicalCapacity;
import utra.core.fdd.UplinkFormat;

/** One code of an uplink, in I or in Q. */
public record UplinkBranch(int sf, int code, boolean onQ) {
  public static final UplinkBranch DPCCH = new UplinkBranch(UplinkFormat.SPREADING_FACTOR, 0, true);

  /** The DPDCHs of one option, which take I and Q in turn. */
  public static List<UplinkBranch> dpdchs(List<PhysicalCapacity> option) {
    return IntStream.range(0, option.size())
        .mapToObj(i -> new UplinkBranch(option.get(i).sf(), option.get(i).code(), i % 2 == 1))
        .toList();
  }

  /** The soft bits of a frame. */
  public float[] despread(UplinkDemodulator.Frame frame) {
    float[] plane = onQ ? frame.chips().im : frame.chips().re;
    float[] chips = Ovsf.code(sf, code);
    float[] soft = new float[CHIPS_PER_FRAME / sf];
    for (int bit = 0; bit < soft.length; bit++) {
      float sum = 0;
      for (int chip = 0; chip < chips.length; chip++) {
        sum += plane[bit * chips.length + chip] * chips[chip];
      }
      soft[bit] = sum;
    }
    return soft;
  }

  /** A symbol for each soft bit, of power 1 if it has this amplitude against the DPCCH. */
  public float[] symbols(UplinkDemodulator.Frame frame, float[] soft, double amplitude) {
    float[] symbols = new float[2 * soft.length];
    for (int bit = 0; bit < soft.length; bit++) {
      double scale = sf * amplitude * frame.dpcchGain(bit * sf);
      symbols[2 * bit + (onQ ? 1 : 0)] = scale > 0 ? (float) (soft[bit] / scale) : 0;
    }
    return symbols;
  }
}
