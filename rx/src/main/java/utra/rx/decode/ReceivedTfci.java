package utra.rx.decode;

import java.util.OptionalInt;

/**
 * The combination that a frame was received with.
 *
 * @param nearest the likeliest of all the words of the code, in use or not
 * @param confidence by how much the value beats its nearest rival; 0 or more
 * @param doubted of a frame that seems empty but may not be: the combination that its soft bits
 *     have
 */
public record ReceivedTfci(
    int value, Basis basis, int nearest, float confidence, OptionalInt doubted) {
  ReceivedTfci(int value, Basis basis, int nearest, float confidence) {
    this(value, basis, nearest, confidence, OptionalInt.empty());
  }

  /** How the value was come by. */
  public enum Basis {
    /** It is the likeliest word in use. */
    LISTED,
    /** It is beyond doubt a word that is not in use. */
    UNLISTED,
    /** No word was sent, as in a TDD frame with no burst. */
    INFERRED
  }

  public static ReceivedTfci inferred(int value, float confidence) {
    return new ReceivedTfci(value, Basis.INFERRED, value, confidence);
  }

  public ReceivedTfci orPerhaps(int other) {
    return new ReceivedTfci(value, basis, nearest, confidence, OptionalInt.of(other));
  }

  public boolean isUnlisted() {
    return basis == Basis.UNLISTED;
  }

  public boolean wasSent() {
    return basis != Basis.INFERRED;
  }
}
