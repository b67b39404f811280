package utra.core.air;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import utra.core.air.Bands.Band;
import utra.core.air.Bands.RfChannel;

/** The downlink bands of TS 25.101 and TS 25.102, where UARFCN = 5 (F - offset), F in MHz. */
final class BandPlan {
  /** Where several bands have a frequency, the first one names it. */
  static final List<Numbering> ALL = all();

  static final double RASTER_HZ = 200e3;

  private BandPlan() {}

  /** A band's general channels, or its additional ones, which lie 100 kHz off the raster. */
  record Numbering(Band band, double offsetHz, List<Integer> uarfcns, boolean confirmed) {
    boolean isAdditional() {
      return offsetHz % RASTER_HZ != 0;
    }

    RfChannel channel(int uarfcn) {
      return new RfChannel(band, uarfcn, offsetHz + uarfcn * RASTER_HZ, 0, confirmed);
    }
  }

  private static List<Numbering> all() {
    List<Numbering> plan = new ArrayList<>();
    addTdd384(plan);
    addFdd(plan);
    addTdd128(plan);
    // The standard has these for 1.28 Mcps alone. Their carriers keep 2.4 MHz inside the edges.
    plan.add(numbering(new Band("tdd384", "e", 2302.4e6, 2397.6e6, false), 0, false));
    plan.add(numbering(new Band("tdd384", "f", 1882.4e6, 1917.6e6, false), 0, false));
    return List.copyOf(plan);
  }

  /** From a copy of the table of TS 25.102 5.4.4. Unconfirmed: the additional channels' offset. */
  private static void addTdd384(List<Numbering> plan) {
    plan.add(general("tdd384", "a", 0, 9512, 9588, true));
    plan.add(general("tdd384", "a", 0, 10062, 10113, true));
    plan.add(general("tdd384", "b", 0, 9262, 9538, true));
    plan.add(general("tdd384", "b", 0, 9662, 9938, true));
    plan.add(general("tdd384", "c", 0, 9562, 9638, true));
    plan.add(general("tdd384", "d", 0, 12862, 13088, true));
    additional(plan, 2150.1, every5Mhz(2112, 2337));
  }

  /** Unconfirmed: bands 9 and 26, and the offsets of the additional channels. */
  private static void addFdd(List<Numbering> plan) {
    plan.add(general("fdd", "1", 0, 10562, 10838, true));
    plan.add(general("fdd", "2", 0, 9662, 9938, true));
    additional(plan, 1850.1, every5Mhz(412, 687));
    plan.add(general("fdd", "3", 1575, 1162, 1513, true));
    plan.add(general("fdd", "4", 1805, 1537, 1738, true));
    additional(plan, 1735.1, every5Mhz(1887, 2087));
    plan.add(general("fdd", "5", 0, 4357, 4458, true));
    additional(plan, 670.1, List.of(1007, 1012, 1032, 1037, 1062, 1087));
    plan.add(general("fdd", "6", 0, 4387, 4413, true));
    additional(plan, 670.1, List.of(1037, 1062));
    plan.add(general("fdd", "7", 2175, 2237, 2563, true));
    additional(plan, 2105.1, every5Mhz(2587, 2912));
    plan.add(general("fdd", "8", 340, 2937, 3088, true));
    plan.add(general("fdd", "9", 0, 9237, 9387, false));
    plan.add(general("fdd", "10", 1490, 3112, 3388, true));
    additional(plan, 1430.1, every5Mhz(3412, 3687));
    plan.add(general("fdd", "11", 736, 3712, 3787, true));
    plan.add(general("fdd", "12", -37, 3842, 3903, true));
    additional(plan, -54.9, List.of(3932, 3957, 3962, 3987, 3992));
    plan.add(general("fdd", "13", -55, 4017, 4043, true));
    additional(plan, -64.9, List.of(4067, 4092));
    plan.add(general("fdd", "14", -63, 4117, 4143, true));
    additional(plan, -72.9, List.of(4167, 4192));
    plan.add(general("fdd", "19", 735, 712, 763, true));
    additional(plan, 720.1, every5Mhz(787, 837));
    plan.add(general("fdd", "20", -109, 4512, 4638, true));
    plan.add(general("fdd", "21", 1326, 862, 912, true));
    plan.add(general("fdd", "22", 2580, 4662, 5038, true));
    plan.add(general("fdd", "25", 910, 5112, 5413, true));
    additional(plan, 674.1, every5Mhz(6292, 6592));
    plan.add(general("fdd", "26", -291, 5762, 5913, false));
    additional(
        plan, -325.9, List.of(5937, 5962, 5987, 5992, 6012, 6017, 6037, 6042, 6062, 6067, 6087));
  }

  private static void addTdd128(List<Numbering> plan) {
    plan.add(general("tdd128", "a", 0, 9504, 9596, true));
    plan.add(general("tdd128", "a", 0, 10054, 10121, true));
    plan.add(general("tdd128", "b", 0, 9254, 9546, true));
    plan.add(general("tdd128", "b", 0, 9654, 9946, true));
    plan.add(general("tdd128", "c", 0, 9554, 9646, true));
    plan.add(general("tdd128", "d", 0, 12854, 13096, true));
    plan.add(general("tdd128", "e", 0, 11504, 11996, true));
    plan.add(general("tdd128", "f", 0, 9404, 9596, true));
  }

  private static Numbering general(
      String modeId, String name, int offsetMhz, int first, int last, boolean confirmed) {
    double offsetHz = offsetMhz * 1e6;
    Band band =
        new Band(modeId, name, offsetHz + first * RASTER_HZ, offsetHz + last * RASTER_HZ, true);
    return numbering(band, offsetHz, confirmed);
  }

  private static Numbering numbering(Band band, double offsetHz, boolean confirmed) {
    int first = (int) Math.round((band.lowHz() - offsetHz) / RASTER_HZ);
    int last = (int) Math.round((band.highHz() - offsetHz) / RASTER_HZ);
    return new Numbering(
        band, offsetHz, IntStream.rangeClosed(first, last).boxed().toList(), confirmed);
  }

  /** Of the band that was added last. */
  private static void additional(List<Numbering> plan, double offsetMhz, List<Integer> uarfcns) {
    Band band = plan.get(plan.size() - 1).band();
    plan.add(new Numbering(band, Math.rint(offsetMhz * 1e6), uarfcns, false));
  }

  private static List<Integer> every5Mhz(int first, int last) {
    return IntStream.iterate(first, n -> n <= last, n -> n + 25).boxed().toList();
  }
}
