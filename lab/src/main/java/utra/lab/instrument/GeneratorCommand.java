package utra.lab.instrument;

import java.util.Optional;
import java.util.OptionalDouble;
import utra.core.Mode;
import utra.core.Propagation;
import utra.lab.air.ControlCommand;

/**
 * A change to the generator. It holds whether the output is on or off. {@link Adjust}, the switches
 * and control lines take effect at a frame border; the others restart the transmission.
 */
public sealed interface GeneratorCommand {
  /** Off also stops a UE test. */
  record SetOutput(boolean on) implements GeneratorCommand {}

  /** Another mode starts from its common channels, and moves the carrier into its bands. */
  record SetMode(Mode mode) implements GeneratorCommand {}

  /** Takes the place of any cell file. Empty is the common channels alone. */
  record SetPreset(Optional<String> preset) implements GeneratorCommand {}

  /** The first cell's parameter, or its primary scrambling code. */
  record SetCell(int cell) implements GeneratorCommand {}

  /** Outside the mode's bands only while the output is off. */
  record SetFrequency(double hz) implements GeneratorCommand {}

  /** The band is needed only where several have the number. */
  record SetUarfcn(int uarfcn, Optional<String> band) implements GeneratorCommand {}

  /** {@link Propagation#STATIC} is none. */
  record SetFading(Propagation channel) implements GeneratorCommand {}

  /** The level, the noise or a power. A value switches its noise, cell or channel on. */
  record Adjust(ControlCommand change) implements GeneratorCommand {}

  /** Keeps the ratio for when it is switched on again. */
  record SwitchNoise(boolean on) implements GeneratorCommand {}

  /** Keeps the power for when it is switched on again. */
  record SwitchCell(String cell, boolean on) implements GeneratorCommand {}

  /** The same for a channel, by its name or as CELL/NAME. */
  record SwitchChannel(String channel, boolean on) implements GeneratorCommand {}

  /** A cell file's text, and what to call it. Its data files must lie in the folder. */
  record LoadCellText(String text, String name) implements GeneratorCommand {}

  /** A cell file of the folder. */
  record LoadCellFile(String name) implements GeneratorCommand {}

  /** Switches the output off, and goes back to the command line's settings. */
  record Reset() implements GeneratorCommand {}

  static GeneratorCommand level(double dbm) {
    return new Adjust(new ControlCommand.SetLevel(dbm));
  }

  static GeneratorCommand noise(double iorIocDb) {
    return new Adjust(new ControlCommand.SetNoise(iorIocDb));
  }

  /** Against what the cell's description gives it. */
  static GeneratorCommand cellPower(String cell, double db) {
    return new Adjust(new ControlCommand.SetCellPower(cell, db));
  }

  /** The Ec/Ior of each of its codes. */
  static GeneratorCommand channelPower(String channel, double db) {
    return new Adjust(new ControlCommand.SetChannelPower(channel, OptionalDouble.of(db)));
  }
}
