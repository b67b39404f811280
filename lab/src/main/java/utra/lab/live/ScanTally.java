package utra.lab.live;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import utra.lab.band.BandChannel;
import utra.lab.live.Scan.OnChannel;
import utra.lab.live.Scan.Outcome;
import utra.lab.text.Decimals;
import utra.rx.front.Carrier;

/** What a scan has found so far: each cell once, and the channels that those cells rule out. */
final class ScanTally {
  /** A search with a wide range of ppm sees a cell from the neighbouring channels too. */
  private static final double SAME_CARRIER_HZ = 50e3;

  /**
   * The roll-off at one edge of a carrier repeats the other edge, so a strong cell is also found,
   * weakly, one chip rate away. No two channels of the raster are that far apart to within this.
   */
  private static final double IMAGE_TOLERANCE_HZ = 5e3;

  /** Codes of period 16 let an idle cell be found 240 or 480 kHz off too, 9 dB or more down. */
  private static final double SIDE_LOBES_HZ = 500e3;

  private static final double LOUDEST_SIDE_LOBE_EC_IO_DB = -9;

  private final ScanSettings settings;
  private final List<OnChannel> cells = new ArrayList<>();

  /** Those whose carriers the spectrum shows, so that they are no such images. It only grows. */
  private final List<OnChannel> shown = new ArrayList<>();

  /** One of each wording, since they differ only in their numbers from capture to capture. */
  private final Map<String, String> warnings = new LinkedHashMap<>();

  private final Map<String, Integer> channelsWarned = new LinkedHashMap<>();
  private int done;
  private int passedOver;

  ScanTally(ScanSettings settings) {
    this.settings = settings;
  }

  void add(OnChannel found, boolean showsInSpectrum) {
    if (showsInSpectrum) {
      shown.add(found);
    }
    if (cells.stream().anyMatch(other -> isImage(found, other))) {
      return;
    }
    cells.removeIf(other -> isImage(other, found));
    cells.removeIf(other -> isSame(found, other) && found.distanceHz() < other.distanceHz());
    if (cells.stream().noneMatch(other -> isSame(found, other))) {
      cells.add(found);
    }
  }

  /** The chip rates at which the channel may still hold a cell. */
  List<Double> openChipRatesHz(BandChannel channel) {
    return settings.chipRatesHz().stream()
        .filter(hz -> shown.stream().noneMatch(cell -> rulesOut(cell, channel, hz)))
        .toList();
  }

  void warn(List<BandChannel> channels, String warning) {
    String wording = warning.replaceAll("[-\\d.]", "");
    warnings.putIfAbsent(wording, "UARFCN " + channels.get(0).uarfcn() + ": " + warning);
    channelsWarned.merge(wording, channels.size(), Integer::sum);
  }

  Scan.Progress count(BandChannel channel, Outcome outcome) {
    done++;
    passedOver += outcome == Outcome.LOOKS_EMPTY ? 1 : 0;
    return new Scan.Progress(channel, outcome, done, cells.size());
  }

  Scan.Result result(List<String> ofRadio) {
    List<String> lines = new ArrayList<>(ofRadio);
    warnings.forEach(
        (wording, first) -> {
          int more = channelsWarned.getOrDefault(wording, 1) - 1;
          lines.add(more == 0 ? first : first + " (and on " + more + " more channels)");
        });
    if (settings.fast) {
      lines.add(
          "--fast passed over "
              + Decimals.count(passedOver, "channel")
              + " whose spectrum looks empty. It can miss a cell whose power is under "
              + ChannelOccupancy.WEAKEST_DB
              + " dB against the noise, or that a louder signal covers; scan without"
              + " --fast to find those");
    }
    List<OnChannel> sorted = new ArrayList<>(cells);
    sorted.sort(Comparator.comparingDouble(found -> found.channel().frequencyHz()));
    return new Scan.Result(List.copyOf(sorted), done - passedOver, passedOver, lines);
  }

  /**
   * Carriers that share more than their roll-offs are not in use together, though a deep scan
   * allows for that between two chip rates. A step of the raster is left for carriers that are
   * packed closely, and the cell is still looked for on a channel that may be its true one.
   */
  private boolean rulesOut(OnChannel found, BandChannel channel, double chipRateHz) {
    double apartHz = Math.abs(channel.frequencyHz() - found.carrierHz());
    return apartHz >= found.distanceHz()
        && (apartHz > SIDE_LOBES_HZ || found.cell().ecIoDb() > LOUDEST_SIDE_LOBE_EC_IO_DB)
        && apartHz < (found.chipRateHz() + chipRateHz) / 2 - Carrier.RASTER_HZ
        && (!settings.deep || chipRateHz == found.chipRateHz());
  }

  private static boolean isSame(OnChannel one, OnChannel other) {
    return one.cell().mode() == other.cell().mode()
        && one.cell().cell() == other.cell().cell()
        && Math.abs(one.carrierHz() - other.carrierHz()) < SAME_CARRIER_HZ;
  }

  private static boolean isImage(OnChannel one, OnChannel of) {
    double apartHz = Math.abs(one.carrierHz() - of.carrierHz());
    return one.cell().mode() == of.cell().mode()
        && one.cell().codeGroup() == of.cell().codeGroup()
        && one.cell().rscpDbfs() < of.cell().rscpDbfs()
        && (Math.abs(apartHz - one.chipRateHz()) < IMAGE_TOLERANCE_HZ
            || (apartHz > SAME_CARRIER_HZ && apartHz < SIDE_LOBES_HZ));
  }
}
