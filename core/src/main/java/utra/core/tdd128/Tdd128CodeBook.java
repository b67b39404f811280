package utra.core.tdd128;

import static utra.core.tdd.TddListings.byNumber;

import java.util.List;
import java.util.Optional;
import utra.core.Edition;
import utra.core.ImportedTables;
import utra.core.air.CodeBook;
import utra.core.tdd.CellParameter;
import utra.core.tdd.MidambleRules;
import utra.core.tdd.TddListings;

/** The codes and tables of the 1.28 Mcps option, from the rules that the transmitter uses. */
public final class Tdd128CodeBook implements CodeBook {
  private static final List<String> NONE = List.of();

  @Override
  public List<Table> tables(Edition edition, ImportedTables imported) {
    MidambleRules midambles = Tdd128.RULES.midambles();
    return List.of(
        byNumber(
            "sync-dl",
            "SYNC-DL codes, by code group",
            CellParameter.CODE_GROUPS,
            SyncDl::code,
            NONE),
        byNumber(
            "sync-ul",
            "SYNC-UL codes, eight for each code group",
            SyncUl.TABLE.codes(),
            id -> SyncUl.code(id, imported),
            SyncUl.standInWarning(imported).stream().toList()),
        TddListings.ovsf(),
        TddListings.scrambling(),
        TddListings.byCell("midambles", "basic midambles", BasicMidambles::basicCode, NONE),
        TddListings.defaultMidambles(
            midambles,
            SubFrame.MIDAMBLE_COUNTS,
            "the default midambles are unconfirmed, and those marked ? are not known"),
        TddListings.commonMidambles(
            List.of("k", "midambles"),
            SubFrame.MIDAMBLE_COUNTS,
            k -> List.of(List.of(k, TddListings.common(midambles, k, false))),
            List.of(Tdd128Rules.COMMON_GUESS)));
  }

  @Override
  public Optional<Missing> missing() {
    return Optional.of(SyncUl.TABLE);
  }
}
