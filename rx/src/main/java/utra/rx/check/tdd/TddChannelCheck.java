package utra.rx.check.tdd;

import java.util.List;
import utra.core.coding.DecodedTti;
import utra.core.tdd.PlannedChannel;
import utra.core.tdd.TddChannel;
import utra.rx.check.ChannelCheck;
import utra.rx.decode.FieldsBuilder;
import utra.rx.decode.ReceivedTfci;
import utra.rx.decode.SoftFrame;

/** Counts what a TDD channel has that differs from its description. */
final class TddChannelCheck extends ChannelCheck {
  private final PlannedChannel planned;
  private final TddChannel described;

  TddChannelCheck(DescribedTddChannel channel, long blockLimit) {
    super(channel, blockLimit);
    planned = channel.plan();
    described = planned.source();
  }

  @Override
  public void check(long frameCount, SoftFrame frame, List<DecodedTti> ttis) {
    if (frame.tfci().map(ReceivedTfci::wasSent).orElse(true)) {
      addFrame();
    }
    addCommands(
        frame.control(),
        subFrame -> planned.tpc(frameCount, subFrame),
        subFrame -> planned.ss(frameCount, subFrame));
    frame.tfci().ifPresent(tfci -> addTfci(frameCount, tfci));
    ttis.forEach(tti -> addTti(frameCount, tti));
    if (described instanceof TddChannel.Pich) {
      checkIndicators(frameCount, FieldsBuilder.joined(List.of(frame.data())));
    } else if (planned.coding().isEmpty()) {
      addUncoded(frame.data(), (p, out) -> planned.rawBits(frameCount, p, out));
    }
  }

  private void checkIndicators(long frameCount, float[] soft) {
    boolean[] sent = planned.indicators(frameCount);
    boolean[] read = planned.readIndicators(soft);
    int inBlock =
        Math.floorMod(frameCount - described.frames().offset(), described.frames().period());
    for (int q = 0; q < read.length; q++) {
      addIndicator(inBlock * read.length + q, read[q], sent[q]);
    }
  }
}
