package utra.rx.measure.ue;

import static utra.rx.measure.ue.UeLimits.SLOTS_A_PHASE_JUMP;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import utra.core.air.Checks;
import utra.rx.measure.Limit;
import utra.rx.measure.Measurand;
import utra.rx.measure.ue.UeRules.Bound;
import utra.rx.result.Figure;
import utra.rx.uplink.MeasuredSlot;

/** Phase discontinuity (TS 25.101 6.8.4): small jumps are free, larger ones must be rare. */
final class PhaseJumps {
  private static final Measurand WORST =
      new Measurand("phase_jump_worst_deg", "Phase jump, worst", "deg");

  private final UeLimits limits;
  private final Optional<Limit> free;
  private final Deque<Double> largeSeconds = new ArrayDeque<>();
  private Extreme worst = Extreme.NONE;
  private Extreme densest = Extreme.NONE;

  PhaseJumps(UeLimits limits) {
    this.limits = limits;
    free = limits.limit(Bound.FREE_PHASE_JUMP_DEGREES);
  }

  void add(double seconds, MeasuredSlot slot) {
    if (slot.phaseJumpDegrees().isEmpty()) {
      return;
    }
    double degrees = slot.phaseJumpDegrees().getAsDouble();
    worst = worst.furthest(new Extreme(degrees, seconds));
    largeSeconds.removeIf(then -> seconds - then > (SLOTS_A_PHASE_JUMP - 0.5) * slot.seconds());
    if (free.filter(limit -> Math.abs(degrees) > limit.value()).isPresent()) {
      largeSeconds.add(seconds);
    }
    densest = densest.max(new Extreme(largeSeconds.size(), seconds));
  }

  List<Figure> figures() {
    List<Figure> figures = new ArrayList<>();
    if (worst.isPresent()) {
      figures.add(worst.figure(degrees -> limits.phaseJump(WORST, degrees)));
      free.map(this::rate).ifPresent(figures::add);
    }
    return figures;
  }

  private Figure rate(Limit degrees) {
    String title =
        "Jumps over " + Checks.plain(degrees.value()) + " deg in " + SLOTS_A_PHASE_JUMP + " slots";
    Figure most =
        new Measurand("large_phase_jumps", title, "")
            .atMost(densest.value(), new Limit(1, degrees.source()));
    return densest.value() > 0 ? Measurand.at(densest.seconds(), most) : most;
  }
}
