package utra.lab.ue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import utra.core.Edition;
import utra.core.Mode;
import utra.core.rrc.BchDecoder;
import utra.core.rrc.BlockContent;
import utra.core.rrc.RandomAccess;
import utra.dsp.Decibels;
import utra.rx.cell.BchLog;
import utra.rx.cell.CellIdentity;
import utra.rx.cell.Measurement;
import utra.rx.track.WakingReceiver.Held;

/** All that the UE knows of a cell: its last measurement, and what its BCH has said. */
final class HeardCell {
  static final double FRAME_SECONDS = 0.01;

  /** Power class 3. */
  static final int MOST_POWER_DBM = 24;

  private final BchLog bch;
  private final BchDecoder decoder;
  private Held held;
  private double rscpDbm;
  private double ecIoDb;
  private double carrierHz;
  private double offsetHz = Double.NaN;
  private double sfnZeroSeconds;

  HeardCell(Held found, UeCapture capture) {
    held = found;
    bch = found.seen().cell().bch();
    decoder = bch.decoder();
    measured(found, capture);
  }

  void measured(Held now, UeCapture capture) {
    held = now;
    Measurement measurement = now.seen().measurement();
    rscpDbm = Decibels.ofPower(measurement.rscp()) + capture.fullScaleDbm();
    ecIoDb = Decibels.ofPower(measurement.rscp() / measurement.io());
    carrierHz = capture.frequencyHz();
    // Counted back from a frame of this capture, so that the error of a clock does not add up.
    long frame = Math.round((capture.startSeconds() - now.secondsOf(0)) / FRAME_SECONDS);
    sfnZeroSeconds =
        now.secondsOf(frame * FRAME_SECONDS * measurement.clock().chipRateHz())
            - (frame + bch.firstFrameSfn().orElse(0)) * FRAME_SECONDS;
  }

  /** Whether the measurements to come are long ones that read the BCH. */
  void keepReading(boolean on) {
    bch.keepReading(on);
  }

  /** After a long capture, which tells the frequency more truly than a short one. */
  void tune() {
    offsetHz = held.seen().offsetHz();
  }

  Held held() {
    return held;
  }

  Mode mode() {
    return identity().mode();
  }

  int number() {
    return identity().cell();
  }

  Edition edition() {
    return identity().sch().map(CellIdentity.SchFormat::edition).orElse(Edition.FINAL);
  }

  CellIdentity identity() {
    return held.seen().cell().identity();
  }

  /** Of the cell's carrier from the channel. */
  double offsetHz() {
    return offsetHz;
  }

  double rscpDbm() {
    return rscpDbm;
  }

  /** The channel that the UE is tuned to. */
  double carrierHz() {
    return carrierHz;
  }

  /** When the P-CCPCH of a frame with SFN 0 starts. */
  double sfnZeroSeconds() {
    return sfnZeroSeconds;
  }

  boolean hasMib() {
    return decoder.hasMib();
  }

  /** Whether it has tuned to the cell, and has all of its system information. */
  boolean isKnown() {
    return Double.isFinite(offsetHz) && decoder.isComplete() && randomAccess().isPresent();
  }

  Optional<RandomAccess> randomAccess() {
    return RandomAccess.of(number(), decoder.values());
  }

  int value(String key, int otherwise) {
    return decoder.values().getOrDefault(key, otherwise);
  }

  /** Those of SIB11 on the cell's own carrier. */
  List<BlockContent.Neighbour> neighbours() {
    return decoder.neighbours().stream().filter(one -> one.uarfcn().isEmpty()).toList();
  }

  /** Not barred, and within criterion S of TS 25.304 5.2.3.1.2. The cell must have been read. */
  boolean isSuitable() {
    Map<String, Integer> values = decoder.values();
    int compensationDb = Math.max(0, value("max_uplink_dbm", 0) - MOST_POWER_DBM);
    return value("barred", 0) == 0
        && rscpDbm > value("q_rxlev_min_dbm", 0) + compensationDb
        && ecIoDb > values.getOrDefault("q_qual_min_db", Integer.MIN_VALUE);
  }
}
