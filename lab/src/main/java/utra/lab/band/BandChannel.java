package utra.lab.band;

import java.util.List;
import utra.core.air.Bands;
import utra.core.air.Bands.RfChannel;

/** A carrier, by its band's name and its number there. */
public record BandChannel(String band, int uarfcn, double frequencyHz) {
  static List<BandChannel> of(List<RfChannel> channels) {
    return channels.stream()
        .map(one -> new BandChannel(one.band().name(), one.uarfcn(), one.frequencyHz()))
        .toList();
  }

  /** Such as "2140 MHz". */
  public String megahertz() {
    return Bands.megahertz(frequencyHz);
  }
}
