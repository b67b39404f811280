package utra.lab;

import utra.core.Mode;
import utra.core.air.AirInterface;
import utra.core.modes.AirInterfaces;

/** What a front end must know of a mode, to offer and to word what applies to it. */
public record ModeTraits(boolean hasEditions, boolean hasTimeSlots, boolean hasOptionalCycling) {
  /** That of a command that names none. */
  public static final Mode DEFAULT_MODE = AirInterfaces.DEFAULT_MODE;

  public static ModeTraits of(Mode mode) {
    AirInterface air = AirInterfaces.of(mode);
    return new ModeTraits(air.hasEditions(), air.hasTimeSlots(), air.hasOptionalCycling());
  }
}
