package utra.core.tdd;

import static utra.core.tdd.BurstAssembler.SPREADING_FACTOR;

import java.nio.FloatBuffer;
import java.util.function.Function;
import utra.core.code.Ovsf;
import utra.core.code.QuarterTurns;
import utra.dsp.kernel.IqBuffer;

/**
 * Undoes a burst's spreading and mapping, from the symbols of the SF 16 codes. A burst at spreading
 * factor Q lies on the 16/Q of them that are under its code. Reading bits allocates nothing, and is
 * for one thread.
 */
public final class BurstReader {
  private final float[] control = new float[BurstAssembler.MAX_CONTROL_BITS];
  private Modulation modulation = Modulation.QPSK;

  /**
   * Where a symbol lies.
   *
   * @param chip its first, in the two data fields put end to end
   * @param quarterTurns its code's multiplier, as a power of j
   */
  public record Spreading(int chip, int sf, int code, int quarterTurns) {}

  /** Takes symbols, with the multiplier taken off. */
  public interface Symbols {
    void add(Spreading spreading, float re, float im);
  }

  /**
   * Writes log-likelihood ratios, as many of each kind as the burst's format has.
   *
   * @param sf16 at k-1, the symbols of code k in both data fields, with the multiplier still on
   *     them, and scaled so that the data has unit power on each code. Only the codes under the
   *     burst's are read.
   * @param noiseVariance of each of those symbols
   * @param tfci the frame's word, of which this burst's part is written
   * @param commands the SS and then the TPC
   */
  public void read(
      PlannedBurst burst,
      IqBuffer[] sf16,
      float noiseVariance,
      float[] data,
      float[] tfci,
      float[] commands) {
    SlotFormat format = burst.format();
    int sf = format.sf();
    int data1 = format.data1Bits();
    float weight = 1 / noiseVariance;
    modulation = format.modulation();
    int width = modulation.bitsPerSymbol();
    readField(burst, sf16, 0, data1 / width, weight, data, 0);
    int symbols2 = (format.dataBits() - data1) / width;
    readField(burst, sf16, format.data2StartChip(), symbols2, weight, data, data1);
    int controlSf = format.controlSf();
    // A symbol at a higher spreading factor than the data's gathers that much more energy.
    float controlWeight = weight * (float) Math.sqrt((double) controlSf / sf);
    for (int bit = 0; bit < format.controlBits(); bit += width) {
      int chip = format.controlStartChip() + bit / width * controlSf;
      despread(
          sf16,
          chip,
          controlSf,
          burst.controlCode(),
          burst.controlTurns(),
          controlWeight,
          control,
          bit);
    }
    int before = format.tfci1Bits();
    int commandBits = format.ssBits() + format.tpcBits();
    System.arraycopy(control, 0, tfci, format.firstTfciBit(), before);
    System.arraycopy(control, before, commands, 0, commandBits);
    System.arraycopy(
        control,
        before + commandBits,
        tfci,
        format.firstTfciBit() + before,
        format.tfciBits() - before);
  }

  /**
   * Reads a burst in Block STTD, given an estimate of the symbols of each antenna. They are added,
   * so each should keep the bias that weights it by its antenna's strength.
   */
  public void readBlockSttd(
      PlannedBurst burst, IqBuffer antenna1, IqBuffer antenna2, float noiseVariance, float[] data) {
    int fieldSymbols = burst.geometry().data1Chips() / burst.sf();
    BlockSttd.decode(antenna1, antenna2, fieldSymbols, 1 / noiseVariance, data);
  }

  /** Puts what {@link #read} wrote back in the order sent. */
  public static float[] inOrderSent(
      SlotFormat format, float[] data, float[] tfci, float[] commands) {
    int before = format.tfci1Bits();
    return FloatBuffer.allocate(format.dataBits() + format.controlBits())
        .put(data, 0, format.data1Bits())
        .put(tfci, format.firstTfciBit(), before)
        .put(commands, 0, format.ssBits() + format.tpcBits())
        .put(tfci, format.firstTfciBit() + before, format.tfciBits() - before)
        .put(data, format.data1Bits(), format.data2Bits())
        .array();
  }

  /** Gives a burst's symbols in the order sent, at the scale of those of the SF 16 codes. */
  public static void symbols(PlannedBurst burst, IqBuffer[] sf16, Symbols out) {
    SlotFormat format = burst.format();
    int width = format.modulation().bitsPerSymbol();
    int data1 = format.data1Bits();
    int symbols = (format.dataBits() + format.controlBits()) / width;
    for (int bit = 0, chip = 0; bit < symbols * width; bit += width) {
      boolean control = bit >= data1 && bit < data1 + format.controlBits();
      int sf = control ? format.controlSf() : format.sf();
      int code = control ? burst.controlCode() : burst.code();
      int quarterTurns = control ? burst.controlTurns() : burst.multiplierTurns();
      float scale = (float) Math.sqrt(format.sf() / (double) SPREADING_FACTOR);
      float re = scale * sum(sf16, chip, sf, code, symbol -> symbol.re);
      float im = scale * sum(sf16, chip, sf, code, symbol -> symbol.im);
      out.add(
          new Spreading(chip, sf, code, quarterTurns),
          re * QuarterTurns.re(quarterTurns) + im * QuarterTurns.im(quarterTurns),
          im * QuarterTurns.re(quarterTurns) - re * QuarterTurns.im(quarterTurns));
      chip += sf;
    }
  }

  private static float sum(
      IqBuffer[] sf16, int chip, int sf, int code, Function<IqBuffer, float[]> part) {
    int under = SPREADING_FACTOR / sf;
    float sum = 0;
    for (int index = (code - 1) * under; index < code * under; index++) {
      int sign = BurstAssembler.chipSign(Ovsf.hadamardRow(SPREADING_FACTOR, index), chip);
      sum += sign * part.apply(sf16[index])[chip / SPREADING_FACTOR];
    }
    return sum;
  }

  private void readField(
      PlannedBurst burst,
      IqBuffer[] sf16,
      int chip,
      int symbols,
      float weight,
      float[] data,
      int at) {
    int sf = burst.sf();
    int quarterTurns = burst.multiplierTurns();
    if (sf == SPREADING_FACTOR && modulation == Modulation.QPSK) {
      Qpsk.demap(sf16[burst.code() - 1], chip / sf, symbols, quarterTurns, weight, data, at);
      return;
    }
    int width = modulation.bitsPerSymbol();
    for (int n = 0; n < symbols; n++) {
      despread(sf16, chip + n * sf, sf, burst.code(), quarterTurns, weight, data, at + n * width);
    }
  }

  /**
   * Each code under this one repeats it, with a sign for each repetition. It takes the parts of a
   * {@link Spreading}, as it runs for each symbol and must not allocate.
   */
  private void despread(
      IqBuffer[] sf16,
      int chip,
      int sf,
      int code,
      int quarterTurns,
      float weight,
      float[] soft,
      int at) {
    int under = SPREADING_FACTOR / sf;
    int n = chip / SPREADING_FACTOR;
    float re = 0;
    float im = 0;
    for (int index = (code - 1) * under; index < code * under; index++) {
      int row = Ovsf.hadamardRow(SPREADING_FACTOR, index);
      int sign = BurstAssembler.chipSign(row, chip);
      re += sign * sf16[index].re[n];
      im += sign * sf16[index].im[n];
    }
    modulation.demap(re, im, quarterTurns, weight / (float) Math.sqrt(under), soft, at);
  }
}
