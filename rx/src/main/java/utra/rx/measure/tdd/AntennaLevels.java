package utra.rx.measure.tdd;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import utra.core.tdd.TddCell;
import utra.dsp.Decibels;
import utra.rx.channel.ComplexGain;
import utra.rx.demod.tdd.SlotGrid;
import utra.rx.measure.Measurand;
import utra.rx.result.Figure;

/** Compares a cell's two antennas by what both send alike: the beacon, or else the SCH. */
final class AntennaLevels {
  private static final Measurand POWER = new Measurand("power_dbfs", "Power", "dBFS");
  private static final Measurand GAIN = new Measurand("gain_db", "Gain", "dB");
  private static final Measurand TIME_ALIGNMENT =
      new Measurand("time_alignment_error_ns", "Time alignment error", "ns");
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
  private final Pair bySubFrame = new Pair();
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
    void add(SecondPath path, MeasuredBurst burst) {
      if (!burst.linear()) {
        delays.accept(path.delayChips());
        gains = gains.plus(path.gain());
      }
    }

    boolean showsSecond() {
      return holds(0) && holds(1);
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

    /** Beside the other antenna's chips, a fit finds a little of any that are not there. */
    private boolean holds(int antenna) {
      DoubleSummaryStatistics own = powers[antenna];
      DoubleSummaryStatistics other = powers[1 - antenna];
      return own.getAverage() > CodeScan.WEAKEST * other.getAverage()
          && (double) own.getCount() > LEAST_SHARE_SEEN * (double) other.getCount();
    }

    List<Figure> figures(String channel, double chipRateHz) {
      List<Figure> second = new ArrayList<>(List.of(power(1, channel)));
      if (holds(0) && holds(1)) {
        String note = "against antenna 1, with the cables and the combiner";
        double gain = powers[1].getAverage() / powers[0].getAverage();
        second.add(GAIN.notJudged(Decibels.ofPower(gain), note));
        if (delays.getCount() > 0) {
          second.add(PHASE.notJudged(Math.toDegrees(gains.radians()), note));
          second.add(TIME_ALIGNMENT.notJudged(1e9 * delays.getAverage() / chipRateHz, note));
        }
      }
      return Stream.concat(
              Stream.of(Measurand.of("antenna 1", power(0, channel))),
              second.stream().map(figure -> Measurand.of("antenna 2", figure)))
          .toList();
    }

    private Figure power(int antenna, String channel) {
      return holds(antenna)
          ? POWER.notJudged(
              Decibels.ofPower(powers[antenna].getAverage()),
              "of " + channel + ", while it is sent")
          : POWER.notMeasured("nothing of this antenna is within 30 dB of the other");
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
    bySubFrame.add(grid.placeInFrame(number) / grid.frame().timeSlots(), beacon);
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
    double chipRateHz = slots.layout.frame().chipRateHz();
    boolean subFrames = slots.rules.grid().frame().subFrames() > 1;
    if (cell.beaconDiversity() || together.showsSecond()) {
      return together.figures("its beacon", chipRateHz);
    }
    if (subFrames && (cell.tstd() || (!slots.described && bySubFrame.alternates()))) {
      return bySubFrame.figures("its beacon", chipRateHz);
    }
    return cell.tstd() || (!slots.described && sch.showsSecond())
        ? sch.figures("its SCH", chipRateHz)
        : List.of();
  }
}
