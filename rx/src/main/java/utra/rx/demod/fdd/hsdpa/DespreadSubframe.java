package utra.rx.demod.fdd.hsdpa;

import java.util.List;
import utra.core.code.Ovsf;
import utra.core.hsdpa.Subframe;
import utra.dsp.kernel.IqBuffer;

/** One subframe of all codes of a spreading factor, as each antenna sent them. */
public final class DespreadSubframe {
  /** The equaliser's response holds for so long, and no pair of STTD reaches beyond. */
  static final int RUN_CHIPS = 256;

  static final int RUNS = Subframe.CHIPS / RUN_CHIPS;

  private final int spreadingFactor;
  private final int symbols;
  private final Antenna[] antennas;

  /**
   * @param rows for each row of the Hadamard matrix in turn, the sums of its symbols' chips
   * @param gains in each run, what is left of a symbol
   * @param noises in each run, on one axis
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Antenna(IqBuffer rows, double[] gains, double[] noises) {}

  DespreadSubframe(int spreadingFactor, Antenna[] antennas) {
    this.spreadingFactor = spreadingFactor;
    symbols = Subframe.CHIPS / spreadingFactor;
    this.antennas = antennas;
  }

  /** How a channel of this cell may have been sent, the likelier first. */
  public List<Diversity> diversities() {
    return Diversity.possibleWith(antennas.length);
  }

  /** Of so many codes in a row. */
  public SubframeSymbols symbols(int firstCode, int codes, Diversity diversity) {
    Antenna first = antennas[0];
    float[] values = new float[2 * symbols * codes];
    double[] gains = first.gains.clone();
    double[] noises = first.noises.clone();
    boolean both = diversity == Diversity.STTD && antennas.length == 2;
    for (int i = 0; i < codes; i++) {
      int from = symbols * Ovsf.hadamardRow(spreadingFactor, firstCode + i);
      interleave(first.rows, from, values, 2 * symbols * i);
      if (both) {
        addSecondAntenna(antennas[1].rows, from, values, 2 * symbols * i);
      }
    }
    for (int run = 0; both && run < RUNS; run++) {
      gains[run] += antennas[1].gains[run];
      noises[run] += antennas[1].noises[run];
    }
    return new SubframeSymbols(codes, values, gains, noises);
  }

  private void interleave(IqBuffer rows, int from, float[] out, int at) {
    float scale = 1f / spreadingFactor;
    for (int i = 0; i < symbols; i++) {
      out[at + 2 * i] = scale * rows.re[from + i];
      out[at + 2 * i + 1] = scale * rows.im[from + i];
    }
  }

  /** For the symbols s1 and s2, antenna 2 sends -conj s2 and conj s1 (TS 25.211 5.3.1.1.1). */
  private void addSecondAntenna(IqBuffer rows, int from, float[] out, int at) {
    float scale = 1f / spreadingFactor;
    for (int i = 0; i < symbols; i += 2) {
      out[at + 2 * i] += scale * rows.re[from + i + 1];
      out[at + 2 * i + 1] -= scale * rows.im[from + i + 1];
      out[at + 2 * i + 2] -= scale * rows.re[from + i];
      out[at + 2 * i + 3] += scale * rows.im[from + i];
    }
  }
}
