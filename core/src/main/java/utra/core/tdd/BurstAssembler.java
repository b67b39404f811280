package utra.core.tdd;

import static utra.core.tdd.Qpsk.BITS_PER_SYMBOL;

import java.util.Arrays;
import java.util.List;
import utra.core.air.CellPowers;
import utra.core.code.Hadamard;
import utra.core.code.Ovsf;
import utra.dsp.kernel.IqBuffer;

/**
 * Makes the sum of the bursts that one antenna sends in a time slot. It allocates nothing, and is
 * for one thread.
 */
public final class BurstAssembler {
  /** The highest one, and the length of the scrambling code. */
  public static final int SPREADING_FACTOR = 16;

  static final int MAX_CONTROL_BITS = SlotFormat.MAX_TFCI_BITS + SlotFormat.MAX_COMMAND_BITS;

  private final BurstGeometry geometry;
  private final List<ChannelBits> channels;
  private final int antenna;

  /** A column for each symbol. A row is a code before spreading, and a chip position after it. */
  private final IqBuffer[] rows = new IqBuffer[SPREADING_FACTOR];

  private final IqBuffer constellation = new IqBuffer(8);
  private Modulation modulation = Modulation.QPSK;
  private CellPowers powers = CellPowers.AS_PLANNED;
  private final byte[] sttdBits;

  private final MidambleField midambles;

  /**
   * @param geometry a burst may have a shorter second data field than this
   * @param channels in the order that {@link PlannedBurst#channel} counts
   */
  public BurstAssembler(BurstGeometry geometry, List<ChannelBits> channels, int antenna) {
    this.geometry = geometry;
    this.channels = channels;
    this.antenna = antenna;
    Arrays.setAll(rows, row -> new IqBuffer(geometry.symbols(SPREADING_FACTOR)));
    sttdBits = new byte[BITS_PER_SYMBOL * geometry.symbols(SPREADING_FACTOR)];
    midambles = new MidambleField(geometry, antenna);
  }

  /** For the slots from now on. */
  void setPowers(CellPowers powers) {
    this.powers = powers;
  }

  /** Overwrites the slot that starts at chip {@code at}, with every power times {@code gain}. */
  public void assemble(
      List<PlannedBurst> bursts,
      CellCodes codes,
      long frameCount,
      double gain,
      IqBuffer chips,
      int at) {
    if (bursts.isEmpty()) {
      chips.clear(at, at + geometry.slotChips());
      return;
    }
    for (IqBuffer row : rows) {
      row.clear();
    }
    // Spreading all SF 16 codes and adding them up is one product with the matrix of the codes.
    modulate(bursts, frameCount, gain, true);
    Hadamard.transform(rows);
    modulate(bursts, frameCount, gain, false);
    int symbols1 = geometry.data1Chips() / SPREADING_FACTOR;
    int symbols2 = geometry.data2Chips() / SPREADING_FACTOR;
    scramble(codes.scramblingCode(), 0, symbols1, chips, at);
    midambles
        .of(bursts, codes, frameCount, gain, powers)
        .copyTo(0, chips, at + geometry.midambleStart(), geometry.midambleChips());
    scramble(codes.scramblingCode(), symbols1, symbols2, chips, at + geometry.data2Start());
    chips.clear(at + geometry.activeChips(), at + geometry.slotChips());
  }

  /** A chip of the code that is this row of a Hadamard matrix, repeated without end. */
  static int chipSign(int row, int chip) {
    return 1 - 2 * (Integer.bitCount(row & chip) & 1);
  }

  /** Adds either the fields that are at SF 16, or all the others. */
  private void modulate(List<PlannedBurst> bursts, long frameCount, double gain, boolean sf16) {
    for (int i = 0; i < bursts.size(); i++) {
      PlannedBurst burst = bursts.get(i);
      SlotFormat format = burst.format();
      double share = burst.share(antenna);
      if (share == 0) {
        continue;
      }
      double power = gain * burst.power(frameCount, powers) * share;
      modulation = format.modulation();
      if ((format.sf() == SPREADING_FACTOR) == sf16) {
        byte[] bits = data(burst, frameCount);
        int data1 = format.data1Bits();
        setConstellation(power, burst.multiplierTurns(), burst.radians(antenna));
        add(bits, 0, data1, format.sf(), burst.code(), 0);
        add(bits, data1, format.dataBits(), format.sf(), burst.code(), format.data2StartChip());
      }
      if (format.controlBits() > 0 && (format.controlSf() == SPREADING_FACTOR) == sf16) {
        byte[] bits = channels.get(burst.channel()).control(frameCount, format);
        setConstellation(power, burst.controlTurns(), burst.radians(antenna));
        add(
            bits,
            0,
            format.controlBits(),
            format.controlSf(),
            burst.controlCode(),
            format.controlStartChip());
      }
    }
  }

  private byte[] data(PlannedBurst burst, long frameCount) {
    byte[] bits = channels.get(burst.channel()).data(frameCount, burst.physicalChannel());
    if (burst.blockSttd() && antenna == 1) {
      BlockSttd.encode(bits, burst.format().data1Bits(), sttdBits);
      return sttdBits;
    }
    return bits;
  }

  private void setConstellation(double power, int quarterTurns, double radians) {
    float amplitude = (float) Math.sqrt(power);
    for (int symbol = 0; symbol < 1 << modulation.bitsPerSymbol(); symbol++) {
      constellation.re[symbol] = amplitude * modulation.re(symbol, quarterTurns);
      constellation.im[symbol] = amplitude * modulation.im(symbol, quarterTurns);
    }
    if (radians != 0) {
      rotate(constellation, radians);
    }
  }

  private static void rotate(IqBuffer points, double radians) {
    double cos = Math.cos(radians);
    double sin = Math.sin(radians);
    for (int i = 0; i < points.length(); i++) {
      float re = points.re[i];
      points.re[i] = (float) (re * cos - points.im[i] * sin);
      points.im[i] = (float) (re * sin + points.im[i] * cos);
    }
  }

  /** The bits of one symbol, read as a number. */
  static int symbol(byte[] bits, int at, int width) {
    int pair = 2 * bits[at] + bits[at + 1];
    return width == BITS_PER_SYMBOL ? pair : 2 * pair + bits[at + 2];
  }

  private void add(byte[] bits, int from, int to, int sf, int code, int firstChip) {
    int row = Ovsf.hadamardRow(sf, code - 1);
    if (sf == SPREADING_FACTOR) {
      addSymbols(bits, from, to, rows[row], firstChip / SPREADING_FACTOR);
      return;
    }
    int chip = firstChip;
    int width = modulation.bitsPerSymbol();
    for (int bit = from; bit < to; bit += width) {
      int point = symbol(bits, bit, width);
      for (int end = chip + sf; chip < end; chip++) {
        IqBuffer position = rows[chip % SPREADING_FACTOR];
        position.re[chip / SPREADING_FACTOR] += chipSign(row, chip) * constellation.re[point];
        position.im[chip / SPREADING_FACTOR] += chipSign(row, chip) * constellation.im[point];
      }
    }
  }

  /** No two bursts of one antenna share a code, so the row is still empty here. */
  private void addSymbols(byte[] bits, int from, int to, IqBuffer row, int firstSymbol) {
    float[] re = constellation.re;
    float[] im = constellation.im;
    int width = modulation.bitsPerSymbol();
    int symbols = (to - from) / width;
    if (width == BITS_PER_SYMBOL) {
      addQpsk(bits, from, to, row.re, row.im, firstSymbol);
      return;
    }
    for (int n = 0; n < symbols; n++) {
      int point = symbol(bits, from + width * n, width);
      row.re[firstSymbol + n] = re[point];
      row.im[firstSymbol + n] = im[point];
    }
  }

  /** A loop of its own, since a fixed stride makes it faster. */
  private void addQpsk(byte[] bits, int from, int to, float[] rowRe, float[] rowIm, int at) {
    float[] re = constellation.re;
    float[] im = constellation.im;
    for (int bit = from, n = at; bit < to - 1; bit += BITS_PER_SYMBOL, n++) {
      int point = symbol(bits, bit, BITS_PER_SYMBOL);
      rowRe[n] = re[point];
      rowIm[n] = im[point];
    }
  }

  /** TS 25.223 6.3: the scrambling code is 16 chips long, and starts with each data field. */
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
}
