package utra.rx.channel;

import java.util.stream.LongStream;
import utra.rx.front.Window;

/**
 * Where a cell's chips and carrier lie in the baseband.
 *
 * @param origin the position of the centre of chip 0, in samples from the start of the input
 * @param clockError how fast the sample clock runs against the chips; 1e-6 is 1 ppm
 * @param offsetHz the carrier, relative to the centre of the cell's windows
 */
public record CellClock(double origin, double clockError, double offsetHz, double chipRateHz) {

  /** From the start of the input to the centre of a chip. */
  public double secondsOf(double chip) {
    return positionOf(chip) / (Window.SAMPLES_PER_CHIP * chipRateHz);
  }

  public double positionOf(double chip) {
    return origin + chip * samplesPerChip();
  }

  public double chipAt(double position) {
    return (position - origin) / samplesPerChip();
  }

  /** The clock whose chip 0 is this one's {@code chips}. */
  public CellClock delayed(double chips) {
    return new CellClock(positionOf(chips), clockError, offsetHz, chipRateHz);
  }

  /** Follows a delay that is zero at {@code pivotChip} and grows by {@code drift} chips a chip. */
  public CellClock drifted(double drift, double pivotChip) {
    return new CellClock(
        positionOf(-drift * pivotChip), (1 + clockError) * (1 + drift) - 1, offsetHz, chipRateHz);
  }

  public CellClock retuned(double byHz) {
    return new CellClock(origin, clockError, offsetHz + byHz, chipRateHz);
  }

  /** Of something that starts at {@code chip} and repeats, the first period inside the window. */
  public long firstPeriod(Window window, int chip, int periodChips) {
    return (long) Math.ceil((chipAt((double) (window.start() - 2)) - chip) / periodChips);
  }

  /** The last period whose {@code lengthChips} all lie inside the window. */
  public long lastPeriod(Window window, int chip, int lengthChips, int periodChips) {
    return (long)
        Math.floor((chipAt((double) (window.end() + 2)) - chip - lengthChips) / periodChips);
  }

  /** The periods that lie whole inside the window. Period 0 starts at chip 0. */
  public LongStream periods(Window window, int periodChips) {
    return LongStream.rangeClosed(
        firstPeriod(window, 0, periodChips), lastPeriod(window, 0, periodChips, periodChips));
  }

  double cyclesPerSample() {
    return offsetHz / (Window.SAMPLES_PER_CHIP * chipRateHz);
  }

  private double samplesPerChip() {
    return Window.SAMPLES_PER_CHIP * (1 + clockError);
  }
}
