package utra.core.fdd;

/**
 * A channel of indicators: SF 256 with no control fields, whose symbols STTD pairs across the slots
 * (TS 25.211 5.3.3.7, 5.3.3.10, 5.3.3.11 and 5.3.3.15).
 */
public sealed interface IndicatorChannel extends DownlinkChannel
    permits FddPich, FddMich, FddAich, FddCsich {
  @Override
  default FddSlotFormat format() {
    return FddSlotFormat.PLAIN;
  }

  @Override
  default Sttd secondAntenna() {
    return Sttd.acrossSlots(format());
  }
}
