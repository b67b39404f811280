package utra.rx.analysis.fdd;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import utra.dsp.stream.Cores;
import utra.rx.channel.CellClock;
import utra.rx.decode.FrameSink;
import utra.rx.decode.SlotEstimate;
import utra.rx.decode.SoftFrame;

/** Has the cores share a window's channels, whose frames then go on in the channels' order. */
final class ChannelsSideBySide {
  private ChannelsSideBySide() {}

  /** What one channel gave. */
  private static final class Given implements FrameSink {
    private final List<Consumer<FrameSink>> calls = new ArrayList<>();

    @Override
    public void frame(SoftFrame frame) {
      calls.add(sink -> sink.frame(frame));
    }

    @Override
    public void estimate(SlotEstimate estimate) {
      calls.add(sink -> sink.estimate(estimate));
    }
  }

  static void receive(
      List<CodeReceiver> channels, CellClock clock, long firstCount, FrameSink sink) {
    List<Given> given =
        new Cores<>(Object::new)
            .map(
                channels,
                (none, channel) -> {
                  Given own = new Given();
                  if (!channel.usesEveryCore()) {
                    channel.receive(clock, firstCount, own);
                  }
                  return own;
                });
    for (int i = 0; i < channels.size(); i++) {
      if (channels.get(i).usesEveryCore()) {
        channels.get(i).receive(clock, firstCount, sink);
      }
      given.get(i).calls.forEach(call -> call.accept(sink));
    }
  }
}
