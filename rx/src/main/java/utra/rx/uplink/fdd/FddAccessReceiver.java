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

  /** Made for the first window's kernels. */
  private @Nullable PreambleFinder preambles;

  private FddAccessReceiver(UplinkSettings settings, UplinkListener listener) {
    this.settings = settings;
    this.listener = listener;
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
      preambles = new PreambleFinder(settings, window.kernels(), this::tell);
    }
    preambles.process(window);
  }

  @Override
  public void finish() {
    if (preambles != null) {
      preambles.finish();
    }
  }

  private void tell(PreambleMeter.Fit preamble) {
    listener.burst(preamble.access());
  }
}
