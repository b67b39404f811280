package utra.core.air;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import utra.core.air.BandPlan.Numbering;
import utra.core.air.Bands.Band;

/**
 * The uplinks of the bands. In FDD each downlink channel has one, a duplex distance away and with a
 * numbering of its own (TS 25.101 5.3 and 5.4). In TDD it is the same channel.
 */
final class UplinkBandPlan {
  /**
   * @param duplexMhz how far the downlink lies above the uplink
   * @param offsetsMhz of the general channels, then of any additional ones, which is unconfirmed
   */
  private record Pairing(int duplexMhz, List<Double> offsetsMhz) {}

  private static final Map<String, Pairing> PAIRINGS =
      Map.ofEntries(
          paired("1", 190, 0.0),
          paired("2", 80, 0.0, 1850.1),
          paired("3", 95, 1525.0),
          paired("4", 400, 1450.0, 1380.1),
          paired("5", 45, 0.0, 670.1),
          paired("6", 45, 0.0, 670.1),
          paired("7", 120, 2100.0, 2030.1),
          paired("8", 45, 340.0),
          paired("9", 95, 0.0),
          paired("10", 400, 1135.0, 1075.1),
          paired("11", 48, 733.0),
          paired("12", 30, -22.0, -39.9),
          paired("13", -31, 21.0, 11.1),
          paired("14", -30, 12.0, 2.1),
          paired("19", 45, 770.0, 755.1),
          paired("20", -41, -23.0),
          paired("21", 48, 1358.0),
          paired("22", 100, 2525.0),
          paired("25", 80, 875.0, 639.1),
          paired("26", 45, -291.0, -325.9));

  /** A band that is only an uplink's names a frequency before a TDD band does. */
  static final List<Numbering> ALL =
      Stream.concat(
              BandPlan.ALL.stream()
                  .filter(each -> duplexHz(each.band()) != 0)
                  .map(UplinkBandPlan::uplinkOf),
              BandPlan.ALL.stream().filter(each -> duplexHz(each.band()) == 0))
          .toList();

  private UplinkBandPlan() {}

  static double duplexHz(Band band) {
    Pairing pairing = PAIRINGS.get(band.name());
    return pairing == null ? 0 : pairing.duplexMhz() * 1e6;
  }

  private static Numbering uplinkOf(Numbering downlink) {
    Band band = downlink.band();
    double duplexHz = duplexHz(band);
    List<Double> offsetsMhz = Objects.requireNonNull(PAIRINGS.get(band.name())).offsetsMhz();
    double offsetHz = Math.rint(offsetsMhz.get(downlink.isAdditional() ? 1 : 0) * 1e6);
    int shift = (int) Math.round((downlink.offsetHz() - duplexHz - offsetHz) / BandPlan.RASTER_HZ);
    return new Numbering(
        new Band(
            band.modeId(),
            band.name(),
            band.lowHz() - duplexHz,
            band.highHz() - duplexHz,
            band.standard(),
            LinkDirection.UPLINK),
        offsetHz,
        downlink.uarfcns().stream().map(uarfcn -> uarfcn + shift).toList(),
        downlink.confirmed());
  }

  private static Map.Entry<String, Pairing> paired(
      String band, int duplexMhz, Double... offsetsMhz) {
    return Map.entry(band, new Pairing(duplexMhz, List.of(offsetsMhz)));
  }
}
