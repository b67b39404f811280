package utra.rx.check.watch;

import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import utra.dsp.fft.Fft;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.FalseAlarm;
import utra.rx.front.Window;

/** Adds lags to a cell's fit, the strongest first, while what is left still holds its chips. */
final class EchoFinder {
  /** 128 chips to each side: 33 microseconds at 3.84 Mcps. */
  static final int REACH = 256;

  private static final int MOST_LAGS = 24;

  /** A lag that is only noise costs a little time, and no more. */
  private static final double FALSE_ALARM = 1e-2 / (2 * REACH);

  /** An echo at -45 dB hides no cell. */
  private static final double FAINTEST = 3e-5;

  /** One at -20 dB needs the lags beside its own. */
  private static final double STRONG = 1e-2;

  private final List<Probe> probes;
  private final int size;
  private final Kernels kernels;
  private final Fft fft;

  /** A snippet, and all cells' arrivals in it, out to {@link #REACH}. */
  record Probe(Snippet snippet, List<Arrival> arrivals) {}

  /** The probes are of one length, and there is one at least. */
  EchoFinder(List<Probe> probes) {
    this.probes = probes;
    size = 2 * Integer.highestOneBit(probes.get(0).snippet.length() + 2 * REACH);
    kernels = probes.get(0).snippet.window().kernels();
    fft = new Fft(size, kernels);
  }

  void extend(WatchedCell cell) {
    for (boolean grew = true; grew; ) {
      List<SnippetFit> fits =
          probes.stream().map(probe -> new SnippetFit(probe.snippet, probe.arrivals)).toList();
      grew = false;
      for (int antenna = 0; antenna < cell.plan.antennas(); antenna++) {
        grew |= addStrongest(cell, antenna, fits);
      }
    }
  }

  private boolean addStrongest(WatchedCell cell, int antenna, List<SnippetFit> fits) {
    double[] energies = new double[2 * REACH + 1];
    SortedSet<Integer> lags = new TreeSet<>();
    double noise = 0;
    double fitted = 0;
    int terms = 0;
    for (int i = 0; i < fits.size(); i++) {
      for (Arrival arrival : probes.get(i).arrivals) {
        if (arrival.cell().equals(cell) && arrival.antenna() == antenna) {
          SnippetFit fit = fits.get(i);
          double residuePower = fit.residuePower();
          addEnergies(fit.residue(), arrival, energies);
          lags = arrival.lags();
          noise += Window.SAMPLES_PER_CHIP * residuePower;
          fitted += fit.shareOf(cell, antenna, residuePower).power() * fit.residue().length();
          terms++;
        }
      }
    }
    int best = 0;
    for (int i = 1; i < energies.length; i++) {
      best = energies[i] > energies[best] ? i : best;
    }
    double least = Math.max(noise * FalseAlarm.threshold(terms, FALSE_ALARM), FAINTEST * fitted);
    if (!(energies[best] > least) || lags.size() >= MOST_LAGS) {
      return false;
    }
    int lag = REACH - best;
    boolean isStrong = energies[best] > STRONG * fitted && Math.abs(lag) < REACH;
    return isStrong ? lags.addAll(List.of(lag - 1, lag, lag + 1)) : lags.add(lag);
  }

  /** What each lag would explain of the residue, from the latest lag to the earliest. */
  private void addEnergies(IqBuffer residue, Arrival arrival, double[] energies) {
    int length = residue.length();
    IqBuffer sent = new IqBuffer(size);
    arrival.samples().copyTo(arrival.indexAt(REACH), sent, 0, length + 2 * REACH);
    float energy = sent.energy(REACH, length, kernels);
    // Reversed and conjugated, so that a convolution correlates.
    IqBuffer left = new IqBuffer(size);
    for (int i = 0; i < length; i++) {
      left.re[-i & (size - 1)] = residue.re[i];
      left.im[-i & (size - 1)] = -residue.im[i];
    }
    fft.forward(sent);
    fft.forward(left);
    kernels.multiply(sent, 0, left, 0, sent, 0, size);
    fft.inverse(sent);
    for (int i = 0; i < energies.length && energy > 0; i++) {
      energies[i] += sent.power(i) / ((double) size * size * energy);
    }
  }
}
