package utra.bench;

import utra.dsp.Decibels;
import utra.dsp.kernel.IqBuffer;

/**
 * A filter or a decoder for the peers to run, and the answer that they must agree with.
 *
 * @param name the job's name in the C program
 * @param taps a filter's impulse response
 * @param count how much of {@code ours} is filled
 * @param peerLag where {@code ours} starts in the output of a causal filter
 */
record PeerJob(String name, IqBuffer input, IqBuffer taps, IqBuffer ours, int count, int peerLag) {
  /** The power of the difference, against that of our output. */
  double differenceDb(IqBuffer theirs) {
    double difference = 0;
    double power = 0;
    for (int i = 0; i < Math.min(count, theirs.length() - peerLag); i++) {
      difference +=
          Math.pow(ours.re[i] - theirs.re[peerLag + i], 2)
              + Math.pow(ours.im[i] - theirs.im[peerLag + i], 2);
      power += ours.power(i);
    }
    return Decibels.ofPower(difference / power);
  }
}
