package utra.rx.measure;

/** What the standard allows a transmitter's modulation. */
public record ModulationLimits(Requirement evmPercent, Requirement peakCodeDomainErrorDb) {}
