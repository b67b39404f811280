package utra.rx.search;

import org.jspecify.annotations.Nullable;
import utra.rx.front.Capture;
import utra.rx.front.InputSpectrum;

/**
 * Spares a long input with no cell most of its cost. While level and spectrum stay the same, a new
 * cell can only be a weak one, so the costly hypotheses run on one dwell in a few.
 */
public final class DwellPacing {
  private static final int DWELLS_A_LIKELY_SEARCH = 6;
  private static final int DWELLS_A_WHOLE_SEARCH = 2 * DWELLS_A_LIKELY_SEARCH;

  /** A change that is none costs only a whole search. */
  private static final double CHANGE_FALSE_ALARM = 1e-2;

  private final boolean deep;
  private @Nullable InputSpectrum searched;
  private int dwellsSince;

  public DwellPacing(SearchSettings settings) {
    deep = settings.deep();
  }

  public Scope next(Capture capture) {
    if (searched == null
        || ++dwellsSince == DWELLS_A_WHOLE_SEARCH
        || capture.spectrum().differsFrom(searched, CHANGE_FALSE_ALARM)) {
      searched = null;
      dwellsSince = 0;
      return Scope.ALL;
    }
    return dwellsSince % DWELLS_A_LIKELY_SEARCH == 0 ? Scope.LIKELY : Scope.STRONG;
  }

  /** The search goes on after this capture. One that ends at its first needs no spectrum. */
  public void goOnAfter(Capture capture) {
    if (searched == null && !deep) {
      searched = capture.spectrum();
    }
  }

  /** Whether the latest dwell left hypotheses out, which the end of the input must make up for. */
  public boolean isBehind() {
    return dwellsSince > 0;
  }
}
