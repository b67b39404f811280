package utra.rx.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import utra.core.coding.Bch;
import utra.core.rrc.BchDecoder;
import utra.rx.cell.BchLog;
import utra.rx.cell.Detection;
import utra.rx.front.InputClock;
import utra.rx.result.FoundCell;
import utra.rx.result.SystemInformation;

/** A cell's BCH log in the user's terms. */
public record BroadcastReport(
    FoundCell cell,
    Map<String, Integer> values,
    List<ScheduledBlock> schedule,
    List<Neighbour> neighbours,
    List<Message> messages)
    implements SystemInformation {
  private static final double FRAME_SECONDS = 0.01;

  private record Scheduled(
      String name,
      OptionalInt valueTag,
      int periodFrames,
      List<Integer> positions,
      boolean received)
      implements ScheduledBlock {}

  private record Listed(int cell, OptionalInt uarfcn, int qOffsetDb) implements Neighbour {}

  private record Received(String kind, double seconds, int sfn, String bits) implements Message {}

  /** All that has been logged of the cell, on the clock of its first detection. */
  public static SystemInformation of(Detection first, InputClock clock) {
    BchLog log = first.cell().bch();
    double frameZeroSeconds = first.measurement().clock().secondsOf(0);
    BchDecoder decoder = log.decoder();
    BchDecoder inOrder = new BchDecoder();
    List<Message> messages = new ArrayList<>();
    for (BchLog.Block block : log.blocks()) {
      double seconds =
          clock.inputSeconds(frameZeroSeconds + FRAME_SECONDS * (double) block.frame());
      int sfn = Bch.sfn(block.bits());
      messages.add(new Received("BCH", seconds, sfn, BchDecoder.text(block.bits())));
      for (BchDecoder.Reassembled whole : inOrder.add(block.bits())) {
        messages.add(new Received(whole.type().label(), seconds, sfn, whole.bits()));
      }
    }
    return new BroadcastReport(
        CellReport.of(first),
        Collections.unmodifiableMap(decoder.values()),
        decoder.schedule().stream()
            .<ScheduledBlock>map(
                one ->
                    new Scheduled(
                        one.type().label(),
                        one.valueTag(),
                        one.periodFrames(),
                        one.positions(),
                        decoder.has(one.type())))
            .toList(),
        decoder.neighbours().stream()
            .<Neighbour>map(one -> new Listed(one.cell(), one.uarfcn(), one.qOffsetDb()))
            .toList(),
        List.copyOf(messages));
  }
}
