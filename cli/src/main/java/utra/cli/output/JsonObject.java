package utra.cli.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import utra.lab.text.Decimals;

/** The fields of a JSON object, in their order. A value that is not known is left out. */
public final class JsonObject {
  private static final JSON WRITER =
      JSON.builder(
              JsonFactory.builder().enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN).build())
          .build();

  private final Map<String, Object> fields = new LinkedHashMap<>();

  /** Takes text, a number, a boolean, or a list or a map of those. */
  public JsonObject put(String key, Object value) {
    fields.put(key, value instanceof JsonObject object ? object.fields : value);
    return this;
  }

  /** What is not finite becomes null. */
  public JsonObject put(String key, double[] values) {
    return put(key, Arrays.stream(values).mapToObj(x -> Double.isFinite(x) ? x : null).toList());
  }

  JsonObject put(String key, Optional<?> value) {
    return value.isPresent() ? put(key, value.get()) : this;
  }

  JsonObject put(String key, OptionalInt value) {
    return value.isPresent() ? put(key, value.getAsInt()) : this;
  }

  /** Always with a point, so that a typed reader sees the same type in every report. */
  JsonObject put(String key, double value, int places) {
    String text = Decimals.upTo(value, places);
    return text.isEmpty()
        ? this
        : put(key, new BigDecimal(text.contains(".") ? text : text + ".0"));
  }

  JsonObject put(String key, OptionalDouble value, int places) {
    return put(key, value.orElse(Double.NaN), places);
  }

  public <T> JsonObject put(String key, List<T> items, Function<T, JsonObject> render) {
    return put(key, items.stream().map(item -> render.apply(item).fields).toList());
  }

  JsonObject putAll(JsonObject other) {
    fields.putAll(other.fields);
    return this;
  }

  public String line() {
    try {
      return WRITER.asString(fields);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
