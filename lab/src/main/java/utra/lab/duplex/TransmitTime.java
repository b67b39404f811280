package utra.lab.duplex;

import java.util.Optional;

/**
 * Where the transmitter was when a sample was received.
 *
 * @param frames since the start of the first frame sent, and negative before it
 * @param firstSfn the SFN of that frame
 * @param doubt empty if the radio's own clock gave the time, to the sample. Otherwise it says why
 *     not, and the time is the computer's estimate, which may be out by the radios' buffers
 */
public record TransmitTime(double frames, int firstSfn, Optional<String> doubt) {
  public boolean isExact() {
    return doubt.isEmpty();
  }

  /** The frames since an SFN of 0, not wrapped. */
  public double frameCount() {
    return firstSfn + frames;
  }
}
