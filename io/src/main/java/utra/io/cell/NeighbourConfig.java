package utra.io.cell;

/** An entry of a cell's SIB11. */
public final class NeighbourConfig {
  final Keys keys = new Keys();

  private NeighbourConfig() {}

  /** By its scrambling code or cell parameter. */
  public static NeighbourConfig of(int cell) {
    NeighbourConfig config = new NeighbourConfig();
    config.keys.set("cell", cell);
    return config;
  }

  /** By default, the carrier of the cell that lists it. */
  public NeighbourConfig uarfcn(int uarfcn) {
    keys.set("uarfcn", uarfcn);
    return this;
  }

  /** By default, the Qoffset of the cell that lists it. */
  public NeighbourConfig qOffsetDb(int db) {
    keys.set("q_offset_db", db);
    return this;
  }
}
