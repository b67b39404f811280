package utra.core.data;

/** Where something that was sent lies in its cell's signal. */
public interface Sent {
  String cell();

  /** The count of the frame in which it starts. It runs on from the first SFN, and never wraps. */
  long frame();
}
