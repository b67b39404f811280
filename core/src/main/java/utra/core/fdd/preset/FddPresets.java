package utra.core.fdd.preset;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import utra.core.fdd.FddCellContent;
import utra.core.fdd.FddChannel;
import utra.core.fdd.FddDownlinkDpch;
import utra.core.fdd.FddPayload;
import utra.core.fdd.FddSlotFormat;
import utra.core.plan.TransportChannel;
import utra.core.plan.TransportChannel.Coding;

/** The named loads, as descriptions. */
public final class FddPresets {
  /** Every reference channel starts at this code of SF 128, where OCNS has none. */
  private static final int FIRST_LEAF_OF_128 = 96;

  private static final List<Preset> DESCRIBED =
      Stream.of(HsTestModel.ALL, HSet.ALL, UplinkReference.ALL, HspaUplinkPresets.ALL)
          .<Preset>flatMap(List::stream)
          .toList();

  private static final Map<String, IntFunction<FddCellContent>> PRESETS = presets();

  public static final List<String> NAMES = List.copyOf(PRESETS.keySet());

  /** A row of a family's table. */
  interface Preset {
    String name();

    FddCellContent content(int scramblingCode);

    /** Says which of its figures are unconfirmed. */
    Optional<String> warning();
  }

  private FddPresets() {}

  public static List<String> uplinkNames() {
    return Stream.concat(UplinkReference.ALL.stream(), HspaUplinkPresets.ALL.stream())
        .map(Preset::name)
        .toList();
  }

  public static FddCellContent load(int scramblingCode, String preset) {
    return requireNonNull(PRESETS.get(preset)).apply(scramblingCode);
  }

  public static Optional<String> warning(String preset) {
    return DESCRIBED.stream()
        .filter(one -> one.name().equals(preset))
        .findFirst()
        .flatMap(Preset::warning);
  }

  private static Map<String, IntFunction<FddCellContent>> presets() {
    Map<String, IntFunction<FddCellContent>> presets = new LinkedHashMap<>();
    presets.put("full-load", TestModels::model1);
    presets.put(
        "rmc-12.2",
        code ->
            reference(
                code, 11, ReferenceDch.of("dtch", 2, 244, 16, Coding.CONVOLUTIONAL_THIRD), -16.6));
    presets.put(
        "rmc-64",
        code -> reference(code, 13, ReferenceDch.of("dtch", 2, 1280, 16, Coding.TURBO), -12.8));
    presets.put(
        "rmc-144",
        code -> reference(code, 14, ReferenceDch.of("dtch", 2, 2880, 16, Coding.TURBO), -9.8));
    presets.put(
        "rmc-384",
        code -> reference(code, 15, ReferenceDch.of("dtch", 1, 3840, 16, Coding.TURBO), -5.5));
    presets.put("tm1", TestModels::model1);
    presets.put("tm2", TestModels::model2);
    presets.put("tm3", TestModels::model3);
    presets.put("tm4", TestModels::model4);
    DESCRIBED.forEach(preset -> presets.put(preset.name(), preset::content));
    return presets;
  }

  /**
   * A downlink reference measurement channel of TS 25.101 A.3, with OCNS up to Ior.
   *
   * @param db DPCH_Ec/Ior of the static test for a BLER of 1e-2, which is unconfirmed
   */
  private static FddCellContent reference(
      int scramblingCode, int slotFormat, TransportChannel dtch, double db) {
    FddChannel dpch =
        FddDownlinkDpch.of(
            FddChannel.Basics.of("dpch", db),
            slotFormat,
            FIRST_LEAF_OF_128 * FddSlotFormat.dpch(slotFormat).sf() / 128,
            FddPayload.Coded.of(dtch, ReferenceDch.dcch()));
    return FddCellContent.of(scramblingCode, List.of(dpch)).withOcns(0);
  }
}
