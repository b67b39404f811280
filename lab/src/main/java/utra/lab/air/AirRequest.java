package utra.lab.air;

import utra.sdr.RadioSettings;
import utra.sdr.safety.Clearance;

/** All that the user asks of a transmission. */
public record AirRequest(
    TransmitConfiguration configuration,
    RadioSettings radio,
    Clearance clearance,
    LevelRequest level,
    boolean selfTest) {}
