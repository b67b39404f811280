package utra.core.fdd;

/**
 * An S-CPICH (TS 25.211 5.3.3.1.2).
 *
 * @param phaseDegrees turns it and all that refers to it, as a beam would
 */
public record SecondaryCpich(Basics basics, int code, double phaseDegrees)
    implements DownlinkChannel {

  @Override
  public Kind kind() {
    return Kind.S_CPICH;
  }

  @Override
  public FddSlotFormat format() {
    return FddSlotFormat.PLAIN;
  }

  @Override
  public Sttd secondAntenna() {
    return Sttd.ofCpich();
  }

  @Override
  public void check() {
    FddChannelRules.downlink(this);
    if (offsetChips() != 0) {
      throw basics.refusal(
          "is an S-CPICH, which has the P-CCPCH's timing", "TS 25.211 7.1", "remove its offset");
    }
  }
}
