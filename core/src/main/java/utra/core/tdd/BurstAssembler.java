package utra.core.tdd;

import java.util.Arrays;
import java.util.List;
import utra.core.code.Hadamard;
import utra.core.code.Ovsf;
import utra.dsp.kernel.IqBuffer;

/** Makes the sum of the bursts in a time slot. It allocates nothing, and is for one thread. */
public final class BurstAssembler {
  public static final int SPREADING_FACTOR = 16;

  private final BurstGeometry burst;
  private final int bitsPerBurst;
  private final long[] bits;
  private final Qpsk qpsk = new Qpsk();

  /** A column for each symbol. A row is a code before spreading, and a chip position after it. */
  private final IqBuffer[] rows = new IqBuffer[SPREADING_FACTOR];

  private final double[] midamblePowers;
  private final IqBuffer midambleField;

  public BurstAssembler(BurstGeometry burst) {
    this.burst = burst;
    bitsPerBurst = bitsPerBurst(burst);
    bits = new long[(bitsPerBurst + Long.SIZE - 1) / Long.SIZE];
    Arrays.setAll(rows, row -> new IqBuffer(burst.symbols(SPREADING_FACTOR)));
    midamblePowers = new double[burst.shifts()];
    midambleField = new IqBuffer(burst.midambleChips());
  }

  /** What one {@link CodeChannel} carries in a frame. */
  public static int bitsPerBurst(BurstGeometry burst) {
    return Qpsk.BITS_PER_SYMBOL * burst.symbols(SPREADING_FACTOR);
  }

  /** Overwrites the slot that starts at chip {@code at}. No two channels may share a code. */
  public void assemble(
      List<CodeChannel> channels, CellCodes codes, long frameCount, IqBuffer chips, int at) {
    if (channels.isEmpty()) {
      chips.clear(at, at + burst.slotChips());
      return;
    }
    modulate(channels, frameCount);
    // Spreading every code and adding them up is one product with the matrix of the codes.
    Hadamard.transform(rows);
    int symbols1 = burst.data1Chips() / SPREADING_FACTOR;
    int symbols2 = burst.data2Chips() / SPREADING_FACTOR;
    scramble(codes.scramblingCode(), 0, symbols1, chips, at);
    sumMidambles(channels, codes.midambles());
    midambleField.copyTo(0, chips, at + burst.midambleStart(), burst.midambleChips());
    scramble(codes.scramblingCode(), symbols1, symbols2, chips, at + burst.data2Start());
    chips.clear(at + burst.activeChips(), at + burst.slotChips());
  }

  private void modulate(List<CodeChannel> channels, long frameCount) {
    for (IqBuffer row : rows) {
      row.clear();
    }
    for (int i = 0; i < channels.size(); i++) {
      CodeChannel channel = channels.get(i);
      channel.payload().frame(frameCount, bitsPerBurst, bits);
      IqBuffer symbols = rows[Ovsf.hadamardRow(SPREADING_FACTOR, channel.code() - 1)];
      qpsk.map(bits, (float) Math.sqrt(channel.power()), channel.multiplierTurns(), symbols);
    }
  }

  /** TS 25.223 6.3: the scrambling code is as long as a symbol, and restarts with each. */
  private void scramble(IqBuffer code, int firstSymbol, int symbols, IqBuffer chips, int at) {
    for (int p = 0; p < SPREADING_FACTOR; p++) {
      IqBuffer spread = rows[p];
      float codeRe = code.re[p];
      float codeIm = code.im[p];
      for (int n = 0; n < symbols; n++) {
        float re = spread.re[firstSymbol + n];
        float im = spread.im[firstSymbol + n];
        chips.re[at + p + n * SPREADING_FACTOR] = re * codeRe - im * codeIm;
        chips.im[at + p + n * SPREADING_FACTOR] = re * codeIm + im * codeRe;
      }
    }
  }

  /**
   * A midamble is sent once, with the power of all the codes tied to it. That is the rule of the
   * 7.68 Mcps option; that TS 25.221 5.7 says the same is unconfirmed.
   */
  private void sumMidambles(List<CodeChannel> channels, List<IqBuffer> midambles) {
    Arrays.fill(midamblePowers, 0);
    for (int i = 0; i < channels.size(); i++) {
      midamblePowers[channels.get(i).midamble() - 1] += channels.get(i).power();
    }
    midambleField.clear();
    for (int k = 0; k < midamblePowers.length; k++) {
      if (midamblePowers[k] > 0) {
        float amplitude = (float) Math.sqrt(midamblePowers[k]);
        addScaled(midambles.get(k).re, amplitude, midambleField.re);
        addScaled(midambles.get(k).im, amplitude, midambleField.im);
      }
    }
  }

  private static void addScaled(float[] x, float gain, float[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += gain * x[i];
    }
  }
}
