package utra.rx.search;

/** How far down the list of hypotheses a dwell goes. Each takes in those before it. */
public enum Scope {
  /** The carriers that held cells before. */
  KNOWN,
  /** Strong cells at the centre. */
  STRONG,
  /** Strong cells anywhere, and weak ones where they are likely. */
  LIKELY,
  ALL
}
