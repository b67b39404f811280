package utra.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import utra.bench.Row.Verdict;
import utra.bench.UserCommand.Runner;

/** The rows that time whole commands: against the release, real time, or fewer cores. */
final class CommandRows {
  private static final double GAIN_OF_TWO_CORES = 1.7;

  private final String oneCore = System.getProperty("utra.core", "0");

  /** That core and another, as {@code taskset} lists them; empty if there is no other. */
  private final String twoCores = System.getProperty("utra.twoCores", "");

  private final Path ours;
  private final Path release;
  private final UserCommands commands;
  private final int runs;
  private final int decodedSeconds;
  private final int followedSeconds;

  CommandRows(Path launcher, Release release, Path folder, boolean quick) {
    ours = launcher;
    this.release = release.launcher();
    commands = new UserCommands(launcher, folder);
    runs = quick ? 1 : 3;
    decodedSeconds = quick ? 2 : 20;
    followedSeconds = quick ? 5 : 60;
  }

  void addTo(Map<String, Callable<Row>> rows) {
    rows.put(
        "cold",
        onTwoCores(
            "search, 100 ms with a cell",
            work -> againstRelease(work, commands.searchOfACell(), twoCores, 1.5)));
    rows.put(
        "cold-none",
        onTwoCores(
            "search, 100 ms of noise",
            work -> againstRelease(work, commands.searchOfNoise(0.1), twoCores, Row.NO_TARGET)));
    rows.put(
        "cold-noise",
        () -> againstRelease("search, 2 s of noise", commands.searchOfNoise(2), oneCore, 4));
    rows.put(
        "cold-report",
        () -> againstRelease("analyze --report, full-load", commands.report(), oneCore, 2));
    rows.put(
        "cold-expect", () -> againstRelease("analyze --expect, rmc-384", expect(), oneCore, 1.5));
    rows.put("cold-hset8", this::hsdpa);
    rows.put("follow-cold", this::follow);
    rows.put(
        "cold-expect-cores",
        onTwoCores("analyze --expect, rmc-384", work -> againstOneCore(work, expect())));
    rows.put(
        "cold-hset8-cores",
        onTwoCores(
            "analyze --h-rnti, hset8",
            work -> againstOneCore(work, commands.hsdpa(decodedSeconds))));
    rows.put(
        "follow-cold-cores",
        onTwoCores(
            "search --follow, cold",
            work -> againstOneCore(work, commands.follow(followedSeconds))));
  }

  private interface Measurement {
    Row of(String work) throws IOException, InterruptedException;
  }

  private Callable<Row> onTwoCores(String command, Measurement measurement) {
    String work = command + ", two cores";
    return () ->
        twoCores.isEmpty()
            ? new Row(work, "only one core", "", "", "", Verdict.SKIPPED)
            : measurement.of(work);
  }

  private UserCommand expect() throws IOException, InterruptedException {
    return commands.expect(decodedSeconds, release);
  }

  private Row hsdpa() throws IOException, InterruptedException {
    double[] seconds = time(commands.hsdpa(decodedSeconds), new Runner(ours, oneCore));
    return Row.againstRealTime("analyze --h-rnti, hset8", decodedSeconds / seconds[0], 1);
  }

  private Row follow() throws IOException, InterruptedException {
    UserCommand command = commands.follow(followedSeconds);
    double[] seconds = time(command, new Runner(ours, oneCore), new Runner(release, oneCore));
    double speed = followedSeconds / seconds[0];
    return Row.againstRealTime("search --follow, cold", speed, 8)
        .besideRelease(speed, followedSeconds / seconds[1]);
  }

  private Row againstRelease(String work, UserCommand command, String cores, double target)
      throws IOException, InterruptedException {
    double[] seconds = time(command, new Runner(ours, cores), new Runner(release, cores));
    return row(work, seconds, Release.NAME, target);
  }

  private Row againstOneCore(String work, UserCommand command)
      throws IOException, InterruptedException {
    double[] seconds = time(command, new Runner(ours, twoCores), new Runner(ours, oneCore));
    return row(work, seconds, "one core", GAIN_OF_TWO_CORES);
  }

  private double[] time(UserCommand command, Runner... runners)
      throws IOException, InterruptedException {
    try {
      return command.medianSeconds(runs, runners);
    } finally {
      commands.removeInput();
    }
  }

  private static Row row(String work, double[] seconds, String peer, double target) {
    String theirs = Row.format("%.2f s, %s", seconds[1], peer);
    return Row.againstPeer(
        work, Row.format("%.2f s", seconds[0]), theirs, seconds[1] / seconds[0], target);
  }
}
