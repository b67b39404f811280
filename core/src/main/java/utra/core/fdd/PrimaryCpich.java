package utra.core.fdd;

/** The P-CPICH (TS 25.211 5.3.3.1.1), which every cell implies. */
record PrimaryCpich(Basics basics) implements DownlinkChannel {

  @Override
  public Kind kind() {
    return Kind.P_CPICH;
  }

  @Override
  public FddSlotFormat format() {
    return FddSlotFormat.PLAIN;
  }

  @Override
  public int code() {
    return 0;
  }

  @Override
  public Sttd secondAntenna() {
    return Sttd.ofCpich();
  }
}
