package utra.core.plan;

/**
 * A cell among others. All count the same SFN.
 *
 * @param power its Ior, against that of a lone cell
 * @param delayChips may be fractional
 * @param systemInformation what its BCH carries unless it has data of its own
 */
public record PlacedCell(
    String name,
    PowerPlan power,
    double delayChips,
    double offsetHz,
    CellContent content,
    Origin origin,
    Network network,
    DataSource systemInformation) {
  /** A cell of the test network, whose system information is still to be made. */
  public PlacedCell(
      String name,
      PowerPlan power,
      double delayChips,
      double offsetHz,
      CellContent content,
      Origin origin) {
    this(
        name,
        power,
        delayChips,
        offsetHz,
        content,
        origin,
        Network.TEST,
        DataSource.SystemInformation.PENDING);
  }

  /** The only cell of a signal, named by its number. */
  public static PlacedCell alone(CellContent content) {
    String name = Integer.toString(content.number());
    return new PlacedCell(name, PowerPlan.steady(0), 0, 0, content, Origin.BUILT_IN);
  }

  public PlacedCell broadcasting(Network settings, DataSource bits) {
    return new PlacedCell(name, power, delayChips, offsetHz, content, origin, settings, bits);
  }

  public PlacedCell holding(CellContent other) {
    return new PlacedCell(
        name, power, delayChips, offsetHz, other, origin, network, systemInformation);
  }
}
