package utra.rx.uplink.fdd;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import utra.core.fdd.Preambles;
import utra.rx.front.Window;
import utra.rx.uplink.UplinkListener;
import utra.rx.uplink.UplinkReceiver;
import utra.rx.uplink.UplinkSettings;

/** Receives a UE's random access, from the number of its preamble code alone. */
public final class FddAccessReceiver implements UplinkReceiver {
  private final UplinkSettings settings;
  private final UplinkListener listener;
  private final Optional<MessageReceiver> messages;

  /** Made for the first window's kernels. */
  private @Nullable PreambleFinder preambles;

  private FddAccessReceiver(UplinkSettings settings, UplinkListener listener) {
    this.settings = settings;
    this.listener = listener;
    messages =
        settings.wanted() == UplinkSettings.Wanted.EVERYTHING
            ? Optional.of(new MessageReceiver(settings.scramblingCode(), listener))
            : Optional.empty();
  }

  /** Empty if no preamble can have the scrambling code. */
  public static Optional<UplinkReceiver> of(UplinkSettings settings, UplinkListener listener) {
    return settings.scramblingCode() >= 0 && settings.scramblingCode() < Preambles.SCRAMBLING_CODES
        ? Optional.of(new FddAccessReceiver(settings, listener))
        : Optional.empty();
  }

  @Override
  public void process(Window window) {
    if (preambles == null) {
      preambles = new PreambleFinder(settings, window.kernels());
    }
    for (PreambleMeter.Fit preamble : preambles.process(window)) {
      messages.ifPresent(receiver -> receiver.receive(window, preamble.clock().origin()));
      messages.ifPresent(receiver -> receiver.expectAfter(preamble));
      listener.burst(preamble.access());
    }
    messages.ifPresent(receiver -> receiver.receive(window, (double) window.end()));
  }

  @Override
  public void finish() {
    messages.ifPresent(MessageReceiver::end);
    if (preambles != null) {
      preambles.last().ifPresent(preamble -> listener.burst(preamble.access()));
    }
  }
}
