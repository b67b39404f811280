package utra.core.plan;

/** What a cell sends. Each mode has its own kind. */
public interface CellContent {}
