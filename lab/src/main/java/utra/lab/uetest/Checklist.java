package utra.lab.uetest;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import utra.core.Edition;
import utra.core.air.Bands;
import utra.lab.air.Level;
import utra.lab.text.Decimals;

/** What to check when a UE was never heard, the likeliest cause first. */
final class Checklist {
  private Checklist() {}

  static List<String> of(TestCells cells, UeTestResult.Course course) {
    TestCell cell = cells.listened().get(0);
    UplinkSetup uplink = course.uplink();
    List<String> items = new ArrayList<>();
    if (cell.network().barred()) {
      items.add("the cell file: cell " + cell.name() + " is barred");
    }
    items.add(
        "the UE: it is on, has this mode and band, and may choose network "
            + cell.network().plmn());
    items.add(level(cell, course.level()));
    items.add("the system information: a BCH with 'data' of its own has no MIB for the UE to read");
    if (uplink.simulated()) {
      items.add("the bench: its keys ue, ue-sensitivity-dbm, ue-offset-hz and loss-db");
    } else {
      items.add(
          "the UE's state: a phone backs off after failed attempts, and does not call where it is"
              + " registered; restart it, or change location_area");
      items.add("the sender's clock: a UE searches only a few ppm; use a reference, or give --ppm");
      if (cell.air().hasEditions() && cells.scenario().edition() != Edition.FINAL) {
        items.add("the edition: a commercial UE needs --edition final");
      }
      items.add("the listener: its cable, its attenuator and --listen-gain");
    }
    items.add(
        "the uplink's carrier: it was listened for within "
            + Decimals.plain(uplink.maxPpm())
            + " ppm of "
            + Bands.megahertz(uplink.carrierHz())
            + "; see --max-ppm");
    if (course.lostSeconds() > 0) {
      items.add(
          "the computer: the listener lost "
              + Decimals.duration(course.lostSeconds())
              + " of samples");
    }
    items.add("the time: give a longer --timeout");
    return items;
  }

  private static String level(TestCell cell, Optional<Level> level) {
    double rscpDbm =
        level.stream().flatMapToDouble(set -> set.dbm().stream()).findAny().orElse(Double.NaN)
            + cell.referenceDb(0);
    return "the level: the RSCP"
        + (Double.isFinite(rscpDbm) ? ", set to " + Decimals.upTo(rscpDbm, 1) + " dBm," : "")
        + " must be over the UE's sensitivity and a Qrxlevmin of "
        + cell.network().qRxLevMinDbm()
        + " dBm; see --level and --path-loss";
  }
}
