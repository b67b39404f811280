package utra.rx.track;

import java.util.List;
import java.util.Optional;
import utra.dsp.fft.Fft;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.rx.cell.Signature;
import utra.rx.cell.Signature.Mark;
import utra.rx.cell.Signature.Part;
import utra.rx.channel.CellClock;

/** Looks for a cell's signature at every half chip of its period. */
final class TimingScan {
  private static final int LEAST_SPAN_CHIPS = 16_384;

  /** Nearer than this, a timing is the one that the cell has left. */
  private static final int OWN_HALVES = 3;

  private final MarkSounder sounder;
  private final Signature signature;
  private final Presence known;

  /** {@code known} tells how strong each part should be. */
  TimingScan(MarkSounder sounder, Presence known) {
    this.sounder = sounder;
    this.known = known;
    signature = sounder.signature;
  }

  /** So many hold a whole mark at any timing. */
  int spanChips() {
    int between = signature.periodChips() / signature.marks().size();
    return Integer.highestOneBit(Math.max(LEAST_SPAN_CHIPS, 2 * between));
  }

  /** The likeliest other clock in a stretch of up to {@link #spanChips}; empty if it is silent. */
  Optional<CellClock> best(ClockSpan stretch) {
    CellClock clock = stretch.clock();
    long first = (long) Math.ceil(clock.chipAt(stretch.from()));
    int count = (int) Math.min(spanChips(), clock.chipAt(stretch.to()) - (double) first);
    if (count < signature.marks().get(0).parts().get(0).length()) {
      return Optional.empty();
    }
    Fft fft = new Fft(2 * Integer.highestOneBit(count - 1), sounder.window.kernels());
    List<Phase> phases =
        List.of(phase(clock, first, 0, count, fft), phase(clock, first, 1, count, fft));
    if (phases.get(0).energies[count] == 0) {
      return Optional.empty();
    }
    float[] merits = Buffers.STEP.floats(2 * signature.periodChips());
    byte[] terms = Buffers.STEP.bytes(merits.length);
    for (Mark mark : signature.marks()) {
      for (int index = 0; index < mark.parts().size(); index++) {
        add(mark, index, phases, fft, new Merits(merits, terms));
      }
    }
    for (int halves = 0; halves < merits.length; halves++) {
      merits[halves] /= Math.max(1, terms[halves]);
    }
    int best = OWN_HALVES;
    for (int halves = OWN_HALVES; halves <= merits.length - OWN_HALVES; halves++) {
      best = merits[halves] > merits[best] ? halves : best;
    }
    return Optional.of(clock.delayed(-Math.IEEEremainder(best / 2.0, signature.periodChips())));
  }

  /** The chips from {@code firstHalf} half chips on: their spectrum, and their running energy. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Phase(long firstHalf, IqBuffer spectrum, double[] energies) {}

  /** For each half chip by which the cell may come sooner: a sum, and how many parts are in it. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Merits(float[] sums, byte[] terms) {}

  private Phase phase(CellClock clock, long first, int half, int count, Fft fft) {
    IqBuffer chips = sounder.chips(clock, (double) first + half / 2.0, count);
    double[] energies = new double[count + 1];
    for (int i = 0; i < count; i++) {
      energies[i + 1] = energies[i] + chips.power(i);
    }
    IqBuffer spectrum = new IqBuffer(2 * Integer.highestOneBit(count - 1));
    chips.copyTo(0, spectrum, 0, count);
    fft.forward(spectrum);
    return new Phase(2 * first + half, spectrum, energies);
  }

  /**
   * A part's merit levels off above its usual score, and a sync burst counts twice. So another
   * slot's midamble, however strong, loses to a beacon with its sync burst.
   */
  private void add(Mark mark, int index, List<Phase> phases, Fft fft, Merits merits) {
    Part part = mark.parts().get(index);
    int halves = merits.sums.length;
    int size = phases.get(0).spectrum.length();
    IqBuffer matched = new IqBuffer(size);
    for (int i = 0; i < part.length(); i++) {
      matched.re[-i & (size - 1)] = part.chips().re[part.from() + i] / size;
      matched.im[-i & (size - 1)] = -part.chips().im[part.from() + i] / size;
    }
    fft.forward(matched);
    double power = sounder.energy(part.chips(), part.from(), part.length()) / part.length();
    double level = Math.max(Presence.LEAST_LEVEL, known.level(index));
    IqBuffer sums = new IqBuffer(size);
    for (Phase phase : phases) {
      sounder.window.kernels().multiply(phase.spectrum, 0, matched, 0, sums, 0, size);
      fft.inverse(sums);
      double[] energies = phase.energies;
      // In a silence, the transform's rounding errors are all that is left.
      double floor = 1e-6 * energies[energies.length - 1] * part.length() / energies.length;
      int lag = part.startChip() - mark.startChip();
      int sooner = Math.floorMod(2L * mark.startChip() - phase.firstHalf, halves);
      for (int rest = mark.endChip() - part.startChip(); lag + rest < energies.length; lag++) {
        double chance = power * Math.max(floor, energies[lag + part.length()] - energies[lag]);
        double score = sums.power(lag) / chance;
        merits.sums[sooner] += (float) ((1 + index) * (score - 1) / (score + level));
        merits.terms[sooner]++;
        sooner += sooner < 2 ? halves - 2 : -2;
      }
    }
  }
}
