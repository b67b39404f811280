package utra.rx.search;

/** A cell that was seen in a window. */
public record Sighting(HeldCell cell, Measurement measurement) {}
