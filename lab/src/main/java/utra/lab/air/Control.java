package utra.lab.air;

import static java.util.stream.Collectors.joining;
import static utra.core.air.Checks.requireInRange;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import utra.core.UtraException;
import utra.core.air.Powers;
import utra.core.air.Powers.Channel;
import utra.core.mix.CellMix;
import utra.core.modes.AirInterfaces;
import utra.core.plan.ChannelModel;
import utra.core.plan.PlacedCell;
import utra.io.toml.TypedValues;
import utra.io.toml.Unit;
import utra.sdr.RadioSink.GainRange;
import utra.tx.stage.Steering;
import utra.tx.stage.Timeline;

/** Carries out the lines that change a running transmission. For one thread. */
final class Control {
  private static final Pattern BEFORE_UNIT = Pattern.compile("(?i)(?<=\\d) (?=dB\\w*$)");
  private static final double MIN_POWER_DB = -100;
  private static final double MAX_CELL_DB = 6;
  private static final String USAGE =
      "write level DBM, gain DB, backoff DB, noise DB|off, cell NAME DB|on|off, or channel NAME DB|on|off";

  /** What a radio adds to the back-off. */
  record Analogue(LevelScale scale, GainRange range, GainSchedule schedule) {}

  private final TransmitConfiguration configuration;
  private final Timeline timeline;
  private final CellMix mix;
  private final List<Channel> channels;
  private final Steering steering;
  private final Optional<Analogue> analogue;
  private Powers powers = Powers.AS_PLANNED;

  Control(TransmitConfiguration configuration, Steering steering, Optional<Analogue> analogue) {
    this.configuration = configuration;
    this.steering = steering;
    this.analogue = analogue;
    timeline = configuration.timeline();
    mix = configuration.mix();
    channels = AirInterfaces.plan(configuration.scenario()).channels();
  }

  /** Runs the code of a line of each kind, so that the user's first is as quick as any. */
  void warmUp() {
    List.of("level -50", "backoff 12", "noise off", "cell " + mix.cells().get(0).name() + " 0")
        .forEach(this::apply);
    channels.stream().limit(1).forEach(first -> apply("channel " + path(first) + " 0"));
  }

  Answer apply(String line) {
    try {
      String words = BEFORE_UNIT.matcher(TypedValues.plain(line)).replaceFirst("");
      return carryOut(line, List.of(words.split(" ", -1)));
    } catch (UtraException e) {
      return new Answer.Refused(line, e.problem(), e.cure());
    }
  }

  private Answer carryOut(String line, List<String> words) {
    String value = words.get(words.size() - 1).toLowerCase(Locale.ROOT);
    return switch (words.get(0).toLowerCase(Locale.ROOT) + "/" + words.size()) {
      case "level/2" ->
          setLevel(line, radio().scale().plan(number(value, Unit.DBM), radio().range()));
      case "gain/2" -> setGain(line, number(value, Unit.DB));
      case "backoff/2" -> setBackoff(line, number(value, Unit.DB));
      case "noise/2" -> accept(line, steering.setIorIocDb(iorIocDb(value)), Optional.empty());
      case "cell/3" -> setPowers(line, withCell(words.get(1), value));
      case "channel/3" -> setPowers(line, withChannel(words.get(1), value));
      default -> throw UtraException.badInput("that is no control line", USAGE);
    };
  }

  private Answer setGain(String line, double gainDb) {
    Analogue radio = radio();
    requireInRange("gain in dB", gainDb, radio.range().minDb(), radio.range().maxDb());
    double steppedDb = LevelScale.stepDown(gainDb, radio.range());
    return setLevel(line, radio.scale().at(steppedDb, radio.schedule().latest().backoffDb()));
  }

  private Answer setBackoff(String line, double backoffDb) {
    requireInRange("back-off in dB", backoffDb, 0, 100);
    return analogue.isEmpty()
        ? accept(line, steering.setBackoffDb(backoffDb), Optional.empty())
        : setLevel(line, radio().scale().at(radio().schedule().latest().gainDb(), backoffDb));
  }

  private Answer setLevel(String line, Level level) {
    long frame = steering.setBackoffDb(level.backoffDb());
    Answer answer = accept(line, frame, Optional.of(level));
    radio().schedule().add(timeline.firstSample(frame), level);
    return answer;
  }

  private Answer setPowers(String line, Powers changed) {
    long frame = steering.setPowers(changed);
    powers = changed;
    return accept(line, frame, Optional.empty());
  }

  private Answer accept(String line, long frame, Optional<Level> level) {
    if (!timeline.holds(frame)) {
      throw UtraException.badInput("the run's last frame is made already", "make the run longer");
    }
    return new Answer.Accepted(line, timeline.sfn(frame), frame, level);
  }

  private Powers withCell(String name, String value) {
    requireCell();
    List<String> cells = mix.cells().stream().map(PlacedCell::name).toList();
    String cell =
        cells.stream()
            .filter(name::equalsIgnoreCase)
            .findFirst()
            .orElseThrow(() -> unknown("cell", name, cells));
    return powers.withCell(cell, value.equals("on") ? 0 : powerDb("cell", value, MAX_CELL_DB));
  }

  private Powers withChannel(String name, String value) {
    requireCell();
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
    return value.equals("on")
        ? powers.withChannelAsPlanned(matches.get(0))
        : powers.withChannel(matches.get(0), powerDb("channel", value, 0));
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

  private static String path(Channel channel) {
    return channel.cell() + "/" + channel.name();
  }

  private static UtraException unknown(String kind, String name, List<String> known) {
    return UtraException.badInput(
        "there is no " + kind + " '" + name + "'", "name one of: " + String.join(", ", known));
  }

  private static double iorIocDb(String value) {
    if (value.equals("off")) {
      return Double.POSITIVE_INFINITY;
    }
    double db = number(value, Unit.DB);
    requireInRange(
        "Ior/Ioc in dB",
        db,
        ChannelModel.Setting.IOR_IOC_DB.min(),
        ChannelModel.Setting.IOR_IOC_DB.max());
    return db;
  }

  private static double powerDb(String kind, String value, double maxDb) {
    if (value.equals("off")) {
      return Double.NEGATIVE_INFINITY;
    }
    double db = number(value, Unit.DB);
    requireInRange(kind + " power in dB", db, MIN_POWER_DB, maxDb);
    return db;
  }

  private static double number(String text, Unit unit) {
    return TypedValues.number(
            text, unit, (problem, cure) -> UtraException.badInput("the value " + problem, cure))
        .orElseThrow(
            () ->
                UtraException.badInput(
                    "'" + text + "' is not a number that fits here", "write it like -3 or -80.5"))
        .doubleValue();
  }
}
