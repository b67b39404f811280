package utra.io.cell;

import utra.core.Mode;

/**
 * What a cell has in every mode: its place among the others, and its system information.
 *
 * @param <C> the mode's own builder, which each method returns
 */
public abstract class CellConfig<C extends CellConfig<C>> {
  final Keys keys = new Keys();
  final Mode mode;

  CellConfig(Mode mode, int cell) {
    this.mode = mode;
    keys.set("cell", cell);
  }

  abstract C self();

  /** One word, for control lines, dumps and reports. By default, the cell's number. */
  public C name(String name) {
    keys.set("name", name);
    return self();
  }

  /** Its Ior, against that of a lone cell. */
  public C power(Power power) {
    keys.setPower("power", power);
    return self();
  }

  /** A steady {@link #power}. */
  public C powerDb(double db) {
    return power(Power.db(db));
  }

  /** Up to a frame, with any fraction. */
  public C delayChips(double chips) {
    keys.set("delay_chips", chips);
    return self();
  }

  /** Its carrier's distance from the centre. */
  public C offsetHz(double hz) {
    keys.set("offset_hz", hz);
    return self();
  }

  /** Sends from two antennas: STTD in FDD; Block STTD or SCTD on a TDD beacon. */
  public C diversity(boolean on) {
    keys.set("diversity", on);
    return self();
  }

  /** The SCH alternates between the antennas; at 1.28 Mcps, the whole downlink does. */
  public C tstd(boolean on) {
    keys.set("tstd", on);
    return self();
  }

  /** Without its downlink, a cell sends its uplink channels alone, in place of a UE. */
  public C downlink(boolean sent) {
    keys.set("downlink", sent);
    return self();
  }

  /** MCC and MNC, as "001-01". */
  public C plmn(String plmn) {
    keys.set("plmn", plmn);
    return self();
  }

  /** The location area code of SIB1. */
  public C locationArea(int code) {
    keys.set("location_area", code);
    return self();
  }

  /** The 28 bits of SIB3. By default, the cell's number. */
  public C cellIdentity(int identity) {
    keys.set("cell_identity", identity);
    return self();
  }

  /** Qqualmin, which only FDD sends. */
  public C qQualMinDb(int db) {
    keys.set("q_qual_min_db", db);
    return self();
  }

  /** Qrxlevmin, an odd number. */
  public C qRxlevMinDbm(int dbm) {
    keys.set("q_rxlev_min_dbm", dbm);
    return self();
  }

  /** Qhyst, an even number. */
  public C qHystDb(int db) {
    keys.set("q_hyst_db", db);
    return self();
  }

  /** Qoffset: by how much a UE on this cell marks each neighbour down. */
  public C qOffsetDb(int db) {
    keys.set("q_offset_db", db);
    return self();
  }

  /** Treselection. */
  public C tReselectionSeconds(int seconds) {
    keys.set("t_reselection_s", seconds);
    return self();
  }

  /** Sintrasearch. Without it, a UE always measures. */
  public C sIntrasearchDb(int db) {
    keys.set("s_intrasearch_db", db);
    return self();
  }

  /** Whether SIB3 bars the cell. */
  public C barred(boolean barred) {
    keys.set("barred", barred);
    return self();
  }

  /** In place of the tags that follow from the other settings. */
  public C valueTag(int tag) {
    keys.set("value_tag", tag);
    return self();
  }

  /** Its own carrier, for the system information. It tunes no radio. */
  public C uarfcn(int uarfcn) {
    keys.set("uarfcn", uarfcn);
    return self();
  }

  /** In FDD, whether SIB5bis is sent in place of SIB5. By default the band decides. */
  public C sib5bis(boolean bis) {
    keys.set("sib5bis", bis);
    return self();
  }

  /** Adds to SIB11, which lists the scenario's other cells already. */
  public C neighbour(NeighbourConfig neighbour) {
    keys.add("neighbour", neighbour.keys);
    return self();
  }

  /** The most that SIB3 lets a UE send. */
  public C maxUplinkDbm(int dbm) {
    keys.set("max_uplink_dbm", dbm);
    return self();
  }
}
