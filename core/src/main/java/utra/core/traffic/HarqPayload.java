package utra.core.traffic;

import java.util.List;
import utra.core.plan.Cycle;

/**
 * What fills a physical channel whose bits follow HARQ traffic: the blocks themselves, or the
 * control information about them. It is immutable, and not sealed only because HSDPA and the E-DCH
 * implement it in their own packages.
 */
public non-sealed interface HarqPayload extends ChannelPayload {
  /** Turns one run's traffic into frames. It allocates nothing, and is for one thread. */
  interface FrameEncoder {
    /** Fills an array for each code of the channel's first option. A bit is 0, 1 or DTX. */
    void encode(long frameCount, byte[][] bitsOfEachCode);
  }

  /** Those whose blocks it carries. A control channel has none. */
  List<HarqTransport> carried();

  /** Those whose traffic it follows, which a control channel has too. */
  default List<HarqTransport> followed() {
    return carried();
  }

  FrameEncoder encoder(TrafficSource source);

  /** The share of its codes and its time that the described traffic uses, in the long run. */
  default double activity() {
    return 1;
  }

  @Override
  default List<Cycle> cycles(String channel, TrafficSource source) {
    return followed().stream().flatMap(one -> source.harq(one).cycles().stream()).toList();
  }
}
