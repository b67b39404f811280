package utra.core.rrc;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import utra.core.plan.AccessKey;
import utra.core.plan.Network.Stated;

/** A cell's settings of random access, checked against what its mode can signal. */
public final class AnnouncedAccess {
  private static final String CLAUSE = "TS 25.331 10.3.6";

  private final Map<AccessKey, Rule> rules = new EnumMap<>(AccessKey.class);
  private final Map<AccessKey, Stated> stated;

  /**
   * What a setting can be.
   *
   * @param allowed in the order of their signalled numbers, or of a bit map's bits from the lowest
   * @param usual what is announced where nothing is stated
   */
  public record Rule(List<Integer> allowed, List<Integer> usual) {
    public static Rule range(int min, int max, int usual) {
      return new Rule(IntStream.rangeClosed(min, max).boxed().toList(), List.of(usual));
    }

    /** Any of so many members, counted from 0, and usually all. */
    public static Rule subsetOf(int members) {
      List<Integer> all = IntStream.range(0, members).boxed().toList();
      return new Rule(all, all);
    }
  }

  /** Refuses what the mode lacks, or cannot signal. */
  AnnouncedAccess(RadioElements radio, Map<AccessKey, Stated> stated) {
    this.stated = stated;
    rules.putAll(radio.accessRules());
    rules.put(AccessKey.MAX_UPLINK_DBM, Rule.range(-50, 33, 24));
    new TreeMap<>(stated).forEach(this::check);
    checkBackOff();
  }

  /** With nothing stated. */
  public static AnnouncedAccess usual(RadioElements radio) {
    return new AnnouncedAccess(radio, Map.of());
  }

  /** Writes a setting as its number, or as its bit map. */
  public void write(PerWriter out, AccessKey... keys) {
    for (AccessKey key : keys) {
      int count = rule(key).allowed().size();
      out.field(signalled(key, values(key)), key.isSet() ? count : PerWriter.width(1, count));
    }
  }

  /** How many members a set has. */
  public int count(AccessKey key) {
    return (int) values(key).stream().distinct().count();
  }

  /** By how much the signalled number differs from the usual one. */
  int steps(AccessKey key) {
    return stated.containsKey(key)
        ? signalled(key, values(key)) - signalled(key, rule(key).usual())
        : 0;
  }

  private int signalled(AccessKey key, List<Integer> values) {
    IntStream places = values.stream().distinct().mapToInt(rule(key).allowed()::indexOf);
    return places.map(place -> key.isSet() ? 1 << place : place).sum();
  }

  private List<Integer> values(AccessKey key) {
    Stated own = stated.get(key);
    return own == null ? rule(key).usual() : own.values();
  }

  private Rule rule(AccessKey key) {
    return Objects.requireNonNull(rules.get(key));
  }

  private void check(AccessKey key, Stated own) {
    if (!rules.containsKey(key)) {
      throw own.origin()
          .refusal(
              "the random access of this mode has no '" + key.id() + "'",
              CLAUSE,
              "remove it; this mode has "
                  + String.join(", ", rules.keySet().stream().map(AccessKey::id).toList()));
    }
    if (own.values().isEmpty()) {
      throw own.origin()
          .refusal("'" + key.id() + "' is empty, so no UE could call", CLAUSE, "list one or more");
    }
    List<Integer> allowed = rule(key).allowed();
    int min = allowed.get(0);
    int max = allowed.get(allowed.size() - 1);
    String cure =
        max - min < allowed.size()
            ? "use a value from " + min + " to " + max
            : "use one of " + allowed;
    for (int value : own.values()) {
      if (!allowed.contains(value)) {
        throw own.origin().refusal(key.id() + " " + value + " cannot be signalled", CLAUSE, cure);
      }
    }
  }

  private void checkBackOff() {
    Stated blamed =
        stated.getOrDefault(AccessKey.BACKOFF_MIN_FRAMES, stated.get(AccessKey.BACKOFF_MAX_FRAMES));
    if (blamed == null) {
      return;
    }
    int least = values(AccessKey.BACKOFF_MIN_FRAMES).get(0);
    int most = values(AccessKey.BACKOFF_MAX_FRAMES).get(0);
    if (least > most) {
      throw blamed
          .origin()
          .refusal(
              "the back-off is at least " + least + " frames, but at most " + most,
              CLAUSE,
              "keep backoff_min_frames at or below backoff_max_frames");
    }
  }
}
