package utra.lab.air;

import static java.util.stream.Collectors.joining;
import static utra.core.air.Checks.requireInRange;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import utra.core.UtraException;
import utra.core.air.Powers;
import utra.core.air.Powers.Channel;
import utra.core.air.SignalPlan;
import utra.core.modes.AirInterfaces;
import utra.core.plan.PlacedCell;
import utra.sdr.RadioSink.GainRange;
import utra.tx.stage.Steering;
import utra.tx.stage.Timeline;

/** Carries out the commands that change a running transmission. Any thread may use it. */
final class Control {
  /** What a radio adds to the back-off. */
  record Analogue(LevelScale scale, GainRange range, GainSchedule schedule) {}

  private final TransmitConfiguration configuration;
  private final Timeline timeline;
  private final SignalPlan plan;
  private final Steering steering;
  private final Optional<Analogue> analogue;
  private Powers powers = Powers.AS_PLANNED;

  Control(TransmitConfiguration configuration, Steering steering, Optional<Analogue> analogue) {
    this.configuration = configuration;
    this.steering = steering;
    this.analogue = analogue;
    timeline = configuration.timeline();
    plan = AirInterfaces.plan(configuration.scenario());
  }

  /**
   * Changes nothing if it throws.
   *
   * @throws UtraException if this transmission cannot do it
   */
  synchronized AppliedChange apply(ControlCommand command) {
    if (command instanceof ControlCommand.SetLevel level) {
      return setLevel(radio().scale().plan(level.dbm(), radio().range()));
    }
    if (command instanceof ControlCommand.SetGain gain) {
      return setGain(gain.db());
    }
    if (command instanceof ControlCommand.SetBackoff backoff) {
      return analogue.isEmpty()
          ? accept(steering.setBackoffDb(backoff.db()), Optional.empty())
          : setLevel(radio().scale().at(radio().schedule().latest().gainDb(), backoff.db()));
    }
    if (command instanceof ControlCommand.SetNoise noise) {
      return accept(steering.setIorIocDb(noise.iorIocDb()), Optional.empty());
    }
    if (command instanceof ControlCommand.SetCellPower cell) {
      return setPowers(withCell(cell.cell(), cell.db()));
    }
    ControlCommand.SetChannelPower channel = (ControlCommand.SetChannelPower) command;
    return setPowers(withChannel(channel.channel(), channel.db()));
  }

  private AppliedChange setGain(double gainDb) {
    Analogue radio = radio();
    requireInRange("gain in dB", gainDb, radio.range().minDb(), radio.range().maxDb());
    double steppedDb = LevelScale.stepDown(gainDb, radio.range());
    return setLevel(radio.scale().at(steppedDb, radio.schedule().latest().backoffDb()));
  }

  private AppliedChange setLevel(Level level) {
    long frame = steering.setBackoffDb(level.backoffDb());
    AppliedChange change = accept(frame, Optional.of(level));
    radio().schedule().add(timeline.firstSample(frame), level);
    return change;
  }

  private AppliedChange setPowers(Powers changed) {
    long frame = steering.setPowers(changed);
    powers = changed;
    return accept(frame, Optional.empty());
  }

  private AppliedChange accept(long frame, Optional<Level> level) {
    if (!timeline.holds(frame)) {
      throw UtraException.badInput("the run's last frame is made already", "make the run longer");
    }
    return new AppliedChange(timeline.sfn(frame), frame, level);
  }

  private Powers withCell(String name, double db) {
    requireCell();
    List<String> cells = plan.placedCells().stream().map(PlacedCell::name).toList();
    String cell =
        cells.stream()
            .filter(name::equalsIgnoreCase)
            .findFirst()
            .orElseThrow(() -> unknown("cell", name, cells));
    return powers.withCell(cell, db);
  }

  private Powers withChannel(String name, OptionalDouble db) {
    requireCell();
    List<Channel> channels = plan.channels();
    List<Channel> matches =
        channels.stream()
            .filter(one -> name.equalsIgnoreCase(one.name()) || name.equalsIgnoreCase(path(one)))
            .toList();
    if (matches.isEmpty()) {
      throw unknown("channel", name, channels.stream().map(Channel::name).distinct().toList());
    }
    if (matches.size() > 1) {
      throw UtraException.badInput(
          "several cells have a channel '" + name + "'",
          "write " + matches.stream().map(Control::path).collect(joining(" or ")));
    }
    return db.isEmpty()
        ? powers.withChannelAsPlanned(matches.get(0))
        : powers.withChannel(matches.get(0), db.getAsDouble());
  }

  private void requireCell() {
    if (configuration.toneOffsetHz().isPresent()) {
      throw UtraException.badInput("a tone has no cells or channels", "run without --cw");
    }
  }

  private Analogue radio() {
    return analogue.orElseThrow(
        () -> UtraException.badInput("only a radio has a level and a gain", "write backoff DB"));
  }

  static String path(Channel channel) {
    return channel.cell() + "/" + channel.name();
  }

  private static UtraException unknown(String kind, String name, List<String> known) {
    return UtraException.badInput(
        "there is no " + kind + " '" + name + "'", "name one of: " + String.join(", ", known));
  }
}
