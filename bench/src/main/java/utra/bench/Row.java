package utra.bench;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A line of the report. */
record Row(
    String work,
    String ours,
    String share,
    String peer,
    String ratio,
    String target,
    Verdict verdict) {
  enum Verdict {
    PASS,
    MISS,
    /** The work has no target. */
    REPORTED,
    /** What the work needs is not on this machine. */
    SKIPPED,
    /** The work gave a wrong answer, or none. */
    FAILED;

    static Verdict of(boolean reached) {
      return reached ? PASS : MISS;
    }
  }

  static final double NO_TARGET = 0;

  private static final List<String> HEADINGS =
      List.of("Work", "utra", "Share of the limit", "Peer", "Ratio", "Target", "Verdict");

  /** For work that is more than a kernel, and so has no one limit. */
  Row(String work, String ours, String peer, String ratio, String target, Verdict verdict) {
    this(work, ours, "", peer, ratio, target, verdict);
  }

  /** The ratio and its target are of our speed to the peer's. */
  static Row againstPeer(String work, String ours, String peer, double ratio, double target) {
    return new Row(
        work,
        ours,
        peer,
        format("%.2f", ratio),
        target(target, "the peer"),
        verdict(ratio, target));
  }

  static Row againstRealTime(String work, double speed, double target) {
    String ours = format("%.2f times real time", speed);
    return new Row(work, ours, "", "", target(target, "real time"), verdict(speed, target));
  }

  /** Both speeds are in times real time. */
  Row besideRelease(double speed, double releaseSpeed) {
    String theirs = format("%.2f, %s", releaseSpeed, Release.NAME);
    return new Row(
        work, ours, share, theirs, format("%.2f", speed / releaseSpeed), target, verdict);
  }

  Row withShare(String shareOfLimit) {
    return new Row(work, ours, shareOfLimit, peer, ratio, target, verdict);
  }

  private static String target(double times, String what) {
    if (times == NO_TARGET) {
      return "";
    }
    String count = BigDecimal.valueOf(times).stripTrailingZeros().toPlainString();
    return times == 1 ? what : count + " times " + what;
  }

  private static Verdict verdict(double ratio, double target) {
    return target == NO_TARGET ? Verdict.REPORTED : Verdict.of(ratio >= target);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** Markdown that also lines up in a terminal. */
  static String table(List<Row> rows) {
    List<List<String>> lines =
        Stream.concat(Stream.of(HEADINGS), rows.stream().map(Row::cells)).toList();
    List<String> rules =
        IntStream.range(0, HEADINGS.size())
            .map(i -> lines.stream().mapToInt(cells -> cells.get(i).length()).max().orElseThrow())
            .mapToObj("-"::repeat)
            .toList();
    return Stream.concat(Stream.of(HEADINGS, rules), lines.stream().skip(1))
        .map(cells -> line(cells, rules))
        .collect(Collectors.joining());
  }

  private static String line(List<String> cells, List<String> rules) {
    return IntStream.range(0, cells.size())
        .mapToObj(i -> cells.get(i) + " ".repeat(rules.get(i).length() - cells.get(i).length()))
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  private List<String> cells() {
    return List.of(work, ours, share, peer, ratio, target, verdict.name().toLowerCase(Locale.ROOT));
  }
}
