package utra.io.cellfile;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import utra.core.Propagation;
import utra.core.plan.ChannelModel;
import utra.core.plan.ChannelModel.Setting;
import utra.dsp.channel.Tap;

/** The table {@code [impair]}: the channel that a file's cells are sent through. */
final class ImpairKeys {
  static final String KEY = "impair";

  private static final String HEADER = "[impair]";
  private static final String TAP = "{ delay_us = 0.5, power_db = -3, phase_deg = 90 }";
  private static final Choices<Propagation> PROPAGATIONS =
      new Choices<>(List.of(Propagation.values()), Propagation::id);

  private ImpairKeys() {}

  static ChannelModel read(Section file) {
    List<Section> sections = file.sections(KEY, HEADER);
    if (sections.isEmpty()) {
      return ChannelModel.NONE;
    }
    if (sections.size() > 1) {
      throw sections
          .get(1)
          .origin()
          .refusal("a file has one " + HEADER, "", "put its keys together");
    }
    Section section = sections.get(0);
    section.allow(
        Stream.concat(
                Stream.of("channel", "taps", "seed"), Stream.of(Setting.values()).map(Setting::key))
            .toList());
    Map<Setting, Double> settings = new EnumMap<>(Setting.class);
    for (Setting setting : Setting.values()) {
      if (section.has(setting.key())) {
        settings.put(setting, section.number(setting.key(), 0, setting.min(), setting.max()));
      }
    }
    if (settings.getOrDefault(Setting.BITS, 0.0) % 1 != 0) {
      throw section.misfit(Setting.BITS.key(), settings.get(Setting.BITS), "a whole number");
    }
    return new ChannelModel(
            section.choice("channel", PROPAGATIONS).orElse(Propagation.STATIC),
            section.sections("taps", TAP).stream().map(ImpairKeys::tap).toList(),
            settings,
            section.largeInteger("seed", Integer.MAX_VALUE))
        .checked(section.origin());
  }

  static void write(ChannelModel channel, TomlText out) {
    if (channel.equals(ChannelModel.NONE)) {
      return;
    }
    out.table(HEADER)
        .text("channel", channel.propagation().id())
        .raw("seed", Long.toString(channel.seed()));
    new TreeMap<>(channel.settings()).forEach((setting, value) -> out.number(setting.key(), value));
    for (Tap tap : channel.ownTaps()) {
      out.table("[[impair.taps]]")
          .number("delay_us", Math.rint(tap.delaySeconds() * 1e15) / 1e9)
          .number("power_db", tap.powerDb())
          .number("phase_deg", Math.rint(Math.toDegrees(tap.phaseRadians()) * 1e9) / 1e9);
    }
  }

  private static Tap tap(Section section) {
    section.allow(List.of("delay_us", "power_db", "phase_deg"));
    return new Tap(
        section.number("delay_us", 0, 0, ChannelModel.MAX_TAP_DELAY_US) / 1e6,
        section.number("power_db", 0, -150, 20),
        Math.toRadians(section.number("phase_deg", 0, -360, 360)));
  }
}
