package utra.rx.analysis;

/** The count of the frame at chip 0 of a cell's clock, as far as the lock tells it. */
public record FirstCount(long count, CountDoubt doubt) {}
