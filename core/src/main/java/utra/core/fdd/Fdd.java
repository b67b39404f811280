package utra.core.fdd;

import java.util.List;
import utra.core.Scenario;
import utra.core.UtraException;
import utra.core.air.AirInterface;
import utra.core.air.ChipSource;
import utra.core.air.Powers;
import utra.core.plan.CellSet;

/** The FDD air interface of TS 25.211 and TS 25.213. It can be searched for, but not sent. */
public final class Fdd implements AirInterface {
  public static final int CHIPS_PER_SLOT = 2560;
  public static final int SLOTS_PER_FRAME = 15;
  public static final int CHIPS_PER_FRAME = CHIPS_PER_SLOT * SLOTS_PER_FRAME;
  public static final double CHIP_RATE_HZ = 3.84e6;

  @Override
  public double chipRateHz() {
    return CHIP_RATE_HZ;
  }

  @Override
  public int chipsPerFrame() {
    return CHIPS_PER_FRAME;
  }

  @Override
  public double minSampleRateHz() {
    return 5e6;
  }

  @Override
  public List<String> presets() {
    return List.of();
  }

  @Override
  public List<Powers.Channel> channels(Scenario scenario) {
    return List.of();
  }

  @Override
  public CellSet describe(Scenario scenario) {
    throw cannotTransmit();
  }

  @Override
  public List<String> warnings(Scenario scenario) {
    return List.of();
  }

  @Override
  public int antennas(Scenario scenario) {
    return 1;
  }

  @Override
  public ChipSource chips(Scenario scenario, Powers powers, int cellIndex, int antenna) {
    throw cannotTransmit();
  }

  private static UtraException cannotTransmit() {
    return UtraException.badInput(
        "mode fdd cannot be transmitted: only search has it", "transmit with mode tdd384");
  }
}
