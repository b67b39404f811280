package utra.io.samples;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import utra.core.SampleGap;

/** What is known of a recording from a radio. It is filled in while the samples are written. */
public final class CaptureNotes {
  private final String hardware;
  private final Map<String, String> settings = new LinkedHashMap<>();
  private final List<Overrun> overruns = new ArrayList<>();
  private Instant start = Instant.EPOCH;
  private Optional<String> failure = Optional.empty();
  private boolean simulated;
  private int revision;

  /** How well the length of a loss is known. */
  public enum Length {
    COUNTED,
    ESTIMATED,
    UNKNOWN
  }

  /** Zeros that stand for lost samples. */
  public record Overrun(long firstSample, long samples, Length length) {

    public static Overrun of(SampleGap gap) {
      Length inexact = gap.lostSamples() == 0 ? Length.UNKNOWN : Length.ESTIMATED;
      return new Overrun(gap.firstSample(), gap.zeros(), gap.exact() ? Length.COUNTED : inexact);
    }

    public SampleGap asGap() {
      boolean exact = length == Length.COUNTED && samples > 0;
      return new SampleGap(firstSample, samples, length == Length.UNKNOWN ? 0 : samples, exact);
    }
  }

  public CaptureNotes(String hardware) {
    this.hardware = hardware;
  }

  public synchronized void started(Instant time, Map<String, String> applied) {
    start = time;
    settings.putAll(applied);
    revision++;
  }

  public synchronized void add(Overrun overrun) {
    overruns.add(overrun);
    revision++;
  }

  /** Says what ended the recording early, and what is known of its samples. */
  public synchronized void failed(String account) {
    failure = Optional.of(account);
    revision++;
  }

  public synchronized Optional<String> failure() {
    return failure;
  }

  /** Changes whenever the notes do. */
  public synchronized int revision() {
    return revision;
  }

  /** Says that no real radio made the samples. */
  public synchronized void markSimulated() {
    simulated = true;
    revision++;
  }

  public synchronized boolean isSimulated() {
    return simulated;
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
