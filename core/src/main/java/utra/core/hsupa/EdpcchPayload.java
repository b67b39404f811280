package utra.core.hsupa;

import java.util.Arrays;
import java.util.List;
import utra.core.coding.CodingChain;
import utra.core.plan.Cycle;
import utra.core.traffic.HarqPayload;
import utra.core.traffic.HarqTraffic;
import utra.core.traffic.HarqTransport;
import utra.core.traffic.TrafficSource;

/** The bits of an E-DCH's E-DPCCH, which is silent when the E-DCH is (TS 25.212 4.9.5). */
public record EdpcchPayload(Edch edch) implements HarqPayload {
  @Override
  public List<HarqTransport> carried() {
    return List.of();
  }

  @Override
  public List<HarqTransport> followed() {
    return List.of(edch);
  }

  /** The E-DPDCH tells of the rest. */
  @Override
  public List<Cycle> cycles(String channel, TrafficSource source) {
    EdchSettings settings = edch.settings();
    return List.of(settings.tti().cycle("the happy bits of " + channel, settings.happy().size()));
  }

  @Override
  public FrameEncoder encoder(TrafficSource source) {
    HarqTraffic traffic = source.harq(edch);
    int subframesPerTti = edch.settings().tti().subframes();
    byte[] word = new byte[EdpcchWord.TFCI_BITS];
    return (frameCount, bitsOfEachCode) -> {
      byte[] bits = bitsOfEachCode[0];
      for (int subframe = 0; subframe < bits.length / EdpcchWord.BITS; subframe++) {
        long tti = frameCount * edch.ttisPerFrame() + subframe / subframesPerTti;
        if (traffic.includes(tti)) {
          EdpcchWord.encode(edch.word(tti, traffic.attempt(tti)), word);
        } else {
          Arrays.fill(word, CodingChain.DTX);
        }
        System.arraycopy(word, 0, bits, subframe * EdpcchWord.BITS, EdpcchWord.BITS);
      }
    };
  }
}
