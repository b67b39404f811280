package utra.core.traffic;

/** Says what each CCTrCH carries in one run of a transmitter. */
public interface TrafficSource {
  /** What the description gives. */
  TrafficSource DESCRIBED = Cctrch::traffic;

  Traffic of(Cctrch cctrch);
}
