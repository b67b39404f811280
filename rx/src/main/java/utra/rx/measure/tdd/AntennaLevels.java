package utra.rx.measure.tdd;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import utra.core.tdd.TddCell;
import utra.dsp.Decibels;
import utra.rx.channel.ComplexGain;
import utra.rx.demod.tdd.SlotGrid;
import utra.rx.measure.Measurand;
import utra.rx.result.Figure;

/** Compares a cell's two antennas by what both send alike: the beacon, or else the SCH. */
final class AntennaLevels {
  private static final Measurand POWER = new Measurand("power_dbfs", "Power", "dBFS");
  private static final Measurand DELAY = new Measurand("delay_chips", "Delay", "chips");
  private static final Measurand PHASE = new Measurand("phase_deg", "Phase", "deg");

  /** With no description, TSTD shows in sub-frames whose beacons differ by 0.5 dB or more. */
  private static final double LEAST_STEP = 1.12;

  /** Noise alone makes a few of the many estimates of m(2) or of an SCH look like an antenna. */
  private static final double LEAST_SHARE_SEEN = 0.25;

  /**
   * Its spread in power, against the square of its mean, must be under this for a step to count.
   */
  private static final double STEADY = 1e-3;

  private final ExpectedSlots slots;
  private final Pair together = new Pair();
  private final Pair inTurn = new Pair();
  private final Pair sch = new Pair();

  private static final class Pair {
    private final DoubleSummaryStatistics[] powers = {
      new DoubleSummaryStatistics(), new DoubleSummaryStatistics()
    };
    private final double[] squares = new double[2];
    private final DoubleSummaryStatistics delays = new DoubleSummaryStatistics();
    private ComplexGain gains = ComplexGain.ZERO;

    void add(int antenna, double power) {
      powers[antenna].accept(power);
      squares[antenna] += power * power;
    }

    /** Among echoes, an antenna has no one delay or phase. */
    void add(AntennaPath path, MeasuredBurst burst) {
      if (!burst.linear()) {
        delays.accept(path.delayChips());
        gains = gains.plus(path.gain());
      }
    }

    boolean showsSecond() {
      return (double) powers[1].getCount() > LEAST_SHARE_SEEN * (double) powers[0].getCount()
          && powers[0].getCount() > 0;
    }

    boolean alternates() {
      double ratio = powers[1].getAverage() / powers[0].getAverage();
      return isSteady(0) && isSteady(1) && Math.max(ratio, 1 / ratio) > LEAST_STEP;
    }

    private boolean isSteady(int antenna) {
      double mean = powers[antenna].getAverage();
      long count = powers[antenna].getCount();
      return count > 1 && squares[antenna] / (double) count < (1 + STEADY) * mean * mean;
    }

    List<Figure> figures(String channel) {
      List<Figure> figures = new ArrayList<>();
      for (int antenna = 0; antenna < 2; antenna++) {
        double power = powers[antenna].getAverage();
        // Beside the other antenna's chips, a fit finds this much of any that are not there.
        boolean there = power > BurstFinder.WEAKEST_ANTENNA * powers[1 - antenna].getAverage();
        figures.add(
            Measurand.of(
                "antenna " + (antenna + 1),
                there
                    ? POWER.notJudged(
                        Decibels.ofPower(power), "of " + channel + ", while it is sent")
                    : POWER.notMeasured("the recording holds nothing of this antenna")));
      }
      if (delays.getCount() > 0 && showsSecond()) {
        String note = "against antenna 1, as recorded";
        figures.add(Measurand.of("antenna 2", DELAY.notJudged(delays.getAverage(), note)));
        figures.add(
            Measurand.of("antenna 2", PHASE.notJudged(Math.toDegrees(gains.radians()), note)));
      }
      return figures;
    }
  }

  AntennaLevels(ExpectedSlots slots) {
    this.slots = slots;
  }

  void add(MeasuredBurst burst) {
    long number = burst.slot().number();
    if (!slots.isBeaconSlot(number)) {
      return;
    }
    BurstModel model = burst.model();
    double beacon = burst.powerGain() * model.first().beaconPower(slots.layout.rules().beacon());
    together.add(0, beacon);
    model
        .beacon()
        .ifPresent(
            second -> {
              together.add(1, burst.powerOf(second.path()));
              together.add(second.path(), burst);
            });
    SlotGrid grid = slots.rules.grid();
    inTurn.add(grid.placeInFrame(number) / grid.frame().timeSlots(), beacon);
    if (burst.slot().sch().isPresent() && (slots.described || !burst.linear())) {
      double amplitude = model.first().schAmplitude();
      boolean second =
          slots.described ? burst.slot().sch().get().antenna() == 1 : model.sch().isPresent();
      sch.add(
          second ? 1 : 0,
          model.sch().map(burst::powerOf).orElse(burst.powerGain() * amplitude * amplitude));
      model.sch().ifPresent(path -> sch.add(path, burst));
    }
  }

  /** None for a cell that is not described with two antennas, and shows only one. */
  List<Figure> figures() {
    TddCell cell = slots.layout.cell();
    boolean subFrames = slots.rules.grid().frame().subFrames() > 1;
    if (cell.beaconDiversity() || together.showsSecond()) {
      return together.figures("its beacon");
    }
    if (subFrames && (cell.tstd() || (!slots.described && inTurn.alternates()))) {
      return inTurn.figures("its beacon");
    }
    return cell.tstd() || (!slots.described && sch.showsSecond())
        ? sch.figures("its SCH")
        : List.of();
  }
}
