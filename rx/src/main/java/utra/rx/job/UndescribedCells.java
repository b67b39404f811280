package utra.rx.job;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import utra.rx.analysis.AnalysisSettings;
import utra.rx.analysis.UndescribedCell;
import utra.rx.cell.Detection;
import utra.rx.front.Capture;
import utra.rx.measure.modulation.SlotFrequencies;
import utra.rx.modes.ModeReceivers;
import utra.rx.result.CellAnalysis;
import utra.rx.result.Figure;

/** The cells of an analysis with no description. */
final class UndescribedCells {
  /** A cell that comes on at the end of a capture shows only in the next. */
  private static final int SEARCHES_AFTER_A_FAIL = 2;

  private final AnalysisSettings settings;
  private final List<Member> members = new ArrayList<>();

  private static final class Member {
    private final Detection first;
    private final UndescribedCell cell;
    private boolean alone;
    private int searches;

    Member(Detection first, UndescribedCell cell, boolean alone) {
      this.first = first;
      this.cell = cell;
      this.alone = alone;
    }

    boolean hasFailedUnexplained() {
      return alone
          && searches < SEARCHES_AFTER_A_FAIL
          && cell.result().figures().stream().anyMatch(one -> one.verdict() == Figure.Verdict.FAIL);
    }
  }

  UndescribedCells(AnalysisSettings settings) {
    this.settings = settings;
  }

  /** Takes apart the cells that were found in this capture. */
  void add(List<Detection> seen, Capture capture) {
    for (Detection detection : seen) {
      List<Detection> onCarrier =
          seen.stream().filter(one -> one.isAt(detection.offsetHz())).toList();
      UndescribedCell cell =
          ModeReceivers.of(detection.cell().identity().mode())
              .analyzer(settings)
              .blind(detection, onCarrier, capture.window(detection.cell().carrier()));
      Member member = new Member(detection, cell, onCarrier.size() == 1);
      // What fails beside the search that found it needs no other.
      member.searches = member.hasFailedUnexplained() ? SEARCHES_AFTER_A_FAIL : 0;
      members.add(member);
    }
  }

  /**
   * Measures a later capture. A cell that shares its carrier gets no verdict, so it is left out.
   * One that begins to fail may have got company, which {@code search} then looks for.
   */
  void measure(Capture capture, boolean last, Supplier<List<Detection>> search) {
    for (Member member : members) {
      if (member.alone) {
        member.cell.measure(capture.window(member.first.cell().carrier()), last);
      }
    }
    List<Member> failed = members.stream().filter(Member::hasFailedUnexplained).toList();
    List<Detection> seen = failed.isEmpty() ? List.of() : search.get();
    for (Member member : failed) {
      member.searches++;
      if (seen.stream()
          .anyMatch(one -> one.isAt(member.first.offsetHz()) && isAnother(one, member.first))) {
        member.alone = false;
        member.cell.shareCarrier();
      }
    }
  }

  /** No more captures will come. */
  void finish() {
    members.forEach(member -> member.cell.finish());
  }

  List<CellAnalysis> results() {
    return members.stream().map(member -> member.cell.result()).toList();
  }

  List<SlotFrequencies> frequencies() {
    return members.stream().flatMap(member -> member.cell.frequencies().stream()).toList();
  }

  List<String> warnings() {
    return members.stream().flatMap(member -> member.cell.warnings().stream()).toList();
  }

  private static boolean isAnother(Detection one, Detection other) {
    return !one.cell().identity().isSameCell(other.cell().identity());
  }
}
