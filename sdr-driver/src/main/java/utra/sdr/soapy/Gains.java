package utra.sdr.soapy;

import static utra.core.air.Checks.plain;
import static utra.core.air.Checks.requireInRange;
import static utra.natives.soapy.SoapyChannel.WHOLE_GAIN;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import utra.core.UtraException;
import utra.natives.soapy.SoapyChannel;
import utra.natives.soapy.SoapyChannel.Range;
import utra.natives.soapy.SoapyDevice.Direction;
import utra.sdr.RadioSettings;
import utra.sdr.RadioSink.GainRange;

/**
 * A channel's gain elements. The module shares a gain out among them, unless one is an amplifier,
 * which it would switch on unasked, or it shares the wrong way round.
 */
final class Gains {
  /** The part of its range at which a receiver starts. */
  private static final double MODERATE = 0.4;

  private final SoapyChannel channel;
  private final Direction direction;
  private final GainRules rules;
  private final List<String> elements;
  private final Optional<String> amplifier;
  private final Map<String, Range> stages = new LinkedHashMap<>();
  private final GainRange range;

  /** What a transmitter is to have from its first sample on. */
  private Optional<Plan> waiting = Optional.empty();

  private record Plan(double gainDb, boolean amplified) {}

  Gains(SoapyChannel channel, Direction direction, GainRules rules) {
    this.channel = channel;
    this.direction = direction;
    this.rules = rules;
    elements = channel.gainElements();
    amplifier = named("AMP", "PA");
    boolean moduleShares = amplifier.isEmpty() && rules.sharesSoundly(elements);
    for (String name : moduleShares ? List.of(WHOLE_GAIN) : elements) {
      if (!amplifier.equals(Optional.of(name))) {
        stages.put(name, rangeOf(name));
      }
    }
    range =
        new GainRange(
            stages.values().stream().mapToDouble(Range::min).sum(),
            stages.values().stream().mapToDouble(Range::max).sum(),
            stages.values().stream().mapToDouble(Range::step).filter(s -> s > 0).min().orElse(1));
  }

  GainRange range() {
    return range;
  }

  /** The whole gain comes last, because only the module knows which element is an attenuator. */
  void setLowest() {
    setAmplifier(false);
    elements.forEach(name -> channel.setGain(name, channel.gainRange(name).min()));
    share(range.minDb()).forEach(this::write);
  }

  /** Checks the settings, and leaves the lowest gain: opening a stream may switch the output on. */
  synchronized void planForSending(RadioSettings settings) {
    setLowest();
    requireAmplifier(settings.amplifier());
    waiting = Optional.of(new Plan(range.minDb(), settings.amplifier()));
    settings.gainDb().ifPresent(this::set);
  }

  /** Sets what was planned. It does nothing for a receiver, or a second time. */
  synchronized void putInForce() {
    Optional<Plan> due = waiting;
    waiting = Optional.empty();
    due.ifPresent(
        plan -> {
          setAmplifier(plan.amplified());
          set(plan.gainDb());
        });
  }

  void setForReceiving(RadioSettings settings) {
    channel.disableAgc();
    setAmplifier(settings.amplifier());
    set(settings.gainDb().orElse(range.minDb() + Math.rint(MODERATE * span())));
    settings.lnaDb().ifPresent(db -> setElement("--lna", named("LNA"), db));
    settings.vgaDb().ifPresent(db -> setElement("--vga", named("VGA", "PGA"), db));
  }

  /** Before {@link #putInForce}, it changes only the plan. */
  synchronized void set(double db) {
    requireInRange("gain", db, range.minDb(), range.maxDb());
    waiting = waiting.map(plan -> new Plan(db, plan.amplified()));
    if (waiting.isEmpty()) {
      share(db).forEach(this::write);
    }
  }

  /** As planned, or once in force as the module reads them back. */
  synchronized Map<String, String> applied() {
    Map<String, Double> values = waiting.map(plan -> share(plan.gainDb())).orElseGet(this::read);
    Map<String, String> applied = new LinkedHashMap<>();
    applied.put("gain", decibels(values.values().stream().mapToDouble(db -> db).sum()));
    for (String name : elements) {
      if (amplifier.equals(Optional.of(name))) {
        boolean on = waiting.map(Plan::amplified).orElseGet(() -> isRaised(name));
        applied.put("amplifier", on ? "on" : "off");
      } else if (elements.size() > (amplifier.isPresent() ? 2 : 1)) {
        // How a module will share a whole gain out is not known until it has.
        Double value = waiting.isPresent() ? values.get(name) : (Double) channel.gain(name);
        if (value != null) {
          applied.put(name, rules.isInDecibels(name) ? decibels(value) : plain(value));
        }
      }
    }
    return applied;
  }

  private Map<String, Double> read() {
    Map<String, Double> values = new LinkedHashMap<>();
    stages.keySet().forEach(name -> values.put(name, rules.get(channel, name)));
    return values;
  }

  private boolean isRaised(String element) {
    return channel.gain(element) != channel.gainRange(element).min();
  }

  /** In proportion to their ranges. What a stage's steps leave over goes to the next. */
  private Map<String, Double> share(double db) {
    Map<String, Double> shares = new LinkedHashMap<>();
    double left = db - range.minDb();
    double room = span();
    for (Map.Entry<String, Range> entry : stages.entrySet()) {
      Range stage = entry.getValue();
      double own = stage.max() - stage.min();
      double part = roundDown(own >= room ? Math.min(left, own) : left * own / room, stage);
      if (left - part > room - own && part + stage.step() <= Math.min(own, left)) {
        part += stage.step();
      }
      shares.put(entry.getKey(), stage.min() + part);
      left -= part;
      room -= own;
    }
    return shares;
  }

  private void setElement(String option, Optional<String> name, double db) {
    if (name.isEmpty()) {
      throw UtraException.badInput(
          "this radio has no stage for " + option + ", only " + elements, "use --gain");
    }
    Range own = rangeOf(name.get());
    requireInRange(name.get() + " gain", db, own.min(), own.max());
    write(name.get(), own.min() + roundDown(db - own.min(), own));
  }

  /** Comes before the gain, which it may change. */
  void setAmplifier(boolean on) {
    requireAmplifier(on);
    rules.switchAmplifier(channel, direction, on);
    if (amplifier.isPresent()) {
      Range own = channel.gainRange(amplifier.get());
      channel.setGain(amplifier.get(), on ? own.max() : own.min());
    }
  }

  private void requireAmplifier(boolean wanted) {
    if (wanted && amplifier.isEmpty()) {
      throw UtraException.badInput(
          "this radio has no amplifier to switch", "leave out --amp, and use --gain");
    }
  }

  private Range rangeOf(String element) {
    return rules.range(channel, direction, element);
  }

  private void write(String element, double db) {
    rules.set(channel, element, db);
  }

  private double span() {
    return range.maxDb() - range.minDb();
  }

  private Optional<String> named(String... names) {
    return Stream.of(names)
        .flatMap(name -> elements.stream().filter(name::equalsIgnoreCase))
        .findFirst();
  }

  private static double roundDown(double db, Range stage) {
    return stage.step() > 0 ? Math.floor(db / stage.step() + 1e-9) * stage.step() : db;
  }

  private static String decibels(double db) {
    return plain(Math.rint(db * 100) / 100) + " dB";
  }
}
