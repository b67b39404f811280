package utra.rx.result;

/** One path of a channel estimate, relative to the strongest. */
public interface ChannelPath {
  double delayChips();

  double powerDb();
}
