package utra.rx.measure.modulation;

import utra.rx.measure.Requirement;

/** What the standard allows a transmitter's modulation. */
public record ModulationLimits(Requirement evmPercent, Requirement peakCodeDomainErrorDb) {}
