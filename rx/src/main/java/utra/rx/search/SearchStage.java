package utra.rx.search;

import static utra.rx.search.Hypothesis.Method.BEACON;
import static utra.rx.search.Hypothesis.Method.SYNC;

import java.util.List;
import utra.rx.search.Hypothesis.Method;
import utra.rx.search.Hypothesis.Offsets;

/** The order of a search, from the likely to the unlikely. */
enum SearchStage {
  KNOWN("", Scope.KNOWN, Where.KNOWN, Order.FIRST, Method.STRONG, BEACON, SYNC),
  STRONG("", Scope.STRONG, Where.CENTRE, Order.FIRST, Method.STRONG),
  PLACES("carriers in the spectrum", Scope.LIKELY, Where.PLACES, Order.BOTH, Method.STRONG),
  SWAPPED("", Scope.LIKELY, Where.CENTRE, Order.SECOND, Method.STRONG),
  LIKELY("likely offsets", Scope.LIKELY, Where.CENTRE, Order.FIRST, BEACON, SYNC),
  BESIDE("carriers in the spectrum", Scope.ALL, Where.BESIDE_PLACES, Order.BOTH, Method.STRONG),
  OTHER("other offsets", Scope.ALL, Where.CENTRE, Order.FIRST, SYNC),
  WEAK_SWAPPED("", Scope.ALL, Where.CENTRE, Order.SECOND, BEACON, SYNC),
  WEAK_PLACES("weak carriers", Scope.ALL, Where.CHANNELS, Order.BOTH, BEACON, SYNC),
  DEEP_SWAPPED("", Scope.ALL, Where.CENTRE, Order.SECOND, SYNC),
  NO_SYNC("cells with no SCH", Scope.ALL, Where.PLACES, Order.BOTH, Method.PILOTS),

  // The search for one known cell has these stages alone. Its places come first, since beside its
  // carrier a code with constant data passes for its pilot.
  CELL_AGAIN("", Scope.KNOWN, Where.KNOWN, Order.FIRST, Method.PILOTS),
  CELL_PLACES("", Scope.LIKELY, Where.PLACES, Order.BOTH, Method.PILOTS),
  CELL("", Scope.LIKELY, Where.CENTRE, Order.FIRST, Method.PILOTS),
  CELL_SWAPPED("", Scope.ALL, Where.CENTRE, Order.SECOND, Method.PILOTS);

  /** The carriers of a stage. A place is where the input's spectrum shows one. */
  enum Where {
    KNOWN,
    CENTRE,
    /** The nominal carrier nearest to each place. */
    PLACES,
    /** The others that echoes may have passed off for that one. */
    BESIDE_PLACES,
    /** The standard's channel nearest to each place, and then the nominal carrier. */
    CHANNELS
  }

  /** Of the orders of I and Q that the settings leave open. */
  enum Order {
    FIRST,
    SECOND,
    BOTH
  }

  /** For a progress bar; none for a stage that is over at once, or has only the second order. */
  final String words;

  final Scope scope;
  final Where where;
  final Order order;

  @SuppressWarnings("ImmutableEnumChecker") // It is made by List.of.
  final List<Method> methods;

  SearchStage(String words, Scope scope, Where where, Order order, Method... methods) {
    this.words = words;
    this.scope = scope;
    this.where = where;
    this.order = order;
    this.methods = List.of(methods);
  }

  Offsets offsets() {
    return this == OTHER || this == DEEP_SWAPPED ? Offsets.OTHER : Offsets.LIKELY;
  }

  /**
   * The share of the input's power that a place must hold. A loud carrier's skirts and the noise of
   * its rounding show as places 30 dB and more under it, and are not worth the costly stages.
   */
  double leastShare() {
    return this == PLACES ? 0 : this == BESIDE || this == CELL_PLACES ? 1e-4 : 1e-3;
  }

  /** A radio has one crystal, its search is made again and again, and a swap is rare. */
  boolean suits(SearchSettings settings) {
    return settings.cell().isPresent() == compareTo(CELL_AGAIN) >= 0
        && switch (this) {
          case OTHER -> !settings.oneCrystal();
          case WEAK_SWAPPED -> !settings.oneCrystal() || settings.deep();
          case DEEP_SWAPPED -> !settings.oneCrystal() && settings.deep();
          default -> true;
        };
  }
}
