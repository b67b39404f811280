package utra.rx.measure.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import utra.core.air.Bands;
import utra.core.air.Bands.Band;
import utra.core.air.Bands.RfChannel;
import utra.core.air.Checks;
import utra.rx.front.Carrier;
import utra.rx.measure.EmissionMask;
import utra.rx.measure.EmissionMask.Section;
import utra.rx.measure.Measurand;
import utra.rx.measure.Requirement;
import utra.rx.measure.recording.MaskGauge.Demand;
import utra.rx.measure.recording.MaskGauge.Flank;

/** What a mask asks of a transmitter: its own sections, and what the operating band adds. */
final class MaskDemands {
  private final RecordingSetup setup;
  private final Emission emission;
  private final EmissionMask mask;

  /** Those that have the main carrier's channel. The first is taken. */
  private final List<Band> bands;

  private MaskDemands(RecordingSetup setup, Emission emission, EmissionMask mask) {
    this.setup = setup;
    this.emission = emission;
    this.mask = mask;
    List<RfChannel> channels =
        setup.centreHz().isEmpty() || emission.standing() == Emission.Standing.UNKNOWN_KIND
            ? List.of()
            : Bands.at(
                Optional.of(emission.rules().mode()),
                setup.centreHz().orElseThrow() + setup.nominalHz(emission.main().offsetHz()));
    bands =
        channels.stream()
            .filter(one -> Math.abs(one.offRasterHz()) == Math.abs(channels.get(0).offRasterHz()))
            .map(RfChannel::band)
            .toList();
  }

  static List<Demand> of(RecordingSetup setup, Emission emission, EmissionMask mask) {
    MaskDemands demands = new MaskDemands(setup, emission, mask);
    List<Demand> all =
        new ArrayList<>(mask.sections().stream().map(one -> plain(one, "")).toList());
    demands.toBandsEdge().ifPresent(all::add);
    demands.second().ifPresent(all::add);
    return all;
  }

  static Demand plain(Section section, String remark) {
    String title =
        "Mask margin, "
            + Checks.plain(section.ranges().get(0).fromHz() / 1e6)
            + " to "
            + Checks.plain(section.last().toHz() / 1e6)
            + " MHz";
    return new Demand(
        new Measurand(section.id(), title, "dB"),
        Flank.onBothSides(section.ranges()),
        section.marginDb(),
        remark);
  }

  /** Only where some of it was recorded. */
  private Optional<Demand> toBandsEdge() {
    Section outer = mask.outer();
    List<Flank> flanks = new ArrayList<>();
    boolean recorded = false;
    for (int side = -1; side <= 1 && !bands.isEmpty(); side += 2) {
      double fromHz = outer.last().fromHz();
      if (edgeHz(side) > fromHz) {
        flanks.add(new Flank(side, outer.last().upTo(edgeHz(side))));
        double firstEndHz =
            side * emission.outermostHz(side) + fromHz + outer.last().filterHz() / 2;
        recorded |= firstEndHz <= setup.rateHz() / 2;
      }
    }
    if (!recorded) {
      return Optional.empty();
    }
    Measurand name = new Measurand(outer.id(), "Mask margin, to the band's edge", "dB");
    return Optional.of(new Demand(name, flanks, outer.marginDb(), taken()));
  }

  private Optional<Demand> second() {
    Optional<Band> owner =
        bands.stream().filter(band -> mask.byBand().containsKey(band.name())).findFirst();
    return owner.map(
        band -> {
          Section section = Objects.requireNonNull(mask.byBand().get(band.name()));
          List<Flank> flanks = new ArrayList<>();
          for (Flank flank : Flank.onBothSides(section.ranges())) {
            double endHz = Math.max(flank.range().toHz(), edgeHz(flank.side()));
            boolean isLast = flank.range().equals(section.last());
            flanks.add(isLast ? new Flank(flank.side(), flank.range().upTo(endHz)) : flank);
          }
          Measurand name =
              new Measurand(section.id(), "Margin to band " + band.name() + "'s mask", "dB");
          return band.equals(bands.get(0))
              ? new Demand(name, flanks, section.marginDb(), taken())
              : new Demand(name, flanks, Requirement.UNKNOWN, taken() + ", and has no second mask");
        });
  }

  /**
   * From the outermost carrier to the edge of the band, whose last channel lies half a channel
   * inside.
   */
  private double edgeHz(int side) {
    Band band = bands.get(0);
    double guardHz =
        Math.floor(emission.rules().spacingHz() / 2 / Carrier.RASTER_HZ) * Carrier.RASTER_HZ;
    double carrierHz = setup.centreHz().orElseThrow() + emission.outermostHz(side);
    return guardHz + (side < 0 ? carrierHz - band.lowHz() : band.highHz() - carrierHz);
  }

  private String taken() {
    String all = bands.stream().map(Band::name).collect(Collectors.joining(", "));
    return bands.size() == 1
        ? "band " + all
        : "of bands " + all + ", which share this channel, " + bands.get(0).name() + " is taken";
  }
}
