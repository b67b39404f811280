package utra.rx.uplink.tdd;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import utra.core.tdd.BurstGeometry;
import utra.dsp.kernel.IqBuffer;
import utra.rx.measure.modulation.ChipFit;
import utra.rx.uplink.UplinkCode;
import utra.rx.uplink.tdd.DespreadTree.Branch;

/**
 * What a burst's chips are taken to be.
 *
 * @param mostMidambles that were looked for; any others count as error
 * @param ideal as a perfect UE would send them, with each code and midamble at its own level
 */
record RebuiltBurst(
    MidambleCode code,
    BurstGeometry geometry,
    int mostMidambles,
    MidambleMix midambles,
    CodeChoice choice,
    IqBuffer ideal) {
  /** Codes further apart than 2 dB are told from each other by their midambles' powers. */
  private static final double UNEQUAL = 1.6;

  /** Ideal chips that change by less than this share of the error have settled. */
  private static final double SETTLED = 0.01;

  /** Midambles of different K may have one first code, and must not swap from slot to slot. */
  private static final Comparator<MidambleCode.Shift> DEFAULT_ORDER =
      Comparator.comparingInt(MidambleCode.Shift::firstLeaf)
          .thenComparingInt(shift -> -shift.offsetChips());

  /** The chips start with the burst, and have the midamble at phase 0. */
  static RebuiltBurst of(
      IqBuffer chips,
      MidambleCode code,
      BurstGeometry geometry,
      List<PskShape> shapes,
      int mostMidambles,
      BurstSums sums) {
    MidambleMix midambles = MidambleMix.of(chips, code, mostMidambles, sums);
    DespreadTree tree = new DespreadTree(chips, geometry, code.scrambling(), sums);
    CodeChoice choice = CodeChoice.of(tree, shapes.get(0), midambles);
    for (int i = 1; i < shapes.size() && !choice.isClearlyQpsk(); i++) {
      CodeChoice other = CodeChoice.of(tree, shapes.get(i), midambles);
      choice = other.score(midambles.noise()) > choice.score(midambles.noise()) ? other : choice;
    }
    IqBuffer ideal = tree.respread(choice.codes(), choice.shape());
    midambles
        .chips(choice.codes().size(), sums)
        .copyTo(0, ideal, geometry.midambleStart(), geometry.midambleChips());
    return new RebuiltBurst(code, geometry, mostMidambles, midambles, choice, ideal);
  }

  /** The same burst, decided anew from chips that are better aligned. */
  RebuiltBurst again(IqBuffer chips, BurstSums sums) {
    return of(chips, code, geometry, List.of(choice.shape()), mostMidambles, sums);
  }

  /** A new burst with only the strongest code of these chips, and the strongest midamble. */
  IqBuffer strongestAlone(IqBuffer chips, BurstSums sums) {
    Branch strongest =
        Collections.max(choice.codes(), Comparator.comparingDouble(Branch::explained));
    IqBuffer alone =
        new DespreadTree(chips, geometry, code.scrambling(), sums)
            .respread(List.of(strongest), choice.shape());
    midambles.chips(1, sums).copyTo(0, alone, geometry.midambleStart(), geometry.midambleChips());
    return alone;
  }

  /** Of two readings of the same chips, the likelier has more, if both go by the same noise. */
  double score(double noise) {
    return midambles.power() * geometry.midambleChips() + choice.score(noise) * geometry.symbols(1);
  }

  boolean isSameAs(RebuiltBurst other, BurstSums sums) {
    return sums.power(ChipFit.error(ideal, other.ideal)) < SETTLED * midambles.noise();
  }

  boolean isAccessType() {
    return code.accessGeometry().equals(Optional.of(geometry));
  }

  /** TS 25.221 5.3.3.1. */
  boolean isPrach() {
    return isAccessType() && choice.codes().stream().allMatch(one -> one.sf() >= 8);
  }

  /** TS 25.221 5.2.1: the downlink has SF 16 or SF 1. */
  boolean couldBeDownlink() {
    return !isAccessType()
        && choice.codes().stream().allMatch(one -> one.sf() == 1 || one.sf() == 16);
  }

  boolean hasMidambleAt(int offsetChips) {
    return midambles.parts().stream().anyMatch(part -> part.shift().offsetChips() == offsetChips);
  }

  /** Of the weakest code: the power from its points to their borders, over that of the error. */
  double decisionMargin() {
    return choice.codes().stream()
            .mapToDouble(one -> one.explained() * one.sf())
            .min()
            .orElseThrow()
        * choice.shape().marginPower()
        / midambles.noise();
  }

  /** In the order of the tree. */
  List<UplinkCode> codes() {
    List<MidambleCode.Shift> shifts = shiftsByCode();
    List<UplinkCode> codes = new ArrayList<>();
    for (Branch one : choice.codes()) {
      OptionalInt k = OptionalInt.of(shifts.get(codes.size()).k());
      double share = one.explained() / choice.power();
      codes.add(new UplinkCode(one.sf(), one.index() + 1, UplinkCode.Branch.BOTH, share, k));
    }
    return codes;
  }

  /** A midamble has the power of its code. Equal ones are taken in the default order. */
  private List<MidambleCode.Shift> shiftsByCode() {
    MidambleMix.Part first = midambles.parts().get(0);
    if (choice.codes().size() == 1 || midambles.parts().size() == 1) {
      return List.of(first.shift(), first.shift());
    }
    MidambleMix.Part second = midambles.parts().get(1);
    double ratio = choice.codes().get(0).explained() / choice.codes().get(1).explained();
    boolean inOrder =
        Math.max(ratio, 1 / ratio) > UNEQUAL
            ? (ratio > 1) == (first.gain().power() > second.gain().power())
            : DEFAULT_ORDER.compare(first.shift(), second.shift()) < 0;
    return inOrder
        ? List.of(first.shift(), second.shift())
        : List.of(second.shift(), first.shift());
  }
}
