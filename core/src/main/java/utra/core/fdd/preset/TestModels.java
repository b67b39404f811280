package utra.core.fdd.preset;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import utra.core.fdd.CommonChannels;
import utra.core.fdd.DownlinkChannel;
import utra.core.fdd.FddCellContent;
import utra.core.fdd.FddChannel;
import utra.core.fdd.FddChannel.Basics;
import utra.core.fdd.FddChannelRules;
import utra.core.fdd.FddDownlinkDpch;
import utra.core.fdd.FddPayload;
import utra.core.fdd.FddPich;
import utra.core.fdd.FddSccpch;
import utra.core.fdd.PayloadChannel.Slots;
import utra.core.plan.CommandPattern;
import utra.core.plan.DataSource;
import utra.core.plan.Origin;
import utra.core.plan.PowerPlan;

/**
 * The test models of TS 25.141 6.1.1. The share of the PICH and the S-CCPCH, the codes of model 3,
 * and that models 2 and 3 have the data and TPC of model 1, are unconfirmed.
 */
final class TestModels {
  private static final int[] MODEL_1_CODES = {
    2, 11, 17, 23, 31, 38, 47, 55, 62, 69, 78, 85, 94, 102, 113, 119, 7, 13, 20, 27, 35, 41, 51, 58,
        64, 74, 82, 88, 97, 108, 117, 125,
    4, 9, 12, 14, 19, 22, 26, 28, 34, 36, 40, 44, 49, 53, 56, 61, 63, 66, 71, 76, 80, 84, 87, 91,
        95, 99, 105, 110, 116, 118, 122, 126
  };

  /** In steps of 256 chips. Model 3 has the first 32. */
  private static final int[] MODEL_1_OFFSETS = {
    86, 134, 52, 45, 143, 112, 59, 23, 1, 88, 30, 18, 30, 61, 128, 143, 83, 25, 103, 97, 56, 104,
        51, 26, 137, 65, 37, 125, 149, 123, 83, 5,
    91, 7, 32, 21, 29, 59, 22, 138, 31, 17, 9, 69, 49, 20, 57, 121, 127, 114, 100, 76, 141, 82, 64,
        149, 87, 98, 46, 37, 87, 149, 85, 69
  };

  private static final int[] MODEL_1_DB_DOWN = {
    16, 16, 16, 17, 18, 20, 16, 17, 16, 19, 22, 20, 16, 17, 19, 21, 19, 21, 18, 20, 24, 24, 22, 21,
        18, 20, 17, 18, 19, 23, 22, 21,
    17, 18, 20, 17, 19, 21, 19, 23, 22, 19, 24, 23, 22, 19, 22, 21, 18, 19, 22, 21, 19, 21, 19, 21,
        20, 25, 25, 25, 24, 22, 20, 15
  };

  private static final int[] MODEL_3_CODES = {
    64, 69, 74, 78, 83, 89, 93, 96, 100, 105, 109, 111, 115, 118, 122, 125, 67, 71, 76, 81, 86, 90,
    95, 98, 103, 108, 110, 112, 117, 119, 123, 126
  };

  /** The places of the ones in 1 0 1 1 0 0 0 1 0 1 1 0 0 0 1 0 1 0. */
  private static final List<Integer> SET_INDICATORS = List.of(0, 2, 3, 7, 9, 10, 14, 16);

  /** Down and up in turn, anew in each frame. */
  private static final CommandPattern TPC = CommandPattern.of("010101010101010");

  private TestModels() {}

  /** With 64 DPCHs. */
  static FddCellContent model1(int scramblingCode) {
    return cell(
        scramblingCode,
        -10,
        paged(
            -18,
            IntStream.range(0, MODEL_1_CODES.length)
                .mapToObj(i -> dpchAsInModel1(i, MODEL_1_CODES[i], -MODEL_1_DB_DOWN[i]))));
  }

  static FddCellContent model2(int scramblingCode) {
    return cell(
        scramblingCode,
        -10,
        paged(-13, Stream.of(dpch(10, 24, 1, -10), dpch(10, 72, 7, -10), dpch(10, 120, 2, -3))));
  }

  /** With 32 DPCHs. */
  static FddCellContent model3(int scramblingCode) {
    return cell(
        scramblingCode,
        -11,
        paged(
            -18,
            IntStream.range(0, MODEL_3_CODES.length)
                .mapToObj(i -> dpch(6, MODEL_3_CODES[i], MODEL_1_OFFSETS[i], -16))));
  }

  static FddCellContent model4(int scramblingCode) {
    return cell(scramblingCode, -10, List.of());
  }

  static FddCellContent cell(int scramblingCode, double commonDb, List<FddChannel> channels) {
    PowerPlan common = PowerPlan.steady(commonDb);
    return new FddCellContent(
        scramblingCode,
        common,
        common,
        common,
        false,
        false,
        false,
        true,
        OptionalDouble.empty(),
        channels,
        DataSource.SystemInformation.PENDING,
        Origin.BUILT_IN);
  }

  static List<FddChannel> paged(double db, Stream<FddChannel> dpchs) {
    Basics paging = Basics.of("pich", db).withOffsetChips(CommonChannels.pichOffsetChips(0));
    FddChannel pich =
        new FddPich(paging, CommonChannels.PICH_CODE, false, 18, List.of(), SET_INDICATORS);
    FddChannel sccpch =
        new FddSccpch(
            Basics.of("s-ccpch", db),
            Slots.of(0),
            CommonChannels.SCCPCH_CODE,
            false,
            new FddPayload.TestModel());
    return Stream.concat(Stream.of(pich, sccpch), dpchs).toList();
  }

  /** Of SF 128, with the offset that model 1 has at this place in its table. */
  static FddChannel dpchAsInModel1(int place, int code, double db) {
    return dpch(10, code, MODEL_1_OFFSETS[place], db);
  }

  private static FddChannel dpch(int slotFormat, int code, int offset, double db) {
    return new FddDownlinkDpch(
        Basics.of("dpch-" + code, db).withOffsetChips(offset * FddChannelRules.OFFSET_STEP_CHIPS),
        Slots.of(slotFormat),
        List.of(code),
        DownlinkChannel.Beam.CELL_WIDE,
        TPC,
        new FddPayload.TestModel());
  }
}
