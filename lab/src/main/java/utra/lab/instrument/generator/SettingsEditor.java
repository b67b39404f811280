package utra.lab.instrument.generator;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.air.Bands;
import utra.core.air.Checks;
import utra.core.modes.AirInterfaces;
import utra.lab.air.AirRequest;
import utra.lab.air.LevelPlanner;
import utra.lab.band.CarrierChoice;
import utra.lab.instrument.GeneratorCommand;
import utra.lab.radios.Devices;

/** Works out the settings after a command, or refuses it. It changes nothing, and has no state. */
public final class SettingsEditor {
  /** Well over the model UE's sensitivity, and low enough that it sends over -20 dBm. */
  private static final double BENCH_LEVEL_DBM = -75;

  private final Sender sender;
  private final CellTexts texts;
  private final GeneratorSettings first;

  /**
   * Plans the first settings.
   *
   * @param cellFile where the first scenario was read from
   * @throws UtraException if they cannot be sent on any carrier
   */
  public SettingsEditor(
      Sender sender, Optional<String> band, Optional<Path> cellFile, UserFolder folder) {
    this.sender = sender;
    AirRequest asked = sender.first();
    Scenario scenario = asked.configuration().scenario();
    texts = new CellTexts(folder, scenario);
    PlannedSignal signal =
        new PlannedSignal(
            sender,
            new CellSource(scenario, cellFile.flatMap(CellTexts::ofUser), Optional.empty()),
            at(scenario.mode(), asked.radio().frequencyHz(), band));
    LevelSetting level = firstLevel(signal.levels());
    level.on(signal.levels());
    first = new GeneratorSettings(signal, level, Mixing.PLAIN.forNew(signal.plan()), 0);
  }

  public GeneratorSettings first() {
    return first;
  }

  /** For any command but the output's switch. One that changes nothing takes no restart. */
  public GeneratorSettings edit(GeneratorSettings now, GeneratorCommand command) {
    if (command instanceof GeneratorCommand.Adjust adjust) {
      return MixingEditor.adjust(now, adjust.change());
    }
    if (command instanceof GeneratorCommand.SwitchNoise noise) {
      return MixingEditor.noise(now, fader -> fader.switched(noise.on()));
    }
    if (command instanceof GeneratorCommand.SwitchCell cell) {
      return MixingEditor.cell(now, cell.cell(), fader -> fader.switched(cell.on()));
    }
    if (command instanceof GeneratorCommand.SwitchChannel channel) {
      return MixingEditor.switchChannel(now, channel.channel(), channel.on());
    }
    if (command instanceof GeneratorCommand.Reset) {
      return now.with(first.signal()).with(first.level()).with(first.mixing());
    }
    return editSignal(now, command);
  }

  CellTexts texts() {
    return texts;
  }

  private GeneratorSettings editSignal(GeneratorSettings now, GeneratorCommand command) {
    CellSource source = now.signal().source();
    Mode mode = now.signal().mode();
    if (command instanceof GeneratorCommand.SetFrequency frequency) {
      return tuned(now, at(mode, frequency.hz(), bandHolding(now, frequency.hz())));
    }
    if (command instanceof GeneratorCommand.SetUarfcn channel) {
      return tuned(
          now,
          sender.carrier(mode, Optional.empty(), Optional.of(channel.uarfcn()), channel.band()));
    }
    if (command instanceof GeneratorCommand.SetFading fading) {
      boolean same = source.fading().equals(Optional.of(fading.channel()));
      return same ? now : planned(now, source.withFading(fading.channel()));
    }
    if (command instanceof GeneratorCommand.SetCell cell) {
      return cell.cell() == source.scenario().cell() ? now : renumbered(now, cell.cell());
    }
    if (command instanceof GeneratorCommand.SetMode other) {
      return other.mode() == mode ? now : withPreset(now, other.mode(), Optional.empty());
    }
    if (command instanceof GeneratorCommand.SetPreset preset) {
      boolean same =
          source.scenario().description().isEmpty()
              && source.scenario().preset().equals(preset.preset());
      return same ? now : withPreset(now, mode, preset.preset());
    }
    if (command instanceof GeneratorCommand.LoadCellFile file) {
      return withNewCells(now, texts.load(file.name(), source.fading()));
    }
    GeneratorCommand.LoadCellText text = (GeneratorCommand.LoadCellText) command;
    return withNewCells(now, texts.parse(text.text(), text.name(), source.fading()));
  }

  private GeneratorSettings tuned(GeneratorSettings now, CarrierChoice carrier) {
    double hz = carrier.frequencyHz().orElseThrow();
    Checks.requireInRange("frequency in MHz", hz / 1e6, 0, SettingsView.HIGHEST_HZ / 1e6);
    sender.chain().requireFrequency(hz);
    PlannedSignal signal = now.signal();
    return hz == signal.frequencyHz() && carrier.channel().equals(signal.carrier().channel())
        ? now
        : now.with(new PlannedSignal(sender, signal.source(), carrier));
  }

  private GeneratorSettings renumbered(GeneratorSettings now, int number) {
    GeneratorSettings next = planned(now, now.signal().source().withCell(number));
    return next.with(now.mixing().renamed(firstCellName(now), firstCellName(next)));
  }

  /** The command line's options for a mode, such as its edition, hold whenever that mode does. */
  private GeneratorSettings withPreset(GeneratorSettings now, Mode mode, Optional<String> preset) {
    Scenario stated = sender.first().configuration().scenario();
    Scenario.Builder scenario =
        stated.mode() == mode
            ? CellSource.settingsOf(stated)
            : Scenario.builder().mode(mode).tables(stated.tables());
    int cell = now.signal().source().scenario().cell();
    scenario.cell(cell < AirInterfaces.of(mode).cellCount() ? cell : 0);
    preset.ifPresent(scenario::preset);
    return withNewCells(
        now, new CellSource(scenario.build(), Optional.empty(), now.signal().source().fading()));
  }

  private GeneratorSettings withNewCells(GeneratorSettings now, CellSource source) {
    GeneratorSettings next = planned(now, source);
    return next.with(now.mixing().forNew(next.signal().plan()));
  }

  private GeneratorSettings planned(GeneratorSettings now, CellSource source) {
    return now.with(
        new PlannedSignal(sender, source, carrierFor(source.scenario().mode(), now.signal())));
  }

  /** Another mode keeps the carrier if it may be sent there, or if the radio has no better. */
  private CarrierChoice carrierFor(Mode mode, PlannedSignal before) {
    if (mode == before.mode()) {
      return before.carrier();
    }
    CarrierChoice kept = at(mode, before.frequencyHz(), Optional.empty());
    boolean meantOutside =
        sender.first().clearance().anyFrequency() && before.carrier().channel().isEmpty();
    double usualHz = Devices.defaultCarrierHz(kept);
    return kept.channel().isPresent() || meantOutside || !sender.chain().hasFrequency(usualHz)
        ? kept
        : at(mode, usualHz, Optional.empty());
  }

  /** A band that the user named holds while the carrier stays in it. */
  private Optional<String> bandHolding(GeneratorSettings now, double hz) {
    CarrierChoice carrier = now.signal().carrier();
    return carrier
        .band()
        .filter(
            band ->
                !Bands.at(carrier.direction(), carrier.mode(), Optional.of(band), hz).isEmpty());
  }

  private CarrierChoice at(Mode mode, double hz, Optional<String> band) {
    return sender.carrier(mode, Optional.of(hz), Optional.empty(), band);
  }

  private LevelSetting firstLevel(LevelPlanner planner) {
    AirRequest asked = sender.first();
    OptionalDouble gainDb = asked.radio().gainDb();
    if (asked.level().dbm().isPresent()) {
      return new LevelSetting.InDbm(asked.level().dbm().getAsDouble());
    }
    if (sender.info().simulated() && gainDb.isEmpty()) {
      return new LevelSetting.InDbm(
          Math.max(planner.lowestDbm(), Math.min(planner.highestDbm(), BENCH_LEVEL_DBM)));
    }
    return new LevelSetting.ByGain(
        gainDb.orElse(planner.gains().minDb()), asked.configuration().backoffDb());
  }

  private static String firstCellName(GeneratorSettings settings) {
    return settings.signal().plan().placedCells().get(0).name();
  }
}
