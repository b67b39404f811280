package utra.core;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * What to send: an immutable description of a cell. The limits of each value depend on the mode, so
 * they are checked when a transmitter is built from it.
 */
public final class Scenario {
  private final Mode mode;
  private final int cell;
  private final Edition edition;
  private final int schCase;
  private final int schSlot;
  private final int schBits;
  private final boolean cycle;
  private final @Nullable String preset;
  private final @Nullable Description description;
  private final List<AntennaPath> antennaPaths;
  private final OptionalInt uarfcn;
  private final OptionalInt uplinkScramblingCode;
  private final ImportedTables tables;
  private final int carriers;
  private final OptionalDouble carrierSpacingHz;

  private Scenario(Builder builder) {
    mode = builder.mode;
    cell = builder.cell;
    edition = builder.edition;
    schCase = builder.schCase;
    schSlot = builder.schSlot;
    schBits = builder.schBits;
    cycle = builder.cycle;
    preset = builder.preset;
    description = builder.description;
    antennaPaths = builder.antennaPaths;
    uarfcn = builder.uarfcn;
    uplinkScramblingCode = builder.uplinkScramblingCode;
    tables = builder.tables;
    carriers = builder.carriers;
    carrierSpacingHz = builder.carrierSpacingHz;
  }

  /** Starts from tdd384, cell 0, the 2000 edition, Case 1, slot 0 and the common channels only. */
  public static Builder builder() {
    return new Builder();
  }

  /** A builder that starts from this scenario's settings. */
  public Builder toBuilder() {
    Builder builder = builder().mode(mode).cell(cell).edition(edition).tables(tables);
    builder.preset = preset;
    builder.description = description;
    builder.antennaPaths = antennaPaths;
    builder.uarfcn = uarfcn;
    builder.uplinkScramblingCode = uplinkScramblingCode;
    builder.carriers = carriers;
    builder.carrierSpacingHz = carrierSpacingHz;
    return builder.schCase(schCase).schSlot(schSlot).schBits(schBits).cycle(cycle);
  }

  public Mode mode() {
    return mode;
  }

  public int cell() {
    return cell;
  }

  public Edition edition() {
    return edition;
  }

  public int schCase() {
    return schCase;
  }

  public int schSlot() {
    return schSlot;
  }

  public int schBits() {
    return schBits;
  }

  public boolean cycle() {
    return cycle;
  }

  public Optional<Description> description() {
    return Optional.ofNullable(description);
  }

  public List<AntennaPath> antennaPaths() {
    return antennaPaths;
  }

  public OptionalInt uarfcn() {
    return uarfcn;
  }

  /** Empty for the description's own, which in a preset is 0. */
  public OptionalInt uplinkScramblingCode() {
    return uplinkScramblingCode;
  }

  public int carriers() {
    return carriers;
  }

  /** Empty for the mode's own. */
  public OptionalDouble carrierSpacingHz() {
    return carrierSpacingHz;
  }

  public ImportedTables tables() {
    return tables;
  }

  public Optional<String> preset() {
    return Optional.ofNullable(preset);
  }

  /** Collects the settings of a {@link Scenario}. */
  public static final class Builder {
    private Mode mode = Mode.DEFAULT;
    private int cell;
    private Edition edition = Edition.YEAR_2000;
    private int schCase = 1;
    private int schSlot;
    private int schBits;
    private boolean cycle;
    private @Nullable String preset;
    private @Nullable Description description;
    private List<AntennaPath> antennaPaths = List.of();

    private OptionalInt uarfcn = OptionalInt.empty();
    private OptionalInt uplinkScramblingCode = OptionalInt.empty();
    private ImportedTables tables = ImportedTables.NONE;
    private int carriers = 1;
    private OptionalDouble carrierSpacingHz = OptionalDouble.empty();

    private Builder() {}

    public Builder mode(Mode mode) {
      this.mode = Objects.requireNonNull(mode);
      return this;
    }

    /**
     * TDD: the cell parameter in use when the SFN is even, 0 to 127. FDD: the primary scrambling
     * code, 0 to 511.
     */
    public Builder cell(int cell) {
      this.cell = cell;
      return this;
    }

    public Builder edition(Edition edition) {
      this.edition = Objects.requireNonNull(edition);
      return this;
    }

    /**
     * 1 puts the SCH and a beacon in slot k, and 2 in slots k and k+8. The withdrawn Case 3 is Case
     * 2 with three more bits in the SCH, and only the 2000 edition has it.
     */
    public Builder schCase(int schCase) {
      this.schCase = schCase;
      return this;
    }

    /** The slot k of the SCH and the P-CCPCH: 0 to 14 in Case 1, and 0 to 6 in Case 2. */
    public Builder schSlot(int schSlot) {
      this.schSlot = schSlot;
      return this;
    }

    /** The three extra bits of Case 3, as a number from 0 to 7. */
    public Builder schBits(int schBits) {
      this.schBits = schBits;
      return this;
    }

    /**
     * Whether a tdd128 cell alternates between the cell parameters of a pair, as tdd384 always
     * does.
     */
    public Builder cycle(boolean cycle) {
      this.cycle = cycle;
      return this;
    }

    /**
     * The cells of a cell file, in place of a preset. The scenario's edition holds for all of them,
     * and its cell parameter, cycling and SCH settings replace those of the first.
     */
    public Builder description(Description description) {
      this.description = Objects.requireNonNull(description);
      return this;
    }

    /**
     * A named load on top of the common channels, such as {@code full-load}, or a UE in their
     * place, such as {@code ul-rmc-12.2}.
     */
    public Builder preset(String preset) {
      this.preset = Objects.requireNonNull(preset);
      return this;
    }

    /** How the antennas are mixed into one output. One without a path is added as it is. */
    public Builder antennaPaths(List<AntennaPath> antennaPaths) {
      this.antennaPaths = List.copyOf(antennaPaths);
      return this;
    }

    /** The carrier that the system information goes by, unless a cell states its own. */
    public Builder uarfcn(int uarfcn) {
      this.uarfcn = OptionalInt.of(uarfcn);
      return this;
    }

    /**
     * In FDD, replaces the scrambling code of the first cell's first uplink DPCH: 0 to 2^24 - 1.
     */
    public Builder uplinkScramblingCode(int code) {
      uplinkScramblingCode = OptionalInt.of(code);
      return this;
    }

    /**
     * Copies the cells onto so many carriers about the centre, 1 to 32, which share their power.
     * Each copy has other scrambling codes and a later timing than the one below it.
     */
    public Builder carriers(int carriers) {
      this.carriers = carriers;
      return this;
    }

    /** From one of the {@link #carriers} to the next. Default: 5 MHz, and 1.6 MHz in tdd128. */
    public Builder carrierSpacingHz(double spacingHz) {
      carrierSpacingHz = OptionalDouble.of(spacingHz);
      return this;
    }

    /** The standard's codes in place of stand-ins. By default there are none. */
    public Builder tables(ImportedTables tables) {
      this.tables = Objects.requireNonNull(tables);
      return this;
    }

    public Scenario build() {
      return new Scenario(this);
    }
  }
}
