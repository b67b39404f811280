package utra.rx.check.tdd;

import java.util.List;
import utra.core.coding.DecodedTti;
import utra.core.tdd.PlannedChannel;
import utra.core.tdd.TddChannel;
import utra.rx.check.ChannelCheck;
import utra.rx.check.ChannelCounts;
import utra.rx.decode.FieldsBuilder;
import utra.rx.decode.ReceivedTfci;
import utra.rx.decode.SoftFrame;
import utra.rx.result.ChannelReading;

/** Counts what a TDD channel has that differs from its description. */
final class TddChannelCheck implements ChannelCheck {
  private final PlannedChannel planned;
  private final TddChannel described;
  private final ChannelCounts counts;

  TddChannelCheck(DescribedTddChannel channel, long blockLimit) {
    planned = channel.planned();
    described = channel.description();
    counts = new ChannelCounts(channel, blockLimit);
  }

  @Override
  public void check(long frameCount, SoftFrame frame, List<DecodedTti> ttis) {
    if (frame.tfci().map(ReceivedTfci::wasSent).orElse(true)) {
      counts.addFrame();
    }
    counts.addCommands(
        frame.control(),
        subFrame -> planned.tpc(frameCount, subFrame),
        subFrame -> planned.ss(frameCount, subFrame));
    frame.tfci().ifPresent(tfci -> counts.addTfci(frameCount, tfci));
    ttis.forEach(tti -> counts.addTti(frameCount, tti));
    if (described instanceof TddChannel.Pich) {
      checkIndicators(frameCount, FieldsBuilder.joined(List.of(frame.data())));
    } else if (planned.coding().isEmpty()) {
      counts.addUncoded(frame.data(), (p, out) -> planned.rawBits(frameCount, p, out));
    }
  }

  @Override
  public ChannelReading reading() {
    return counts.reading(List.of());
  }

  private void checkIndicators(long frameCount, float[] soft) {
    boolean[] sent = planned.indicators(frameCount);
    boolean[] read = planned.readIndicators(soft);
    int inBlock =
        Math.floorMod(frameCount - described.frames().offset(), described.frames().period());
    for (int q = 0; q < read.length; q++) {
      counts.addIndicator(inBlock * read.length + q, read[q], sent[q]);
    }
  }
}
