package utra.lab.air;

import utra.sdr.RadioSettings;
import utra.sdr.safety.Clearance;

/** All that the user asks of a transmission. */
public record AirRequest(
    Programme programme,
    RadioSettings radio,
    Clearance clearance,
    LevelRequest level,
    boolean selfTest) {}
