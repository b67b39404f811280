package utra.rx.analysis;

import utra.core.data.ChannelEstimate;
import utra.core.data.ReceiveListener;
import utra.core.data.ReceivedFrame;
import utra.core.data.ReceivedTti;
import utra.rx.decode.DecodeSettings;
import utra.rx.front.InputClock;

/** Gives a listener the input's own times, where the receivers keep true time. */
public final class InputTimeListener implements ReceiveListener {
  private final ReceiveListener listener;
  private final InputClock clock;

  private InputTimeListener(ReceiveListener listener, InputClock clock) {
    this.listener = listener;
    this.clock = clock;
  }

  /** The same settings, with one of these before their listener. */
  public static DecodeSettings within(DecodeSettings settings, InputClock clock) {
    return new DecodeSettings(
        settings.turboIterations(),
        settings.blockLimit(),
        settings.listener().map(listener -> new InputTimeListener(listener, clock)),
        settings.tables());
  }

  @Override
  public void tti(ReceivedTti tti) {
    listener.tti(
        new Handover.Tti(
            tti.cell(),
            tti.frame(),
            clock.inputSeconds(tti.seconds()),
            tti.channel(),
            tti.transport(),
            tti.frames(),
            tti.tfci(),
            tti.formatKnown(),
            tti.blockBits(),
            tti.blocks()));
  }

  @Override
  public void channelFrame(ReceivedFrame frame) {
    listener.channelFrame(
        new Handover.Frame(
            frame.cell(),
            frame.frame(),
            clock.inputSeconds(frame.seconds()),
            frame.channel(),
            frame.tfci(),
            frame.codes(),
            frame.softBits(),
            frame.symbols()));
  }

  @Override
  public void channelEstimate(ChannelEstimate estimate) {
    listener.channelEstimate(
        new Handover.Estimate(
            estimate.cell(),
            estimate.frame(),
            clock.inputSeconds(estimate.seconds()),
            estimate.slot(),
            estimate.antenna(),
            estimate.midamble(),
            estimate.channel(),
            estimate.delaysChips(),
            estimate.gains()));
  }
}
