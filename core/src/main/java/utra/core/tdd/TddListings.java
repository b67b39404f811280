package utra.core.tdd;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import utra.core.air.CodeBook.Table;
import utra.core.code.CodeListings;
import utra.dsp.kernel.IqBuffer;

/** The listings that the code books of both options have. */
public final class TddListings {
  private TddListings() {}

  public static Table ovsf() {
    return CodeListings.ovsf(1, 16, List.of("the numbering of the codes is unconfirmed"));
  }

  public static Table scrambling() {
    return byCell("scrambling", "scrambling codes", ScramblingCodes::of, List.of());
  }

  /** A binary code for each cell parameter. */
  public static Table byCell(
      String name, String title, Function<CellParameter, IqBuffer> code, List<String> warnings) {
    IntFunction<List<Object>> row = cell -> hex(code.apply(new CellParameter(cell)));
    return CodeListings.numbered(
        name, title, List.of("cell", "hex"), CellParameter.COUNT, row, warnings);
  }

  /** So many binary codes, by their numbers. */
  public static Table byNumber(
      String name, String title, int count, IntFunction<IqBuffer> code, List<String> warnings) {
    return CodeListings.numbered(
        name, title, List.of("code", "hex"), count, id -> hex(code.apply(id)), warnings);
  }

  /** For each K of {@code counts}, a row for each spreading factor. */
  public static Table defaultMidambles(MidambleRules rules, List<Integer> counts, String doubt) {
    return byCount(
        "default-midambles",
        "the midamble of each code, by K; * is a secondary code",
        List.of("k", "sf", "midambles"),
        counts,
        k -> defaults(rules, k),
        List.of(doubt));
  }

  /** For each K of {@code counts}, rows that end in a {@link #common} entry. */
  public static Table commonMidambles(
      List<String> columns,
      List<Integer> counts,
      IntFunction<List<List<Object>>> rows,
      List<String> warnings) {
    String title = "the common midamble of 1 to 16 codes, by K";
    return byCount("common-midambles", title, columns, counts, rows, warnings);
  }

  /** The common midamble of each number of codes. */
  public static String common(MidambleRules rules, int k, boolean beaconSlot) {
    return upTo(16, codes -> Integer.toString(rules.common(k, beaconSlot, codes)));
  }

  private static List<Object> hex(IqBuffer code) {
    return List.of(CodeListings.hex(ComplexCode.binary(code)));
  }

  private static Table byCount(
      String name,
      String title,
      List<String> columns,
      List<Integer> counts,
      IntFunction<List<List<Object>>> rows,
      List<String> warnings) {
    IntFunction<List<List<Object>>> known = k -> counts.contains(k) ? rows.apply(k) : List.of();
    return new Table(name, title, columns, counts.get(0), 16, known, warnings);
  }

  public static List<List<Object>> defaults(MidambleRules rules, int k) {
    return IntStream.of(1, 2, 4, 8, 16)
        .mapToObj(sf -> List.<Object>of(k, sf, upTo(sf, code -> byDefault(rules, k, sf, code))))
        .toList();
  }

  private static String byDefault(MidambleRules rules, int k, int sf, int code) {
    OptionalInt midamble = rules.byDefault(k, sf, code);
    return midamble.isEmpty()
        ? "?"
        : midamble.getAsInt() + (rules.isSecondary(k, sf, code) ? "*" : "");
  }

  /** The entries 1 to {@code last}, with spaces between. */
  private static String upTo(int last, IntFunction<String> entry) {
    return IntStream.rangeClosed(1, last).mapToObj(entry).collect(Collectors.joining(" "));
  }
}
