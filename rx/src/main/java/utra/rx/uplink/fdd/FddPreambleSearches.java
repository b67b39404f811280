package utra.rx.uplink.fdd;

import java.util.List;
import java.util.stream.IntStream;
import utra.core.fdd.Preambles;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.uplink.PreambleSearch;

/** Offers the {@link PreambleDetector} to code that knows no mode. */
public final class FddPreambleSearches implements PreambleSearch.Factory {
  @Override
  public List<IqBuffer> preambles(int scramblingCode) {
    return IntStream.range(0, Preambles.SIGNATURES)
        .mapToObj(signature -> Preambles.chips(scramblingCode, signature))
        .toList();
  }

  @Override
  public PreambleSearch create(int scramblingCode, int spanChips, double falseAlarm) {
    PreambleDetector detector =
        new PreambleDetector(
            scramblingCode,
            new PreambleDetector.Search(spanChips, 0, falseAlarm),
            Kernels.fastest());
    return (window, earliest) ->
        detector
            .detect(window, earliest)
            .map(found -> new PreambleSearch.Found(found.signature(), found.clock()));
  }
}
