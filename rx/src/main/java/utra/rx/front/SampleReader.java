package utra.rx.front;

import utra.dsp.kernel.IqBuffer;

/** Samples that can be read in any order. */
@FunctionalInterface
interface SampleReader {
  /** Fills {@code out} from sample {@code first} on. What is not held reads as zero. */
  void read(long first, IqBuffer out);

  /** For a buffer that begins with sample {@code start}. */
  static SampleReader of(IqBuffer samples, long start) {
    return (first, out) -> {
      long from = Math.max(first, start);
      long count = Math.min(first + out.length(), start + samples.length()) - from;
      if (count < out.length()) {
        out.clear();
      }
      if (count > 0) {
        samples.copyTo((int) (from - start), out, (int) (from - first), (int) count);
      }
    };
  }
}
