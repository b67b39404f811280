package utra.rx.front;

import utra.core.SampleFormat;

/**
 * What a {@link DecimatingReader} hands over at one moment: the input's last 100 ms, and its level.
 */
public final class InputSnapshot {
  final InputHistory history;
  private final InputLevel level = new InputLevel();
  private double seconds;
  private boolean ended;

  InputSnapshot(double rateHz, SampleFormat format) {
    history = new InputHistory(rateHz, format);
  }

  /** From the start of the input. */
  public double seconds() {
    return seconds;
  }

  public InputLevel level() {
    return level;
  }

  public boolean endsInput() {
    return ended;
  }

  /** False if the input was closed just after a skip. Its samples must then not be used. */
  public boolean isWhole() {
    return history.isWhole();
  }

  void add(SampleBlock block) {
    history.add(block);
    level.add(block);
    seconds = (double) history.received() / history.rateHz();
    ended = block.last;
  }

  /** Passes over a whole block. */
  void skip() {
    history.skip();
    level.skip(FrontEnd.MAX_BLOCK_SAMPLES);
    seconds = (double) history.received() / history.rateHz();
  }

  /** The other may be this one. */
  void copyFrom(InputSnapshot other, double atSeconds) {
    if (!equals(other)) {
      history.copyFrom(other.history);
      level.copyFrom(other.level);
    }
    seconds = atSeconds;
  }
}
