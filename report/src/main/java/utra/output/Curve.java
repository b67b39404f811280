package utra.output;

import static utra.lab.text.Decimals.fixed;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import utra.lab.link.DemodulationLimit;
import utra.lab.link.Rate;
import utra.lab.text.Decimals;

/**
 * A sweep's result, as every output shows it.
 *
 * @param title what was measured, in what
 * @param notes sentences that go with it
 * @param columns what follows from a point's level alone
 */
public record Curve(
    String title,
    Axis x,
    Axis y,
    List<Point> points,
    Optional<DemodulationLimit> limit,
    List<String> notes,
    List<Column> columns) {
  public static final Axis EC_N0 = new Axis("Ec/N0", "ec_n0_db", "", "");
  public static final Axis IOR_IOC = new Axis("Ior/Ioc", "ior_ioc_db", "", "");
  public static final Axis EC_IO = new Axis("Ec/Io", "ec_io_db", "", "");
  public static final Axis BLER = new Axis("BLER", "bler", "blocks", "errors");
  public static final Axis BER = new Axis("BER", "ber", "bits", "bit_errors");
  public static final Axis FOUND = new Axis("Probability", "probability", "trials", "found");

  /** Its title, and the names in JSON and CSV of its value and of a rate's two counts. */
  public record Axis(String title, String field, String trialsField, String eventsField) {}

  /** A value beside each point, with its name in JSON and CSV. */
  public record Column(
      String title, String unit, String field, int decimals, DoubleUnaryOperator atDb) {
    String text(Point point) {
      return fixed(atDb.applyAsDouble(point.db()), decimals);
    }
  }

  public Curve(
      String title,
      Axis x,
      Axis y,
      List<Point> points,
      Optional<DemodulationLimit> limit,
      List<String> notes) {
    this(title, x, y, points, limit, notes, List.of());
  }

  public Curve with(List<Column> others) {
    return new Curve(title, x, y, points, limit, notes, others);
  }

  /** A rate at so many dB. */
  public record Point(double db, Rate rate) {}

  public Table<Point> table() {
    Table<Point> table =
        new Table<>(points)
            .column(x.title(), "dB", point -> fixed(point.db(), 2))
            .column(heading(y.trialsField()), "", point -> Long.toString(point.rate().trials()))
            .column(heading(y.eventsField()), "", point -> Long.toString(point.rate().events()))
            .column(y.title(), "", point -> text(point.rate().value()))
            .column("95 %", "from", point -> text(point.rate().low()))
            .column("95 %", "to", point -> text(point.rate().high()));
    for (Column column : columns) {
      table = table.column(column.title(), column.unit(), column::text);
    }
    return table;
  }

  /** It holds numbers and our own words alone. */
  public String csv() {
    StringBuilder text =
        new StringBuilder(
            String.join(
                ",",
                x.field(),
                y.trialsField(),
                y.eventsField(),
                y.field(),
                y.field() + "_low",
                y.field() + "_high"));
    columns.forEach(column -> text.append(',').append(column.field()));
    for (Point point : points) {
      Rate rate = point.rate();
      text.append('\n')
          .append(
              String.join(
                  ",",
                  Decimals.upTo(point.db(), 6),
                  Long.toString(rate.trials()),
                  Long.toString(rate.events()),
                  text(rate.value()),
                  text(rate.low()),
                  text(rate.high())));
      columns.forEach(column -> text.append(',').append(column.text(point)));
    }
    return text.append('\n').toString();
  }

  /** Three digits. */
  static String text(double rate) {
    return new BigDecimal(rate).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  private static String heading(String field) {
    return field.substring(0, 1).toUpperCase(Locale.ROOT) + field.substring(1).replace('_', ' ');
  }
}
