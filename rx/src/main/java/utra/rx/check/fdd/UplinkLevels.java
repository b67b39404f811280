package utra.rx.check.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import utra.core.fdd.FddChannelPlan;
import utra.dsp.Decibels;
import utra.rx.cell.CellReading;
import utra.rx.demod.fdd.UplinkBranch;
import utra.rx.demod.fdd.UplinkDemodulator;
import utra.rx.result.ActiveCode;
import utra.rx.result.CodeModulation;

/** Measures one UE's codes against its DPCCH. */
public final class UplinkLevels {
  private static final double TOLERANCE_DB = 2;

  /** TS 25.213 4.3.1.2.1 puts nothing here, so it shows the noise. */
  private static final UplinkBranch EMPTY = new UplinkBranch(4, 0, false);

  private final FddChannelPlan plan;
  private final Map<UplinkBranch, Level> levels = new LinkedHashMap<>();

  /** Sums over the frames in which a code is sent. The first three share an arbitrary scale. */
  private static final class Level {
    private double own;
    private double dpcch;
    private double described;
    private double pilotPower;
    private long frames;

    void add(double ownPower, double dpcchPower, double describedRatio, double pilot) {
      own += ownPower;
      dpcch += dpcchPower;
      described += dpcchPower * describedRatio;
      pilotPower += pilot;
      frames++;
    }

    boolean isMeasured() {
      return own > 0 && dpcch > 0 && pilotPower > 0;
    }

    double dbfs() {
      return Decibels.ofPower(own / dpcch * pilotPower / (double) frames);
    }
  }

  public UplinkLevels(FddChannelPlan plan) {
    this.plan = plan;
  }

  /** Takes the soft bits of a frame's DPCCH, and of each of its DPDCHs. */
  public void add(
      long frameCount,
      UplinkDemodulator.Frame frame,
      float[] dpcchBits,
      List<UplinkBranch> dpdchs,
      float[][] dpdchBits) {
    double control = plan.controlPower(frameCount);
    double data = plan.dataPower(frameCount);
    if (control > 0) {
      double chipNoise = meanSquare(EMPTY.despread(frame)) / EMPTY.sf();
      double dpcch = power(dpcchBits, chipNoise);
      level(UplinkBranch.DPCCH).add(dpcch, dpcch, 1, frame.pilotPower());
      for (int i = 0; data > 0 && i < dpdchs.size(); i++) {
        level(dpdchs.get(i))
            .add(power(dpdchBits[i], chipNoise), dpcch, data / control, frame.pilotPower());
      }
    }
  }

  /** The DPCCH and then the DPDCHs, with their powers against full scale. */
  public List<ActiveCode> codes() {
    List<ActiveCode> codes = new ArrayList<>();
    levels.forEach(
        (branch, level) -> {
          if (level.isMeasured()) {
            codes.add(
                new CellReading.Code(
                    0, branch.sf(), branch.code(), CodeModulation.BPSK.id(), level.dbfs()));
          }
        });
    return codes;
  }

  /** A line for each DPDCH that is off its described level against the DPCCH. */
  public List<String> differences(String cell) {
    List<String> lines = new ArrayList<>();
    levels.forEach(
        (branch, level) -> {
          if (level.isMeasured()
              && Math.abs(Decibels.ofPower(level.own / level.described)) > TOLERANCE_DB) {
            lines.add(
                String.format(
                    Locale.ROOT,
                    "%s/%s: code %d of SF %d in %s is at %.1f dB against the DPCCH, not %.1f dB",
                    cell,
                    plan.name(),
                    branch.code(),
                    branch.sf(),
                    branch.onQ() ? "Q" : "I",
                    Decibels.ofPower(level.own / level.dpcch),
                    Decibels.ofPower(level.described / level.dpcch)));
          }
        });
    return lines;
  }

  private Level level(UplinkBranch branch) {
    return levels.computeIfAbsent(branch, key -> new Level());
  }

  /** Of a code's chips, less the noise. */
  private static double power(float[] soft, double chipNoise) {
    double sf = (double) CHIPS_PER_FRAME / soft.length;
    return (meanSquare(soft) / sf - chipNoise) / sf;
  }

  private static double meanSquare(float[] soft) {
    double sum = 0;
    for (float value : soft) {
      sum += (double) value * value;
    }
    return sum / soft.length;
  }
}
