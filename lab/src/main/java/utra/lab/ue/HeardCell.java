package utra.lab.ue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import utra.core.Mode;
import utra.core.rrc.BchDecoder;
import utra.core.rrc.BlockContent;
import utra.core.rrc.RandomAccess;
import utra.rx.result.FoundCell;
import utra.rx.result.SystemInformation;

/** All that the UE knows of a cell: its last measurement, and what its BCH has said. */
final class HeardCell {
  static final double FRAME_SECONDS = 0.01;

  /** A short capture may not tell the two sub-frames of a frame apart. */
  private static final double TIMING_PERIOD_SECONDS = FRAME_SECONDS / 2;

  /** Power class 3. */
  static final int MOST_POWER_DBM = 24;

  private final BchDecoder decoder = new BchDecoder();
  private FoundCell found;
  private double rscpDbm;
  private double ecIoDb;
  private double carrierHz;
  private double sfnZeroSeconds = Double.NaN;

  HeardCell(FoundCell found, UeCapture capture) {
    this.found = found;
    measured(found, capture);
  }

  void measured(FoundCell now, UeCapture capture) {
    rscpDbm = now.rscpDbfs() + capture.fullScaleDbm();
    ecIoDb = now.ecIoDb();
    carrierHz = capture.frequencyHz();
    double frameSeconds = capture.startSeconds() + now.timingSeconds();
    sfnZeroSeconds += Math.IEEEremainder(frameSeconds - sfnZeroSeconds, TIMING_PERIOD_SECONDS);
  }

  /** Takes the BCH blocks of a capture, and its frequency, which is truer than a short one's. */
  void read(SystemInformation information, UeCapture capture) {
    found = information.cell();
    found
        .sfn()
        .ifPresent(
            sfn ->
                sfnZeroSeconds =
                    capture.startSeconds() + found.timingSeconds() - sfn * FRAME_SECONDS);
    measured(found, capture);
    for (SystemInformation.Message message : information.messages()) {
      if (message.kind().equals("BCH")) {
        byte[] bits = new byte[message.bits().length()];
        for (int i = 0; i < bits.length; i++) {
          bits[i] = (byte) (message.bits().charAt(i) - '0');
        }
        decoder.add(bits);
      }
    }
  }

  Mode mode() {
    return found.mode();
  }

  int number() {
    return found.cell();
  }

  FoundCell found() {
    return found;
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

  boolean isRead() {
    return decoder.isComplete() && Double.isFinite(sfnZeroSeconds) && randomAccess().isPresent();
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
