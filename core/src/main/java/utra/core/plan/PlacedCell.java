package utra.core.plan;

/**
 * A cell among others. All count the same SFN.
 *
 * @param power its Ior, against that of a lone cell
 * @param delayChips may be fractional
 */
public record PlacedCell(
    String name,
    PowerPlan power,
    double delayChips,
    double offsetHz,
    CellContent content,
    Origin origin) {}
