package utra.rx.decode;

import utra.rx.result.ErrorCount;

/** A running count of errors. */
public final class Tally {
  private long total;
  private long errors;

  private record Count(long total, long errors) implements ErrorCount {}

  public void add(boolean wrong) {
    total++;
    errors += wrong ? 1 : 0;
  }

  /** Returns whether any bit differs. */
  public boolean compare(byte[] sent, byte[] received, int bits) {
    long before = errors;
    for (int i = 0; i < bits; i++) {
      errors += sent[i] ^ received[i];
    }
    total += bits;
    return errors > before;
  }

  public long total() {
    return total;
  }

  public ErrorCount count() {
    return new Count(total, errors);
  }
}
