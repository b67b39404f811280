package utra.io.samples;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What is known of a recording from a radio. It is filled in while the samples are written. */
public final class CaptureNotes {
  private final String hardware;
  private final Map<String, String> settings = new LinkedHashMap<>();
  private final List<Overrun> overruns = new ArrayList<>();
  private Instant start = Instant.EPOCH;

  /** Zeros that stand for lost samples. */
  public record Overrun(long firstSample, long samples) {}

  public CaptureNotes(String hardware) {
    this.hardware = hardware;
  }

  public synchronized void started(Instant time, Map<String, String> applied) {
    start = time;
    settings.putAll(applied);
  }

  public synchronized void add(Overrun overrun) {
    overruns.add(overrun);
  }

  public String hardware() {
    return hardware;
  }

  public synchronized Instant start() {
    return start;
  }

  public synchronized Map<String, String> settings() {
    return new LinkedHashMap<>(settings);
  }

  public synchronized List<Overrun> overruns() {
    return List.copyOf(overruns);
  }
}
