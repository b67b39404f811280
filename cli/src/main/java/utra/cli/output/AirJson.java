package utra.cli.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import utra.core.Scenario;
import utra.core.UtraException;
import utra.core.air.Bands.RfChannel;
import utra.lab.air.AirRequest;
import utra.lab.air.AirStatus;
import utra.lab.air.AirSummary;
import utra.lab.air.Answer;
import utra.lab.air.Level;
import utra.lab.air.TransmitConfiguration;
import utra.rx.result.FoundCell;
import utra.sdr.RadioInfo;
import utra.tx.TransmitSummary;

/** The events of a transmission for programs: a line each, whose first field is its kind. */
final class AirJson {
  /** What was set before the radio started. */
  record Setup(RadioInfo radio, Map<String, String> applied, Level level) {}

  private AirJson() {}

  static String onAir(
      AirRequest request,
      List<RfChannel> channels,
      Setup setup,
      Optional<FoundCell> selfTest,
      List<String> warnings) {
    return event(
        "on_air",
        json -> {
          json.writeNumberField("sfn", request.configuration().firstSfn());
          json.writeStringField("device", setup.radio().spec());
          JsonLine.number(json, "freq_hz", request.radio().frequencyHz(), 3);
          if (!channels.isEmpty()) {
            json.writeStringField("band", channels.get(0).band().name());
            json.writeNumberField("uarfcn", channels.get(0).uarfcn());
          }
          JsonLine.number(json, "ppm", request.radio().ppm(), 4);
          programme(json, request.configuration());
          level(json, setup.level());
          json.writeStringField("self_test", selfTest.isPresent() ? "passed" : "skipped");
          json.writeObjectFieldStart("applied");
          for (Map.Entry<String, String> setting : setup.applied().entrySet()) {
            json.writeStringField(setting.getKey(), setting.getValue());
          }
          json.writeEndObject();
          warnings(json, warnings);
        });
  }

  static String armed(int sfn) {
    return event("armed", json -> json.writeNumberField("sfn", sfn));
  }

  static String status(AirStatus status) {
    return event(
        "status",
        json -> {
          counts(json, status);
          JsonLine.number(json, "queue_ms", status.queuedSeconds() * 1e3, 1);
        });
  }

  static String underrun(AirStatus status, long droppedSamples) {
    return event(
        "underrun",
        json -> {
          counts(json, status);
          json.writeNumberField("newly_dropped_samples", droppedSamples);
        });
  }

  static String answer(Answer answer) {
    return event(
        "control",
        json -> {
          json.writeStringField("line", answer.line());
          json.writeBooleanField("ok", answer instanceof Answer.Accepted);
          if (answer instanceof Answer.Accepted accepted) {
            json.writeNumberField("sfn", accepted.sfn().value());
            json.writeNumberField("frame", accepted.frame());
            if (accepted.level().isPresent()) {
              level(json, accepted.level().get());
            }
          } else if (answer instanceof Answer.Refused refused) {
            json.writeStringField("error", refused.problem() + "; " + refused.cure());
          }
        });
  }

  static String summary(AirSummary summary, List<String> warnings) {
    AirSummary.Latency latency = summary.latency();
    return event(
        "summary",
        json -> {
          json.writeNumberField("frames", summary.frames());
          json.writeBooleanField("stopped", summary.stopped());
          counts(json, summary.last());
          json.writeObjectFieldStart("frame_latency_ms");
          JsonLine.number(json, "p50", latency.medianSeconds() * 1e3, 3);
          JsonLine.number(json, "p90", latency.p90Seconds() * 1e3, 3);
          JsonLine.number(json, "p99", latency.p99Seconds() * 1e3, 3);
          JsonLine.number(json, "p99_9", latency.p999Seconds() * 1e3, 3);
          JsonLine.number(json, "max", latency.maxSeconds() * 1e3, 3);
          json.writeEndObject();
          double slackSeconds = summary.leastSlackSeconds().orElse(Double.NaN);
          JsonLine.number(json, "least_slack_ms", slackSeconds * 1e3, 1);
          warnings(json, warnings);
        });
  }

  static String written(List<TransmitSummary> outputs, List<String> warnings) {
    return event(
        "summary",
        json -> {
          json.writeNumberField("frames", outputs.get(0).frames());
          json.writeNumberField("samples", outputs.get(0).samples());
          json.writeNumberField(
              "clipped_samples", outputs.stream().mapToLong(TransmitSummary::clippedSamples).sum());
          warnings(json, warnings);
        });
  }

  static String error(UtraException failure) {
    return event(
        "error", json -> json.writeStringField("error", failure.problem() + "; " + failure.cure()));
  }

  private static String event(String kind, JsonLine.Fields fields) {
    return JsonLine.of(
        json -> {
          json.writeStringField("event", kind);
          fields.write(json);
        });
  }

  private static void programme(JsonGenerator json, TransmitConfiguration programme)
      throws IOException {
    JsonLine.number(json, "rate_hz", programme.sampleRateHz(), 3);
    if (programme.toneOffsetHz().isPresent()) {
      JsonLine.number(json, "cw_offset_hz", programme.toneOffsetHz().getAsDouble(), 0);
    } else {
      Scenario scenario = programme.scenario();
      json.writeStringField("mode", scenario.mode().id());
      json.writeNumberField("cell", scenario.cell());
      json.writeStringField("edition", scenario.edition().id());
    }
  }

  private static void counts(JsonGenerator json, AirStatus status) throws IOException {
    JsonLine.number(json, "on_air_s", status.seconds(), 3);
    json.writeNumberField("sfn", status.sfn().value());
    json.writeNumberField("clipped_samples", status.clippedSamples());
    json.writeNumberField("underruns", status.underruns());
    json.writeNumberField("dropped_samples", status.droppedSamples());
    level(json, status.level());
  }

  private static void level(JsonGenerator json, Level level) throws IOException {
    JsonLine.number(json, "level_dbm", level.dbm().orElse(Double.NaN), 2);
    json.writeBooleanField("calibrated", level.calibrated());
    JsonLine.number(json, "gain_db", level.gainDb(), 2);
    JsonLine.number(json, "backoff_db", level.backoffDb(), 2);
  }

  static void warnings(JsonGenerator json, List<String> warnings) throws IOException {
    json.writeArrayFieldStart("warnings");
    for (String warning : warnings) {
      json.writeString(warning);
    }
    json.writeEndArray();
  }
}
