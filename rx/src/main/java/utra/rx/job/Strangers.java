package utra.rx.job;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import utra.dsp.Decibels;
import utra.rx.cell.CellIdentity;
import utra.rx.cell.Detection;
import utra.rx.cell.Signature;
import utra.rx.channel.CellClock;
import utra.rx.check.watch.CarrierWatch;
import utra.rx.check.watch.Wording;
import utra.rx.front.InputClock;

/** The cells on the described carriers that no description fits, and when each came on. */
final class Strangers {
  private static final int MOST_LINES = 16;

  /**
   * A pilot 40 dB under the described cell's power is 5 dB under that of the faintest cell that
   * counts. Fainter ones may be made by the described cell's distortion.
   */
  private static final double FAINTEST_PILOT = Decibels.toPower(-40);

  /** The longest delay of a path that a cell file can give. */
  private static final double ECHO_SECONDS = 0.00067;

  /** As far as echoes are cancelled, at 3.84 Mcps. */
  private static final double NEAR_SECONDS = 33e-6;

  /** At 1.28 Mcps a cell looks the same after a sub-frame. */
  private static final double PERIOD_SECONDS = 0.005;

  /** Later than this in the input, a beacon is not the cell's first. */
  private static final double FIRST_BEACON_SECONDS = 0.0105;

  private final InputClock input;
  private final List<Detection> hidden = new ArrayList<>();
  private boolean hasMore;

  Strangers(InputClock input) {
    this.input = input;
  }

  /**
   * Whether a cell that shows in a residue is worth a line, beside the cells that are known.
   *
   * @param watch what made the residue
   */
  static boolean isNew(Detection seen, List<Detection> known, CarrierWatch watch) {
    // A cell that shows far off while it is missed has moved, and is not its own echo.
    return isClear(seen, watch)
        && known.stream()
            .noneMatch(
                other -> isRemnant(seen, other, watch.misses(other) ? NEAR_SECONDS : ECHO_SECONDS));
  }

  /** Whether it is too sure and too strong to be made by noise or distortion. */
  static boolean isClear(Detection seen, CarrierWatch watch) {
    return seen.isBeyondDoubt()
        && Spell.of(seen).power() >= FAINTEST_PILOT * watch.describedPower();
  }

  /** Takes a cell that showed only once the described ones were taken out. */
  void addHidden(Detection seen) {
    if (hidden.stream().noneMatch(other -> mayBe(seen, other))) {
      hasMore |= hidden.size() == MOST_LINES;
      if (!hasMore) {
        hidden.add(seen);
      }
    }
  }

  /** {@code plain} are those that a search of the input itself has found. */
  List<String> lines(List<Detection> plain) {
    List<String> lines = new ArrayList<>();
    for (Detection seen : plain) {
      // A residue may have shown it before a search of the input did.
      Detection first =
          Stream.concat(Stream.of(seen), hidden.stream().filter(other -> mayBe(seen, other)))
              .min(Comparator.comparingDouble(one -> Spell.of(one).fromSeconds()))
              .orElseThrow();
      lines.add(line(seen) + onset(first).orElse(""));
    }
    for (Detection seen : hidden) {
      if (plain.stream().noneMatch(other -> mayBe(seen, other))) {
        lines.add(
            line(seen)
                + onset(seen).orElse(": it is on from the start, at " + Wording.at(input, 0)));
      }
    }
    if (hasMore) {
      lines.add("more cells are there that are not described");
    }
    return lines;
  }

  private static String line(Detection seen) {
    CellIdentity identity = seen.cell().identity();
    return identity.mode().id() + " cell " + identity.cell() + " is there, but not as described";
  }

  /** Empty if it is on from the start. */
  private Optional<String> onset(Detection seen) {
    double seconds = Spell.of(seen).fromSeconds();
    return seconds < FIRST_BEACON_SECONDS
        ? Optional.empty()
        : Optional.of(": it comes on at " + Wording.at(input, seconds));
  }

  /** Whether it is what cancelling left of a known cell, or an echo of that. */
  private static boolean isRemnant(Detection seen, Detection known, double echoSeconds) {
    if (!seen.cell().carrier().equals(known.cell().carrier())) {
      return mayBe(seen, known) && seen.overlaps(0, known.cell().carrier().recordedHz(0));
    }
    if (seen.cell().mayBeResidueOf(known)) {
      return true;
    }
    CellClock own = seen.measurement().clock();
    CellClock other =
        known.cell().signature().map(Signature::clock).orElse(known.measurement().clock());
    double position = own.positionOf((double) seen.measurement().channel().chips().get(0));
    double apartSeconds = (own.chipAt(position) - other.chipAt(position)) / own.chipRateHz();
    return mayBe(seen, known)
        && Math.abs(Math.IEEEremainder(apartSeconds, PERIOD_SECONDS)) < echoSeconds;
  }

  private static boolean mayBe(Detection one, Detection other) {
    CellIdentity identity = other.cell().identity();
    return one.cell().identity().mayBe(identity.mode(), identity.cell())
        || identity.mayBe(one.cell().identity().mode(), one.cell().identity().cell());
  }
}
