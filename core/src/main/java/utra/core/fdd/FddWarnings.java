package utra.core.fdd;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import utra.core.air.CellPowers;
import utra.core.air.Limits;
import utra.core.fdd.FddChannel.Kind;
import utra.dsp.Decibels;

/** Warns of settings that a test may want, but that are more often a mistake. */
final class FddWarnings {
  /** The test models' levels are rounded, and miss Ior by less than this. */
  private static final double ROUNDING_DB = 0.1;

  /** Those that have the scrambling code of their phase reference (TS 25.213 5.2.2). */
  private static final Set<Kind> BESIDE_REFERENCE =
      Set.of(Kind.F_DPCH, Kind.E_AGCH, Kind.E_RGCH, Kind.E_HICH);

  private FddWarnings() {}

  static Stream<String> of(FddLayout layout) {
    Stream<String> ofCell =
        layout.cell().downlink()
            ? Stream.concat(overload(layout).stream(), untimedPichs(layout))
            : UeChannels.overloads(layout.channels());
    return Stream.concat(ofCell, layout.channels().stream().flatMap(FddWarnings::ofChannel))
        .map(warning -> "in cell " + layout.placed().name() + ", " + warning);
  }

  private static Stream<String> ofChannel(FddChannelPlan plan) {
    return Stream.concat(plan.description().warnings(), strayScrambling(plan).stream())
        .map(warning -> plan.name() + " " + warning);
  }

  private static Optional<String> strayScrambling(FddChannelPlan plan) {
    FddChannel channel = plan.description();
    int ofReference = plan.secondaryCpich().map(FddChannel::scramblingCode).orElse(0);
    return BESIDE_REFERENCE.contains(channel.kind()) && channel.scramblingCode() != ofReference
        ? Optional.of(
            "is "
                + Limits.withArticle(channel.kind().label())
                + " on another scrambling code than its phase reference, which no UE expects (TS 25.213 5.2.2); use scrambling code "
                + ofReference)
        : Optional.empty();
  }

  /** Judged in frame 0. */
  private static Optional<String> overload(FddLayout layout) {
    double loadDb = Decibels.ofPower(layout.load().at(0, CellPowers.AS_PLANNED));
    if (loadDb <= layout.cell().ocnsFillDb().orElse(0) + ROUNDING_DB) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "the channels add up to %+.1f dB against Ior, %s; lower their powers",
            loadDb,
            loadDb > ROUNDING_DB
                ? "so the cell is stronger than its stated level"
                : "which leaves nothing for the OCNS"));
  }

  private static Stream<String> untimedPichs(FddLayout layout) {
    List<Integer> leads =
        channels(layout, Kind.S_CCPCH)
            .map(sccpch -> CommonChannels.pichOffsetChips(sccpch.offsetChips()))
            .toList();
    return Stream.concat(channels(layout, Kind.PICH), channels(layout, Kind.MICH))
        .filter(pich -> !leads.isEmpty() && !leads.contains(pich.offsetChips()))
        .map(
            pich ->
                pich.name()
                    + " does not lead an S-CCPCH by 7680 chips, from the end of its frame to the start of the one with the "
                    + (pich.kind() == Kind.PICH ? "page" : "notification")
                    + ", so a UE would miss it"
                    + " (TS 25.211 7.2); give it an offset of "
                    + leads.get(0)
                    + " chips");
  }

  private static Stream<FddChannel> channels(FddLayout layout, Kind kind) {
    return layout.channels().stream()
        .map(FddChannelPlan::description)
        .filter(channel -> channel.kind() == kind);
  }
}
