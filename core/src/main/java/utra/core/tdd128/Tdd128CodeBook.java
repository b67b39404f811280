package utra.core.tdd128;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import utra.core.Edition;
import utra.core.ImportedTables;
import utra.core.air.CodeBook;
import utra.core.code.CodeListings;
import utra.core.tdd.CellParameter;
import utra.core.tdd.ComplexCode;
import utra.core.tdd.MidambleRules;
import utra.core.tdd.ScramblingCodes;
import utra.core.tdd.TddListings;
import utra.dsp.kernel.IqBuffer;

/** The codes and tables of the 1.28 Mcps option, from the rules that the transmitter uses. */
public final class Tdd128CodeBook implements CodeBook {
  private static final List<String> NONE = List.of();

  @Override
  public List<Table> tables(Edition edition, ImportedTables imported) {
    MidambleRules midambles = Tdd128.RULES.midambles();
    return List.of(
        hex(
            "sync-dl",
            "SYNC-DL codes, by code group",
            CellParameter.CODE_GROUPS,
            SyncDl::code,
            NONE),
        hex(
            "sync-ul",
            "SYNC-UL codes, eight for each code group",
            SyncUl.TABLE.codes(),
            id -> SyncUl.code(id, imported),
            SyncUl.standInWarning(imported).stream().toList()),
        CodeListings.ovsf(1, 16, List.of("the numbering of the codes is unconfirmed")),
        TddListings.binary("scrambling", "scrambling codes", ScramblingCodes::of, NONE),
        TddListings.binary("midambles", "basic midambles", BasicMidambles::basicCode, NONE),
        byCount(
            "default-midambles",
            "the midamble of each code, by K; * is a secondary code",
            List.of("k", "sf", "midambles"),
            k -> TddListings.defaults(midambles, k),
            "the default midambles are unconfirmed, and those marked ? are not known"),
        byCount(
            "common-midambles",
            "the common midamble of 1 to 16 codes, by K",
            List.of("k", "midambles"),
            k ->
                List.of(
                    List.of(
                        k,
                        TddListings.upTo(
                            16, codes -> Integer.toString(midambles.common(k, false, codes))))),
            Tdd128Rules.COMMON_GUESS));
  }

  @Override
  public Optional<Missing> missing() {
    return Optional.of(SyncUl.TABLE);
  }

  private static Table hex(
      String name, String title, int codes, IntFunction<IqBuffer> code, List<String> warnings) {
    return CodeListings.numbered(
        name,
        title,
        List.of("code", "hex"),
        0,
        codes - 1,
        id -> List.of(CodeListings.hex(ComplexCode.binary(code.apply(id)))),
        warnings);
  }

  private static Table byCount(
      String name,
      String title,
      List<String> columns,
      IntFunction<List<List<Object>>> rows,
      String warning) {
    return new Table(
        name,
        title,
        columns,
        2,
        16,
        k -> SubFrame.MIDAMBLE_COUNTS.contains(k) ? rows.apply(k) : List.of(),
        List.of(warning));
  }
}
