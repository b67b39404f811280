package utra.lab.uetest;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import utra.core.rrc.RandomAccess;
import utra.lab.air.Level;
import utra.lab.text.Decimals;
import utra.rx.measure.Measurand;
import utra.rx.measure.ue.UeLimits;
import utra.rx.result.Figure;

/** The power of a UE's first burst against the open loop, and its ramp against the cell's step. */
record AccessPower(TestCell cell, List<CallBurst> bursts, UplinkSetup uplink) {
  private static final Measurand OPEN_LOOP =
      new Measurand("open_loop_error_db", "Open-loop power error", "dB");
  private static final Measurand STEP = new Measurand("ramp_step_db", "Ramp step, mean", "dB");
  private static final Measurand STEP_ERROR =
      new Measurand("ramp_step_error_db", "Ramp step error, worst", "dB");

  /** A UE of class 4 may reach no more (TS 25.101 6.2). */
  private static final double LOWEST_CAP_DBM = 19;

  /** A UE need not get under it (TS 25.101 6.4.3). */
  private static final double LEAST_POWER_DBM = -50;

  /** The open loop's tolerance, by which a UE may misjudge a cap that the cell sets. */
  private static final double CAP_TOLERANCE_DB = 5;

  void addTo(FigureList list, Level level) {
    CallBurst first = bursts.get(0);
    String unit = uplink.fullScaleDbm().isPresent() ? "dBm" : "dBFS";
    list.add(
        new Measurand(
                "first_power_" + unit.toLowerCase(Locale.ROOT), "Power of the first burst", unit)
            .notJudged(first.powerDbfs() + uplink.fullScaleDbm().orElse(0), ""));
    list.add(openLoop(first, level));
    ramp().filter(ramp -> ramp.transmissions() > 1).ifPresent(ramp -> addSteps(list, ramp));
  }

  private Figure openLoop(CallBurst first, Level level) {
    double rscpDbm =
        level.dbm().orElse(Double.NaN) + cell.referenceDb((long) first.sent().frameCount());
    double wantedDbm;
    if (cell.access() instanceof RandomAccess.ByPreamble prach) {
      wantedDbm = prach.openLoopDbm(rscpDbm);
    } else if (cell.access() instanceof RandomAccess.BySyncUl prach) {
      wantedDbm = prach.openLoopDbm(rscpDbm);
    } else {
      return OPEN_LOOP.notMeasured(
          "it rests on the slot's interference, which the cell does not announce");
    }
    if (!level.calibrated() || uplink.fullScaleDbm().isEmpty() || !Double.isFinite(wantedDbm)) {
      return OPEN_LOOP.notMeasured(
          "it needs both levels calibrated: --calibration and --full-scale");
    }
    if (first.lossesBefore() > 0
        || first.evmPercent().isEmpty()
        || !first.isOverNoiseBy(ramp().orElseThrow().stepDb())) {
      return OPEN_LOOP.notMeasured(
          "the first burst may have been lost, clipped or too weak to hear");
    }
    double errorDb = dbm(first).orElseThrow() - Math.min(wantedDbm, cell.access().maxUplinkDbm());
    return wantedDbm < LEAST_POWER_DBM
        ? OPEN_LOOP.notJudged(
            errorDb, "the open loop asks for less than a UE's least power; lower --level")
        : limits().openLoopError(OPEN_LOOP, errorDb);
  }

  private void addSteps(FigureList list, RandomAccess.PowerRamp ramp) {
    double capDbm = Math.min(LOWEST_CAP_DBM, cell.access().maxUplinkDbm() - CAP_TOLERANCE_DB);
    List<RampSteps.Step> steps =
        new RampSteps(ramp, burst -> dbm(burst).orElse(capDbm) >= capDbm).of(bursts);
    if (steps.isEmpty()) {
      Figure none =
          STEP_ERROR.notMeasured(
              "no two bursts of one ramp were heard well, and under the UE's greatest power;"
                  + " raise --level, or change --listen-gain");
      if (limits().rampStepError(STEP_ERROR, 0, ramp.stepDb()).limit().isPresent()) {
        list.addInDoubt(none);
      } else {
        list.add(none);
      }
      return;
    }
    list.add(
        STEP.notJudged(
            steps.stream().mapToDouble(RampSteps.Step::db).average().orElseThrow(),
            "of "
                + Decimals.count(steps.size(), "step")
                + "; SIB5 asks for "
                + ramp.stepDb()
                + " dB"));
    RampSteps.Step worst =
        Collections.max(
            steps, Comparator.comparingDouble(step -> Math.abs(step.db() - ramp.stepDb())));
    list.add(
        Measurand.at(
            worst.to().seconds(),
            limits().rampStepError(STEP_ERROR, worst.db() - ramp.stepDb(), ramp.stepDb())));
  }

  private Optional<RandomAccess.PowerRamp> ramp() {
    if (cell.access() instanceof RandomAccess.ByPreamble prach) {
      return Optional.of(prach.ramp());
    }
    return cell.access() instanceof RandomAccess.BySyncUl prach
        ? Optional.of(prach.ramp())
        : Optional.empty();
  }

  private OptionalDouble dbm(CallBurst burst) {
    return uplink.fullScaleDbm().stream().map(top -> top + burst.powerDbfs()).findAny();
  }

  private UeLimits limits() {
    return uplink.limits(cell.alone().mode());
  }
}
