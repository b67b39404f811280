package utra.rx.report;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import utra.core.Edition;
import utra.core.Mode;
import utra.core.Sfn;
import utra.dsp.Decibels;
import utra.rx.cell.BchLog;
import utra.rx.cell.CellIdentity;
import utra.rx.cell.Detection;
import utra.rx.cell.Measurement;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChannelFit;
import utra.rx.front.Carrier;
import utra.rx.result.ChannelPath;
import utra.rx.result.FoundCell;

/** A detection in the user's terms. */
public record CellReport(
    Mode mode,
    int cell,
    OptionalInt cellAlternative,
    int codeGroup,
    Optional<CellIdentity.SchFormat> sch,
    double timingSeconds,
    Optional<Boolean> sfnOdd,
    OptionalInt sfn,
    Optional<String> plmn,
    double frequencyOffsetHz,
    OptionalDouble clockPpm,
    double rscpDbfs,
    double ecIoDb,
    OptionalDouble loadDb,
    boolean iqSwapped,
    Optional<CellIdentity.Conventions> conventions,
    List<ChannelPath> paths)
    implements FoundCell {

  private static final double WEAKEST_PATH_DB = -25;

  private record PathReport(double delayChips, double powerDb) implements ChannelPath {}

  public static FoundCell of(Detection detection) {
    return of(detection, detection.measurement().clock(), OptionalDouble.empty());
  }

  /**
   * For a cell that was seen before.
   *
   * @param firstClock gives the timing: it was measured nearest the input's start
   * @param clockError where it is known better than from this detection
   */
  public static FoundCell of(Detection detection, CellClock firstClock, OptionalDouble clockError) {
    CellIdentity identity = detection.cell().identity();
    Measurement measurement = detection.measurement();
    BchLog bch = detection.cell().bch();
    Carrier carrier = detection.cell().carrier();
    double frameChips = firstClock.chipRateHz() / 100;
    long frame = (long) Math.ceil((firstClock.chipAt(0) - 0.5) / frameChips);
    return new CellReport(
        identity.mode(),
        identity.cell(),
        identity.alternative(),
        identity.codeGroup(),
        identity.sch(),
        firstClock.secondsOf(frame * frameChips),
        identity.firstFrameOdd().map(odd -> odd ^ ((frame & 1) != 0)),
        bch.firstFrameSfn().stream().map(sfn -> Sfn.ofFrame(sfn + frame).value()).findAny(),
        bch.decoder().plmn(),
        carrier.recordedHz(measurement.clock().offsetHz()),
        clockError.isPresent() || measurement.channel().showsClockError()
            ? OptionalDouble.of(clockError.orElse(measurement.clock().clockError()) * 1e6)
            : OptionalDouble.empty(),
        Decibels.ofPower(measurement.rscp()),
        Decibels.ofPower(measurement.rscp() / measurement.io()),
        measurement.load().stream().map(Decibels::ofPower).findAny(),
        carrier.swapped(),
        identity.conventions(),
        paths(measurement.channel()));
  }

  @Override
  public Optional<Edition> edition() {
    return sch.map(CellIdentity.SchFormat::edition);
  }

  @Override
  public OptionalInt schCase() {
    return sch.stream().mapToInt(CellIdentity.SchFormat::schCase).findAny();
  }

  @Override
  public OptionalInt schBits() {
    return sch.map(CellIdentity.SchFormat::bits).orElse(OptionalInt.empty());
  }

  @Override
  public Optional<Boolean> syncDlReversed() {
    return conventions.flatMap(CellIdentity.Conventions::syncDlReversed);
  }

  @Override
  public OptionalInt dataRotationDegrees() {
    return conventions.stream()
        .mapToInt(CellIdentity.Conventions::dataDegrees)
        .filter(degrees -> degrees != 0)
        .findAny();
  }

  private static List<ChannelPath> paths(ChannelFit fit) {
    double strongest = fit.paths().stream().mapToDouble(fit::signalPower).max().orElseThrow();
    return fit.paths().stream()
        .<ChannelPath>map(
            path ->
                new PathReport(
                    path.delayChips(), Decibels.ofPower(fit.signalPower(path) / strongest)))
        .filter(path -> path.powerDb() >= WEAKEST_PATH_DB)
        .toList();
  }
}
