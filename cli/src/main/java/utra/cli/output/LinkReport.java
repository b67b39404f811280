package utra.cli.output;

import static utra.cli.output.Decimals.upTo;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import utra.lab.link.DemodulationLimit;
import utra.lab.link.Link;
import utra.lab.link.Rate;

/** The results of {@code link}, as text and as JSON. */
public final class LinkReport {
  private final Printer printer;
  private final boolean json;

  public LinkReport(Printer printer, boolean json) {
    this.printer = printer;
    this.json = json;
  }

  /** What a user must know of these points. */
  public static List<String> warnings(List<Link.Point> points, boolean primitives) {
    List<String> warnings = new ArrayList<>();
    points.stream()
        .filter(point -> !point.locked())
        .forEach(
            point ->
                warnings.add(
                    "at "
                        + upTo(point.iorIocDb(), 2)
                        + " dB the receiver did not find the signal in some run, so every block of that run counts as an error"));
    if (primitives
        && points.stream().anyMatch(point -> point.locked() && point.synchronisation().isEmpty())) {
      warnings.add("there are no synchronisation primitives: only an FDD DPCH or F-DPCH has them");
    }
    return warnings;
  }

  public void link(
      Curve curve, List<Link.Point> points, boolean primitives, List<String> warnings) {
    if (json) {
      json(
          points,
          warnings,
          (point, out) -> {
            JsonLine.number(out, Curve.IOR_IOC.field(), point.iorIocDb(), 6);
            rate(Curve.BLER, new Rate(point.errors(), point.blocks()), out);
            if (point.uncoded().total() > 0) {
              rate(Curve.BER, new Rate(point.uncoded().errors(), point.uncoded().total()), out);
            }
            if (curve.limit().isPresent()) {
              limit(curve.limit().get(), out);
            }
            SyncReport.json(primitives ? point.synchronisation() : List.of(), out);
          });
      return;
    }
    text(curve, warnings);
    if (primitives) {
      points.forEach(
          point ->
              printer.result(
                  SyncReport.lines(
                      "at " + upTo(point.iorIocDb(), 2) + " dB", point.synchronisation())));
    }
  }

  public void detection(Curve curve, List<String> warnings) {
    if (json) {
      json(
          curve.points(),
          warnings,
          (point, out) -> {
            JsonLine.number(out, curve.x().field(), point.db(), 6);
            rate(curve.y(), point.rate(), out);
          });
    } else {
      text(curve, warnings);
    }
  }

  /** A point for each limit. */
  public void limits(
      List<DemodulationLimit> limits, List<Link.Point> points, List<String> warnings) {
    List<Integer> rows = IntStream.range(0, limits.size()).boxed().toList();
    Function<Integer, Rate> rate =
        row -> new Rate(points.get(row).errors(), points.get(row).blocks());
    if (json) {
      json(
          rows,
          warnings,
          (row, out) -> {
            out.writeStringField("mode", limits.get(row).mode().id());
            out.writeStringField("preset", limits.get(row).preset());
            out.writeStringField("channel", limits.get(row).propagation().id());
            JsonLine.number(out, Curve.IOR_IOC.field(), points.get(row).iorIocDb(), 6);
            rate(Curve.BLER, rate.apply(row), out);
            limit(limits.get(row), out);
          });
      return;
    }
    warnings.forEach(printer::warning);
    printer.result(
        new Table<>(rows)
            .column("Mode", "", row -> limits.get(row).mode().id())
            .column("Channel", "", row -> limits.get(row).propagation().id())
            .column("Preset", "", row -> limits.get(row).preset())
            .column("Ec/Ior", "dB", row -> Decimals.fixed(limits.get(row).ecIorDb(), 1))
            .column("Ior/Ioc", "dB", row -> Decimals.fixed(points.get(row).iorIocDb(), 1))
            .column("Blocks", "", row -> Long.toString(points.get(row).blocks()))
            .column("Errors", "", row -> Long.toString(points.get(row).errors()))
            .column("BLER", "", rate.andThen(one -> Curve.text(one.value())))
            .column("95 %", "to", rate.andThen(one -> Curve.text(one.high())))
            .column(
                "Limit",
                "0.01",
                rate.andThen(one -> one.value() <= DemodulationLimit.BLER ? "met" : "missed"))
            .lines());
  }

  private interface Fields<T> {
    void write(T point, JsonGenerator out) throws IOException;
  }

  private void text(Curve curve, List<String> warnings) {
    warnings.forEach(printer::warning);
    curve.notes().forEach(printer::status);
    printer.result(curve.table().lines());
  }

  private <T> void json(List<T> points, List<String> warnings, Fields<T> fields) {
    printer.result(
        List.of(
            JsonLine.of(
                out -> {
                  out.writeArrayFieldStart("points");
                  for (T point : points) {
                    out.writeStartObject();
                    fields.write(point, out);
                    out.writeEndObject();
                  }
                  out.writeEndArray();
                  JsonLine.strings(out, "warnings", warnings);
                })));
  }

  private static void rate(Curve.Axis axis, Rate rate, JsonGenerator out) throws IOException {
    out.writeNumberField(axis.trialsField(), rate.trials());
    out.writeNumberField(axis.eventsField(), rate.events());
    if (rate.trials() > 0) {
      JsonLine.number(out, axis.field(), rate.value(), 12);
      JsonLine.number(out, axis.field() + "_low", rate.low(), 12);
      JsonLine.number(out, axis.field() + "_high", rate.high(), 12);
    }
  }

  private static void limit(DemodulationLimit limit, JsonGenerator out) throws IOException {
    JsonLine.number(out, "ec_ior_db", limit.ecIorDb(), 2);
    JsonLine.number(out, "limit_ior_ioc_db", limit.iorIocDb(), 2);
  }
}
