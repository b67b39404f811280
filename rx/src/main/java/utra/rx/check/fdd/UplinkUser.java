package utra.rx.check.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import utra.core.code.Ovsf;
import utra.core.fdd.FddChannelPlan;
import utra.core.fdd.UplinkFormat;
import utra.dsp.Decibels;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.cell.CellReading;
import utra.rx.decode.DecodeSettings;
import utra.rx.demod.fdd.UplinkDemodulator;
import utra.rx.result.ActiveCode;
import utra.rx.result.ChannelReading;

/** Despreads one UE's DPCCH and DPDCHs, checks their bits, and measures their levels. */
public final class UplinkUser {
  private static final double TOLERANCE_DB = 2;
  private static final Branch DPCCH = new Branch(UplinkFormat.SPREADING_FACTOR, 0, true);

  /** TS 25.213 4.3.1.2.1 puts nothing here, so it shows the noise. */
  private static final Branch EMPTY = new Branch(4, 0, false);

  private final FddChannelPlan plan;
  private final FddChannelCheck check;
  private final Map<Branch, Level> levels = new LinkedHashMap<>();

  private record Branch(int sf, int code, boolean onQ) {}

  /** Sums over the frames in which a code is sent. The first three share an arbitrary scale. */
  private static final class Level {
    private double own;
    private double dpcch;
    private double described;
    private double pilotPower;
    private long frames;

    boolean isMeasured() {
      return own > 0 && dpcch > 0 && pilotPower > 0;
    }

    double dbfs() {
      return db(own / dpcch * pilotPower / (double) frames);
    }
  }

  public UplinkUser(FddChannelPlan plan, DecodeSettings settings, Kernels kernels) {
    this.plan = plan;
    check = new FddChannelCheck(plan, settings, kernels);
  }

  /** Takes what {@link UplinkDemodulator.Frames} gives. */
  public void frame(long frameCount, IqBuffer chips, double pilotPower) {
    List<Branch> branches = branches(frameCount);
    float[][] soft = branches.stream().map(one -> despread(chips, one)).toArray(float[][]::new);
    check.frame(frameCount, soft);
    double chipNoise = meanSquare(despread(chips, EMPTY)) / EMPTY.sf();
    double dpcch = power(soft[0], chipNoise);
    double control = plan.controlPower(frameCount);
    for (int i = 0; i < soft.length; i++) {
      double described = i == 0 ? control : plan.dataPower(frameCount);
      if (control > 0 && described > 0) {
        Level level = levels.computeIfAbsent(branches.get(i), branch -> new Level());
        level.own += power(soft[i], chipNoise);
        level.dpcch += dpcch;
        level.described += dpcch * described / control;
        level.pilotPower += pilotPower;
        level.frames++;
      }
    }
  }

  public ChannelReading reading() {
    return check.reading();
  }

  /** The DPCCH and then the DPDCHs, with their powers against full scale. */
  public List<ActiveCode> codes() {
    List<ActiveCode> codes = new ArrayList<>();
    levels.forEach(
        (branch, level) -> {
          if (level.isMeasured()) {
            codes.add(new CellReading.Code(0, branch.sf(), branch.code(), "bpsk", level.dbfs()));
          }
        });
    return codes;
  }

  /** A line for each DPDCH that is off its described level against the DPCCH. */
  public List<String> differences(String cell) {
    List<String> lines = new ArrayList<>();
    levels.forEach(
        (branch, level) -> {
          if (level.isMeasured() && Math.abs(db(level.own / level.described)) > TOLERANCE_DB) {
            lines.add(
                String.format(
                    Locale.ROOT,
                    "%s/%s: code %d of SF %d in %s is at %.1f dB against the DPCCH, not %.1f dB",
                    cell,
                    plan.name(),
                    branch.code(),
                    branch.sf(),
                    branch.onQ() ? "Q" : "I",
                    db(level.own / level.dpcch),
                    db(level.described / level.dpcch)));
          }
        });
    return lines;
  }

  private List<Branch> branches(long frameCount) {
    List<Branch> branches = new ArrayList<>(List.of(DPCCH));
    int option = plan.option(frameCount);
    if (option >= 0) {
      // The DPDCHs take I and Q in turn.
      plan.options()
          .get(option)
          .forEach(
              code -> branches.add(new Branch(code.sf(), code.code(), branches.size() % 2 == 0)));
    }
    return branches;
  }

  private static float[] despread(IqBuffer chips, Branch branch) {
    float[] plane = branch.onQ() ? chips.im : chips.re;
    float[] code = Ovsf.code(branch.sf(), branch.code());
    float[] soft = new float[CHIPS_PER_FRAME / code.length];
    for (int bit = 0; bit < soft.length; bit++) {
      float sum = 0;
      for (int chip = 0; chip < code.length; chip++) {
        sum += plane[bit * code.length + chip] * code[chip];
      }
      soft[bit] = sum;
    }
    return soft;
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

  private static double db(double ratio) {
    return Decibels.ofPower(ratio);
  }
}
