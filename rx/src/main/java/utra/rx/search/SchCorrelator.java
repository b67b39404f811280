package utra.rx.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import utra.core.code.SyncCodes;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CellClock;
import utra.rx.channel.ComplexGain;
import utra.rx.front.Window;

/**
 * Correlates SCH bursts with the PSC and all 16 SSCs. Their inner sequences differ only in the sign
 * of the second half, and the SSCs' outer ones are Hadamard rows, so one pass serves all. Noise
 * gives every result a mean power of 1.
 *
 * <p>It takes one burst of each of many clocks at a time. A result is a row with a value for each
 * clock, so all that follows is work for {@link Rows}. With z an advance of one chip, the inner
 * sequence's halves are (1 + z) and (1 - z) times (1 + z^2 + z^4 - z^6). Bursts that are close in
 * time and carrier share one pass of that last factor over their samples.
 */
public final class SchCorrelator {
  /** So many make a row worth its call, and a slot's rows still fit in the cache. */
  public static final int MOST_CLOCKS = 332;

  /** Three tunings share a pass. The outer two lose 0.003 dB, as they rotate in a half block. */
  private static final double SHARED_HZ = 22_500;

  /** Under a slot, so that each of one cell's bursts starts its pass, with the carrier at 0. */
  private static final int SHARED_SAMPLES = 4096;

  private static final int BLOCKS = 16;
  private static final int HALF_BLOCK_CHIPS = 8;
  private static final int Z = Window.SAMPLES_PER_CHIP;
  private static final int BURST_SAMPLES = Z * SyncCodes.LENGTH_CHIPS;
  private static final int OUTSIDE = -1;
  private static final float[] PSC_OUTER = SyncCodes.pscOuter();
  private static final float[] SSC_OUTER = SyncCodes.sscOuter(0);
  private static final IqBuffer NO_ROTATION = rotation(0);

  private final Downmixer mixer = new Downmixer(SHARED_SAMPLES + BURST_SAMPLES + 6 * Z);
  private final IqBuffer shared = Buffers.JOB.iq(SHARED_SAMPLES + BURST_SAMPLES);
  private final Map<Double, IqBuffer> rotations = new HashMap<>();
  private final IqBuffer psc = new IqBuffer(MOST_CLOCKS);
  private final IqBuffer[] ssc = new IqBuffer[SyncCodes.SSC_COUNT];
  private final float[] scales = new float[MOST_CLOCKS];
  private final Train[] trains = new Train[MOST_CLOCKS];

  /** Where each clock's burst starts among the samples, in the period at hand. */
  private final int[] starts = new int[MOST_CLOCKS];

  /** Neighbouring clocks mostly have the same. */
  private double latestLeftHz = Double.NaN;

  private IqBuffer latestRotation = NO_ROTATION;

  /** The bursts of some clocks, which have one at chip 0 and in every period before and after. */
  public final class Trains {
    private final FilteredWindow filtered;
    private final int periodChips;
    private final List<CellClock> clocks;

    private long firstPeriod = Long.MAX_VALUE;
    private long lastPeriod = Long.MIN_VALUE;

    private Trains(FilteredWindow filtered, List<CellClock> clocks, int periodChips) {
      this.filtered = filtered;
      this.periodChips = periodChips;
      this.clocks = clocks;
      for (int i = 0; i < clocks.size(); i++) {
        fill(trains[i], clocks.get(i));
        firstPeriod = Math.min(firstPeriod, trains[i].firstPeriod);
        lastPeriod = Math.max(lastPeriod, trains[i].lastPeriod);
      }
    }

    /** The first in which any clock has its burst inside the window. */
    public long firstPeriod() {
      return firstPeriod;
    }

    public long lastPeriod() {
      return lastPeriod;
    }

    /** Fills the correlator's rows. A burst that is not inside the window gives zeros. */
    public void correlate(long period) {
      for (int i = 0; i < clocks.size(); i++) {
        starts[i] = start(trains[i], clocks.get(i), period);
        scales[i] = 0;
      }
      for (int next = 0; next < clocks.size(); ) {
        next = starts[next] == OUTSIDE ? next + 1 : despreadFrom(next);
      }
      scale(psc, clocks.size());
      for (IqBuffer block : ssc) {
        scale(block, clocks.size());
      }
      hadamard(clocks.size());
    }

    private int start(Train train, CellClock clock, long period) {
      if (period < train.firstPeriod || period > train.lastPeriod) {
        return OUTSIDE;
      }
      double chip = period * periodChips + (SyncCodes.LENGTH_CHIPS - 1) / 2.0;
      double middle = filtered.window().indexOf(clock.positionOf(chip));
      return (int) Math.round(middle) - FilteredWindow.SCH_SAMPLES / 2;
    }

    /** Takes as many clocks as can share a pass, and returns the next. */
    private int despreadFrom(int first) {
      double sharedHz = trains[first].sharedHz;
      int from = starts[first];
      int to = from;
      int end = first + 1;
      while (end < clocks.size()
          && starts[end] != OUTSIDE
          && trains[end].sharedHz == sharedHz
          && Math.max(to, starts[end]) - Math.min(from, starts[end]) < SHARED_SAMPLES) {
        from = Math.min(from, starts[end]);
        to = Math.max(to, starts[end++]);
      }
      share(filtered, sharedHz, from, to - from + BURST_SAMPLES);
      for (int i = first; i < end; i++) {
        float energy = despread(starts[i] - from, trains[i].rotation, i);
        scales[i] = (float) (1 / Math.sqrt(energy + filtered.leastNoise()));
      }
      return end;
    }

    private void fill(Train train, CellClock clock) {
      train.sharedHz = sharedHz(filtered, clock);
      double leftHz = clock.offsetHz() - filtered.centreHz() - train.sharedHz;
      if (leftHz != latestLeftHz) {
        latestLeftHz = leftHz;
        latestRotation = rotations.computeIfAbsent(leftHz, hz -> rotation(hz / clock.chipRateHz()));
      }
      train.rotation = latestRotation;
      train.firstPeriod = clock.firstPeriod(filtered.window(), 0, periodChips);
      train.lastPeriod =
          clock.lastPeriod(filtered.window(), 0, SyncCodes.LENGTH_CHIPS, periodChips);
    }
  }

  /** One clock's bursts. The correlator keeps these, and fills them anew for each list. */
  private static final class Train {
    double sharedHz;

    /** It undoes, for each half block, the carrier that the shared pass has left. */
    IqBuffer rotation = NO_ROTATION;

    long firstPeriod;
    long lastPeriod;
  }

  public SchCorrelator() {
    Arrays.setAll(trains, any -> new Train());
    for (int code = 0; code < ssc.length; code++) {
      ssc[code] = Buffers.JOB.iq(MOST_CLOCKS);
    }
  }

  /** The clocks in lists for {@link #trains}, with those that can share a pass side by side. */
  public static List<List<CellClock>> batches(FilteredWindow filtered, List<CellClock> clocks) {
    List<CellClock> sorted = new ArrayList<>(clocks);
    sorted.sort(
        (one, other) -> {
          int byCarrier = Double.compare(sharedHz(filtered, one), sharedHz(filtered, other));
          return byCarrier != 0 ? byCarrier : Double.compare(one.origin(), other.origin());
        });
    List<List<CellClock>> batches = new ArrayList<>();
    for (int from = 0; from < sorted.size(); from += MOST_CLOCKS) {
      batches.add(sorted.subList(from, Math.min(from + MOST_CLOCKS, sorted.size())));
    }
    return batches;
  }

  /** Of up to {@link #MOST_CLOCKS}, and good until the next call. */
  public Trains trains(FilteredWindow filtered, List<CellClock> clocks, int periodChips) {
    return new Trains(filtered, clocks, periodChips);
  }

  /** The caller may change a row, as the next period fills it anew. */
  public IqBuffer psc() {
    return psc;
  }

  public IqBuffer ssc(int code) {
    return ssc[code];
  }

  private static IqBuffer rotation(double cyclesPerChip) {
    IqBuffer rotation = new IqBuffer(2 * BLOCKS);
    ComplexGain.fillWithTone(-HALF_BLOCK_CHIPS * cyclesPerChip, rotation);
    return rotation;
  }

  private static double sharedHz(FilteredWindow filtered, CellClock clock) {
    return SHARED_HZ * Math.round((clock.offsetHz() - filtered.centreHz()) / SHARED_HZ);
  }

  private void share(FilteredWindow filtered, double sharedHz, int from, int count) {
    IqBuffer mixed = mixer.mix(filtered, sharedHz, from, count + 6 * Z);
    Kernels kernels = filtered.window().kernels();
    kernels.golaySum(mixed.re, 0, 2 * Z, 4 * Z, 6 * Z, shared.re, 0, count);
    kernels.golaySum(mixed.im, 0, 2 * Z, 4 * Z, 6 * Z, shared.im, 0, count);
  }

  /** Returns the energy of the half blocks, which is the noise power of a whole correlation. */
  private float despread(int start, IqBuffer rotation, int clock) {
    float[] sharedRe = shared.re;
    float[] sharedIm = shared.im;
    float energy = 0;
    float pscRe = 0;
    float pscIm = 0;
    for (int block = 0; block < BLOCKS; block++) {
      int at = start + 2 * HALF_BLOCK_CHIPS * Z * block;
      float re = sharedRe[at] + sharedRe[at + Z];
      float im = sharedIm[at] + sharedIm[at + Z];
      float frontRe = re * rotation.re[2 * block] - im * rotation.im[2 * block];
      float frontIm = re * rotation.im[2 * block] + im * rotation.re[2 * block];
      at += HALF_BLOCK_CHIPS * Z;
      re = sharedRe[at] - sharedRe[at + Z];
      im = sharedIm[at] - sharedIm[at + Z];
      float backRe = re * rotation.re[2 * block + 1] - im * rotation.im[2 * block + 1];
      float backIm = re * rotation.im[2 * block + 1] + im * rotation.re[2 * block + 1];
      pscRe += PSC_OUTER[block] * (frontRe + backRe);
      pscIm += PSC_OUTER[block] * (frontIm + backIm);
      ssc[block].re[clock] = SSC_OUTER[block] * (frontRe - backRe);
      ssc[block].im[clock] = SSC_OUTER[block] * (frontIm - backIm);
      energy += frontRe * frontRe + frontIm * frontIm + backRe * backRe + backIm * backIm;
    }
    psc.re[clock] = pscRe;
    psc.im[clock] = pscIm;
    return energy;
  }

  private void scale(IqBuffer row, int clocks) {
    Rows.multiply(row.re, scales, clocks);
    Rows.multiply(row.im, scales, clocks);
  }

  private void hadamard(int clocks) {
    for (int span = 1; span < BLOCKS; span *= 2) {
      for (int i = 0; i < BLOCKS; i++) {
        if ((i & span) == 0) {
          Rows.butterfly(ssc[i].re, ssc[i | span].re, clocks);
          Rows.butterfly(ssc[i].im, ssc[i | span].im, clocks);
        }
      }
    }
  }
}
