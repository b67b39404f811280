package utra.sdr.soapy;

import java.io.UncheckedIOException;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import utra.core.UtraException;
import utra.natives.soapy.SoapyDevice;
import utra.natives.soapy.SoapyDevice.Direction;

/**
 * A device's switches for antenna power. SoapySDR has no call for them, so they are known by their
 * settings: bias_tx, biastee, biastee_rx and biasT_ctrl are in use.
 */
final class BiasTees {
  private final SoapyDevice device;
  private final List<String> keys;
  private final Set<Direction> powered = EnumSet.noneOf(Direction.class);

  /** SoapyBladeRF lists bias tees on every board, and throws on an x40 or x115, which has none. */
  private final Set<String> lacking = new HashSet<>();

  private final Set<String> answered = new HashSet<>();

  BiasTees(SoapyDevice device) {
    this.device = device;
    keys = device.settings().stream().filter(key -> key.matches("(?i)bias_?t.*")).toList();
  }

  synchronized void switchOn(Direction direction) {
    List<String> own = keys.stream().filter(key -> isUsable(key, direction)).toList();
    if (own.isEmpty()) {
      throw UtraException.badInput(
          "this radio has no antenna power to switch", "leave out --antenna-power");
    }
    powered.add(direction);
    own.forEach(key -> device.writeSetting(key, "true"));
  }

  /** A switch that both directions share stays on while the other needs it. */
  synchronized void switchOff(Direction direction) {
    powered.remove(direction);
    keys.stream()
        .filter(key -> isUsable(key, direction))
        .filter(key -> powered.stream().noneMatch(other -> isUsable(key, other)))
        .forEach(this::switchOff);
  }

  synchronized void switchAllOff() {
    powered.clear();
    keys.stream().filter(key -> !lacking.contains(key)).forEach(this::switchOff);
  }

  /** Whether a line of the module's log only tells of a switch that the board lacks. */
  synchronized boolean explains(String logLine) {
    return !lacking.isEmpty() && logLine.matches("(?is).*bias.?t.*");
  }

  /** Only a switch that has never answered is taken to be missing. */
  private void switchOff(String key) {
    try {
      device.writeSetting(key, "false");
      answered.add(key);
    } catch (UncheckedIOException e) {
      if (answered.contains(key)) {
        throw e;
      }
      lacking.add(key);
    }
  }

  /** A radio with a setting for each direction gets only the one. */
  private boolean isUsable(String key, Direction direction) {
    return !lacking.contains(key) && (keys.size() == 1 || key.matches("(?i).*" + direction));
  }
}
