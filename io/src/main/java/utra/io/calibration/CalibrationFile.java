package utra.io.calibration;

import static utra.core.air.Checks.plain;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;
import utra.core.UtraException;
import utra.io.calibration.Calibration.Sweep;
import utra.io.config.UserFiles;
import utra.io.toml.TypedToml;
import utra.io.toml.TypedValues;
import utra.io.toml.Unit;

/** Reads a calibration from TOML. A complaint names the line. */
public final class CalibrationFile {
  private static final long VERSION = 1;
  private static final int MAX_GAINS = 1000;
  private static final List<String> FILE_KEYS = List.of("version", "backoff_db", "radio", "sweep");
  private static final List<String> SWEEP_KEYS =
      List.of("frequency_mhz", "amp", "gain_db", "level_dbm");

  private final String name;

  /** A table, and the line that stands for it when a key is missing. */
  private record Section(TomlTable table, @Nullable TomlPosition start) {
    @Nullable Object get(String key) {
      return table.get(List.of(key));
    }
  }

  private CalibrationFile(String name) {
    this.name = name;
  }

  /**
   * Reads and checks the whole file.
   *
   * @throws UtraException if it cannot be read, or is no calibration
   */
  public static Calibration read(Path path) {
    String name = "calibration '" + path + "'";
    String text = UserFiles.text(path, "calibration", TypedToml.MAX_MEBIBYTES);
    return new CalibrationFile(name).parse(TypedToml.parse(text, name));
  }

  private Calibration parse(TomlTable toml) {
    Section file = new Section(toml, null);
    if (!Long.toString(VERSION).equals(String.valueOf(file.get("version")).strip())) {
      throw refusal(
          file, "version", "is missing or unknown", "this utra reads 'version = " + VERSION + "'");
    }
    requireKnownKeys(file, FILE_KEYS);
    double backoffDb = number(file, "backoff_db", file.get("backoff_db"), 0, 100);
    Object radio = file.get("radio");
    if (radio != null && !(radio instanceof String)) {
      throw refusal(file, "radio", "is no text", "quote what 'utra devices' prints");
    }
    return new Calibration(name, Optional.ofNullable((String) radio), sweeps(file, backoffDb));
  }

  private List<Sweep> sweeps(Section file, double backoffDb) {
    if (!(file.get("sweep") instanceof TomlArray tables)
        || tables.isEmpty()
        || !tables.toList().stream().allMatch(TomlTable.class::isInstance)) {
      throw refusal(file, "sweep", "is missing or no list of tables", "start each with [[sweep]]");
    }
    List<Sweep> sweeps = new ArrayList<>();
    for (int i = 0; i < tables.size(); i++) {
      Section section = new Section(tables.getTable(i), tables.inputPositionOf(i));
      Sweep sweep = sweep(section, backoffDb);
      for (Sweep earlier : sweeps) {
        if (earlier.amplifier() == sweep.amplifier()
            && Math.abs(earlier.frequencyHz() - sweep.frequencyHz())
                <= Calibration.SAME_FREQUENCY_HZ) {
          throw refusal(section, "frequency_mhz", "has a sweep already", "keep one of the two");
        }
      }
      sweeps.add(sweep);
    }
    return sweeps;
  }

  private Sweep sweep(Section sweep, double backoffDb) {
    requireKnownKeys(sweep, SWEEP_KEYS);
    double megahertz = number(sweep, "frequency_mhz", sweep.get("frequency_mhz"), 0.1, 100_000);
    boolean amplifier =
        sweep.get("amp") != null
            && TypedValues.flag(sweep.get("amp"))
                .orElseThrow(() -> refusal(sweep, "amp", "is no switch", "write true or false"));
    double[] gainsDb = rising(sweep, "gain_db");
    double[] levelsDbm = rising(sweep, "level_dbm");
    if (gainsDb.length != levelsDbm.length) {
      String counts = "has " + levelsDbm.length + " values, and gain_db " + gainsDb.length;
      throw refusal(
          sweep, "level_dbm", counts, "give one reading for each gain, with no decimal comma");
    }
    List<LevelCurve.Point> points = new ArrayList<>();
    for (int i = 0; i < gainsDb.length; i++) {
      points.add(new LevelCurve.Point(gainsDb[i], levelsDbm[i] + backoffDb));
    }
    return new Sweep(megahertz * 1e6, amplifier, new LevelCurve(points));
  }

  private double[] rising(Section sweep, String key) {
    if (!(sweep.get(key) instanceof TomlArray array) || array.isEmpty()) {
      throw refusal(sweep, key, "is missing or no list", "give numbers in brackets, as in [0, 10]");
    }
    if (array.size() > MAX_GAINS) {
      throw refusal(sweep, key, "has " + array.size() + " values", "keep to " + MAX_GAINS);
    }
    double[] values = new double[array.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = number(sweep, key, array.get(i), -200, 200);
      if (i > 0 && values[i] <= values[i - 1]) {
        throw refusal(
            sweep,
            key,
            "does not rise at " + plain(values[i]),
            "list the gains in rising order, with no decimal comma, and leave out readings in noise or compression");
      }
    }
    return values;
  }

  private double number(
      Section section, String key, @Nullable Object value, double min, double max) {
    double number =
        TypedValues.number(
                value, Unit.of(key), (problem, cure) -> refusal(section, key, problem, cure))
            .map(BigDecimal::doubleValue)
            .orElse(Double.NaN);
    if (number >= min && number <= max) {
      return number;
    }
    throw refusal(
        section,
        key,
        value == null ? "is missing" : "has a value that does not fit",
        "give a number from " + plain(min) + " to " + plain(max));
  }

  private void requireKnownKeys(Section section, List<String> known) {
    for (String key : section.table().keySet()) {
      if (!known.contains(key)) {
        throw refusal(section, key, "is unknown", "the keys here are " + String.join(", ", known));
      }
    }
  }

  private UtraException refusal(Section section, String key, String problem, String cure) {
    TomlPosition position = section.table().inputPositionOf(List.of(key));
    return refusal(position == null ? section.start() : position, "'" + key + "' " + problem, cure);
  }

  private UtraException refusal(@Nullable TomlPosition position, String problem, String cure) {
    String line = position == null ? "" : " line " + position.line();
    return UtraException.badInput(name + line + ": " + problem, cure);
  }
}
