package utra.core.fdd.preset;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import utra.core.fdd.FddCellContent;
import utra.core.fdd.FddChannel;
import utra.core.fdd.FddChannel.Basics;
import utra.core.fdd.FddPayload;
import utra.core.fdd.HsPdsch;
import utra.core.fdd.HsScch;
import utra.core.hsdpa.HsModulation;

/**
 * Test model 5 or 6 of TS 25.141 6.1.1.4A and 6.1.1.4B. All of it is general knowledge.
 *
 * @param dpchDbDown of the first of {@link #DPCH_CODES}
 * @param db of each HS-PDSCH
 */
record HsTestModel(
    String name, List<Integer> dpchDbDown, HsModulation modulation, List<Integer> codes, double db)
    implements FddPresets.Preset {
  private static final int[] DPCH_CODES = {
    15, 23, 68, 76, 82, 90, 5, 11, 17, 27, 64, 72, 86, 94, 3, 7, 13, 19, 21, 25, 31, 66, 70, 74, 78,
    80, 84, 88, 89, 92
  };

  private static final List<Integer> EIGHT_CODES = List.of(4, 5, 6, 7, 12, 13, 14, 15);
  private static final double CPICH_AND_PCCPCH_DB = -11;
  private static final double PICH_AND_SCCPCH_DB = -19;

  static final List<HsTestModel> ALL =
      List.of(
          new HsTestModel(
              "tm5",
              List.of(
                  20, 20, 21, 22, 24, 21, 23, 25, 23, 26, 24, 22, 24, 28, 27, 26, 27, 25, 21, 21,
                  23, 26, 25, 24, 27, 26, 23, 25, 22, 24),
              HsModulation.QAM16,
              EIGHT_CODES,
              -11),
          new HsTestModel(
              "tm5-14",
              List.of(17, 19, 19, 20, 18, 20, 25, 23, 20, 22, 21, 22, 19, 20),
              HsModulation.QAM16,
              List.of(4, 5, 12, 13),
              -8),
          new HsTestModel(
              "tm5-6", List.of(17, 15, 15, 18, 16, 17), HsModulation.QAM16, List.of(4, 12), -5),
          new HsTestModel(
              "tm6",
              List.of(
                  17, 17, 18, 19, 21, 18, 20, 22, 20, 23, 21, 19, 21, 25, 24, 23, 24, 22, 18, 18,
                  20, 23, 22, 21, 24, 23, 22, 22, 22, 21),
              HsModulation.QAM64,
              EIGHT_CODES,
              -12));

  @Override
  public FddCellContent content(int scramblingCode) {
    Stream<FddChannel> dpchs =
        IntStream.range(0, dpchDbDown.size())
            .mapToObj(i -> TestModels.dpchAsInModel1(i, DPCH_CODES[i], -dpchDbDown.get(i)));
    FddChannel shared =
        new HsPdsch(
            Basics.of(HsPdsch.USUAL_NAME, db),
            codes,
            false,
            Optional.empty(),
            new HsPdsch.Unscheduled(modulation, new FddPayload.TestModel()));
    Stream<FddChannel> all =
        Stream.concat(dpchs, Stream.of(hsScch(9, -15), hsScch(29, -21), shared));
    return TestModels.cell(
        scramblingCode, CPICH_AND_PCCPCH_DB, TestModels.paged(PICH_AND_SCCPCH_DB, all));
  }

  @Override
  public Optional<String> warning() {
    return Optional.of(
        "all figures of " + name + " are general knowledge, not checked against TS 25.141 6.1.1");
  }

  private static FddChannel hsScch(int code, double db) {
    return new HsScch(
        Basics.of(HsScch.USUAL_NAME + "-" + code, db),
        code,
        false,
        Optional.empty(),
        Optional.of(new FddPayload.TestModel()));
  }
}
