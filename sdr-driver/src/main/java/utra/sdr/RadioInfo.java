package utra.sdr;

import java.util.Map;

/**
 * What a radio says of itself. Its texts come from the device, and may hold anything.
 *
 * @param spec what {@code --device} takes to open it
 * @param details such as firmware and clock input, in the order to show them
 * @param simulated whether it is no real radio, which all that comes from it must say
 */
public record RadioInfo(String spec, String name, Map<String, String> details, boolean simulated) {
  /** Of a real radio. */
  public RadioInfo(String spec, String name, Map<String, String> details) {
    this(spec, name, details, false);
  }
}
