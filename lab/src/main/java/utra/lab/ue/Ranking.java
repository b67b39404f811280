package utra.lab.ue;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import utra.core.rrc.BlockContent;

/** Cell selection and reselection by RSCP: criterion R of TS 25.304 5.2.6.1.4, with no HCS. */
final class Ranking {
  /** By cell number: since when it has ranked over the serving cell. */
  private final Map<Integer, Double> betterSinceSeconds = new HashMap<>();

  /**
   * The cell to camp on, after a measurement of all of them.
   *
   * @param cells those that are suitable, or not yet read
   */
  Optional<HeardCell> choose(
      Optional<HeardCell> serving, Collection<HeardCell> cells, double nowSeconds) {
    if (serving.isEmpty() || !cells.contains(serving.get())) {
      betterSinceSeconds.clear();
      return cells.stream().max(Comparator.comparingDouble(HeardCell::rscpDbm));
    }
    HeardCell own = serving.get();
    double ownRank = own.rscpDbm() + own.value("q_hyst_db", 0);
    List<HeardCell> better =
        cells.stream().filter(cell -> !cell.equals(own) && rank(cell, own) > ownRank).toList();
    betterSinceSeconds.keySet().retainAll(better.stream().map(HeardCell::number).toList());
    better.forEach(cell -> betterSinceSeconds.putIfAbsent(cell.number(), nowSeconds));
    double latestSeconds = nowSeconds - own.value("t_reselection_s", 0);
    return better.stream()
        .filter(cell -> betterSinceSeconds.getOrDefault(cell.number(), nowSeconds) <= latestSeconds)
        .max(Comparator.comparingDouble(cell -> rank(cell, own)))
        .or(() -> serving);
  }

  /** The timers are the serving cell's. */
  void restart() {
    betterSinceSeconds.clear();
  }

  private static double rank(HeardCell cell, HeardCell serving) {
    return cell.rscpDbm()
        - serving.neighbours().stream()
            .filter(listed -> listed.cell() == cell.number())
            .mapToInt(BlockContent.Neighbour::qOffsetDb)
            .findFirst()
            .orElse(0);
  }
}
