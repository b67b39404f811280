package utra.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import utra.lab.link.BitEnergy;
import utra.lab.link.DetectionProbability;
import utra.lab.link.Link;
import utra.lab.link.LinkSetup;
import utra.lab.link.Rate;
import utra.lab.text.Decimals;

/** The sweeps of error rates and of detection as curves, with the notes that go under them. */
public final class LinkCurves {
  private LinkCurves() {}

  /** Of blocks, or of bits where the signal has only uncoded ones. */
  public static Curve errorRates(String title, LinkSetup setup, List<Link.Point> points) {
    boolean uncoded = points.stream().anyMatch(point -> point.uncoded().total() > 0);
    List<Curve.Point> rates =
        points.stream()
            .map(
                point ->
                    new Curve.Point(
                        point.iorIocDb(),
                        uncoded
                            ? new Rate(point.uncoded().errors(), point.uncoded().total())
                            : new Rate(point.errors(), point.blocks())))
            .filter(point -> point.rate().trials() > 0)
            .toList();
    List<String> notes = notes(setup);
    List<Curve.Column> columns = new ArrayList<>();
    BitEnergy.overIorIocDb(setup.asked(), setup.sent())
        .ifPresent(
            gainDb -> {
              notes.add(
                  "Eb/N0 is Ior/Ioc + "
                      + Decimals.fixed(gainDb, 2)
                      + " dB: all of the UE's energy for each bit of the DTCH, at one antenna");
              columns.add(new Curve.Column("Eb/N0", "dB", "eb_n0_db", 2, db -> db + gainDb));
            });
    return new Curve(
            title, Curve.IOR_IOC, uncoded ? Curve.BER : Curve.BLER, rates, setup.limit(), notes)
        .with(columns);
  }

  /** {@code reference} names the signal whose Ec/Io was swept. */
  public static Curve detection(
      String title, String channelNote, String reference, List<DetectionProbability.Point> points) {
    return new Curve(
        title,
        Curve.EC_IO,
        Curve.FOUND,
        points.stream().map(point -> new Curve.Point(point.ecIoDb(), point.found())).toList(),
        Optional.empty(),
        List.of(channelNote, "Found in 80 ms at up to 20 ppm, against the Ec/Io of " + reference));
  }

  private static List<String> notes(LinkSetup setup) {
    List<String> notes = new ArrayList<>(List.of(setup.channel().describe(setup.sent().mode())));
    setup.ecIorDb().ifPresent(db -> notes.add("DPCH Ec/Ior: " + Decimals.plain(db) + " dB"));
    setup
        .limit()
        .ifPresent(
            one ->
                notes.add(
                    "Limit of "
                        + one.standard()
                        + (one.isConfirmed() ? "" : " (unconfirmed)")
                        + ": a BLER of 0.01 at an Ior/Ioc of "
                        + Decimals.plain(one.iorIocDb())
                        + " dB"));
    return notes;
  }
}
