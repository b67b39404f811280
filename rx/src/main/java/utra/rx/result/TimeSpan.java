package utra.rx.result;

/** A part of the input, in seconds from its first sample. */
public interface TimeSpan {
  double startSeconds();

  double endSeconds();
}
