package utra.lab.uetest;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import utra.core.air.AccessOccasion;
import utra.core.rrc.RandomAccess;
import utra.lab.text.Decimals;
import utra.rx.measure.Limit;
import utra.rx.measure.Measurand;
import utra.rx.result.Figure;

/** Whether a UE's bursts have the codes and the times that the cell allows. */
record AccessChoices(TestCell cell, List<CallBurst> bursts) {
  /** For the filters of the radio, which are in the frame time both ways, and for the cable. */
  private static final double MOST_DELAY_SECONDS = 100e-6;

  private static final Measurand DELAY =
      new Measurand("burst_delay_chips", "Delay against the slot", "chips");

  void addTo(FigureList list) {
    list.add(codes());
    boolean preambles = cell.access() instanceof RandomAccess.ByPreamble;
    Measurand slots =
        new Measurand(
            "wrong_slots",
            preambles
                ? "Preambles outside the allowed access slots"
                : "Bursts outside the allowed slot",
            "");
    List<AccessOccasion> occasions =
        bursts.stream().flatMap(one -> cell.occasionOf(one).stream()).toList();
    if (occasions.isEmpty()) {
      list.add(
          slots.notMeasured(
              "the frame time is not exact: " + bursts.get(0).sent().doubt().orElseThrow()));
      return;
    }
    double mostChips = MOST_DELAY_SECONDS * cell.air().chipRateHz();
    long wrong =
        occasions.stream()
            .filter(one -> !one.allowed() || Math.abs(one.lateChips()) > mostChips)
            .count();
    String source =
        "SIB5; of "
            + occasions.size()
            + " in "
            + slotsName()
            + " "
            + listed(occasions.stream().map(AccessOccasion::number))
            + ", with "
            + Decimals.upTo(MOST_DELAY_SECONDS * 1e6, 0)
            + " us allowed for the radio and the cable";
    list.add(slots.atMost((double) wrong, new Limit(0, source)));
    list.add(
        DELAY.notJudged(
            occasions.stream().mapToDouble(AccessOccasion::lateChips).average().orElseThrow(),
            "the mean; it includes the radio's filters and the cable, both ways"));
  }

  private String slotsName() {
    return cell.air().hasSubFrames() ? "the UpPTS of sub-frame" : "slot";
  }

  private Figure codes() {
    if (cell.access() instanceof RandomAccess.ByPreamble prach) {
      return count(
          "Preambles with a signature that is not allowed",
          "signature",
          prach.signatures(),
          burst -> burst.signature().stream().boxed().toList());
    }
    String title = "Bursts with a code that is not allowed";
    if (cell.access() instanceof RandomAccess.BySyncUl prach) {
      // A cell has eight codes in a row (TS 25.223 9.2).
      return count(
          title,
          "SYNC-UL code",
          prach.codes(),
          burst -> burst.signature().stream().mapToObj(code -> code % 8).toList());
    }
    RandomAccess.ByBurst prach = (RandomAccess.ByBurst) cell.access();
    return count(
        title,
        "code",
        prach.codes().stream().map(code -> code + " of SF " + prach.sf()).toList(),
        burst ->
            burst.measured().codes().stream()
                .map(one -> one.code() + " of SF " + one.sf())
                .toList());
  }

  private <T extends Comparable<T>> Figure count(
      String title, String noun, List<T> allowed, Function<CallBurst, List<T>> used) {
    Measurand name = new Measurand("wrong_codes", title, "");
    List<List<T>> known = bursts.stream().map(used).filter(codes -> !codes.isEmpty()).toList();
    if (known.isEmpty()) {
      return name.notMeasured("no burst's " + noun + " could be told");
    }
    long wrong = known.stream().filter(codes -> !allowed.containsAll(codes)).count();
    String source =
        "SIB5 allows "
            + noun
            + " "
            + listed(allowed.stream())
            + "; the UE used "
            + listed(known.stream().<T>flatMap(List::stream));
    return name.atMost((double) wrong, new Limit(0, source));
  }

  private static <T extends Comparable<T>> String listed(Stream<T> values) {
    return values.distinct().sorted().map(Object::toString).collect(Collectors.joining(", "));
  }
}
