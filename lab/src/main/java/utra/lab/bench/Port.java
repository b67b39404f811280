package utra.lab.bench;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import utra.core.UtraException;
import utra.core.air.Bands;
import utra.core.air.Checks;
import utra.sdr.Capabilities.Chain;
import utra.sdr.RadioSettings;

/** How one direction of the simulated radio is set. */
record Port(double frequencyHz, double rateHz, double gainDb) {
  /** Refuses what the radio lacks. Its crystal is just as {@code ppm} says, so that cancels. */
  static Port of(RadioSettings asked, Chain chain) {
    chain.requireFrequency(asked.frequencyHz());
    if (!chain.hasRate(asked.sampleRateHz())) {
      throw UtraException.badInput(
          "the simulated bench has no rate of " + Checks.plain(asked.sampleRateHz()) + " S/s",
          "use " + chain.describeRates());
    }
    if (asked.amplifier() || asked.antennaPower() || asked.trigger()) {
      throw UtraException.badInput(
          "the simulated bench has no amplifier, antenna power or trigger",
          "leave out --amp, --antenna-power and --trigger");
    }
    double gainDb = asked.gainDb().orElse(asked.lnaDb().orElse(0) + asked.vgaDb().orElse(0));
    Checks.requireInRange("gain in dB", gainDb, chain.gains().minDb(), chain.gains().maxDb());
    return new Port(asked.frequencyHz(), asked.sampleRateHz(), gainDb);
  }

  Port withGainDb(double db) {
    return new Port(frequencyHz, rateHz, db);
  }

  Map<String, String> applied() {
    Map<String, String> applied = new LinkedHashMap<>();
    applied.put("frequency", Bands.megahertz(frequencyHz));
    applied.put("rate", Checks.plain(rateHz / 1e6) + " MS/s");
    applied.put("gain", Checks.plain(gainDb) + " dB");
    return Collections.unmodifiableMap(applied);
  }
}
