package utra.rx.uplink.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.core.fdd.Fdd.CHIP_RATE_HZ;
import static utra.rx.uplink.fdd.UplinkSlotMeter.MIDDLE_CHIP;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import utra.rx.channel.CellClock;
import utra.rx.channel.ComplexGain;
import utra.rx.front.Window;
import utra.rx.uplink.MeasuredSlot;
import utra.rx.uplink.fdd.hspa.DespreadSlot;

/**
 * Follows a DPCH or a PRACH's message from slot to slot, across windows: its timing, its carrier
 * and the recorder's DC.
 */
final class UplinkTrack {
  /** A UE's carrier may wander, and so is averaged over fewer slots than its chip rate. */
  private static final int CARRIER_SLOTS = 4;

  private static final int CHIP_RATE_SLOTS = 32;

  /** A slot may reach so far over the end of an input, which rounds it to whole samples. */
  private static final int OVERHANG_SAMPLES = 2;

  private final UplinkSlotMeter meter;
  private final OriginSplitter origins = new OriginSplitter();
  private final ComplexGain firstDc;

  /** Its chip 0 starts the next slot. */
  private CellClock clock;

  private long slot;
  private int measuredSlots;
  private @Nullable UplinkSlotFit before;

  /**
   * Starts at any slot.
   *
   * @param firstDc the recorder's, as far as it is known before a slot has been measured
   */
  UplinkTrack(UplinkSlotMeter meter, CellClock frame, long slot, ComplexGain firstDc) {
    this.meter = meter;
    this.slot = slot;
    this.firstDc = firstDc;
    clock = frame.delayed((double) slot * CHIPS_PER_SLOT);
  }

  /** Where the next slot starts, in samples from the start of the input. */
  double position() {
    return clock.origin();
  }

  /** Whether the next slot lies between two positions. */
  boolean liesWithin(double from, double to) {
    return position() >= from - OVERHANG_SAMPLES
        && clock.positionOf(CHIPS_PER_SLOT - 1) <= to + OVERHANG_SAMPLES;
  }

  /** Measures the next slot, which lies in the window, and moves on. Empty if it was not sent. */
  Optional<DespreadSlot> next(Window window) {
    int number = UplinkSpreading.numberOf(slot);
    Optional<UplinkSlotFit> fit = learn(window);
    Optional<DespreadSlot> measured =
        fit.map(found -> new DespreadSlot(measured(found, number), found.symbols()));
    UplinkSlotFit reference = fit.filter(found -> found.modulation().isPresent()).orElse(null);
    move(1);
    before = reference;
    return measured;
  }

  /** Fits the next slot and learns from it, but stays there. */
  Optional<UplinkSlotFit> learn(Window window) {
    ComplexGain dc = measuredSlots == 0 ? firstDc : origins.recorderDc();
    Optional<UplinkSlotFit> fit = meter.measure(window, clock, slot, dc);
    fit.filter(found -> found.modulation().isPresent()).ifPresent(this::follow);
    return fit;
  }

  /** Forward or back, with no phase to compare the next slot with. */
  void move(int slots) {
    slot += slots;
    clock = clock.delayed((double) slots * CHIPS_PER_SLOT);
    before = null;
  }

  private void follow(UplinkSlotFit fit) {
    measuredSlots++;
    origins.add(fit);
    CellClock fitted = fit.clock();
    double clockError = averaged(clock.clockError(), fitted.clockError(), CHIP_RATE_SLOTS);
    double offsetHz = averaged(clock.offsetHz(), fitted.offsetHz(), CARRIER_SLOTS);
    clock =
        new CellClock(fitted.positionOf(MIDDLE_CHIP), clockError, offsetHz, CHIP_RATE_HZ)
            .delayed(-MIDDLE_CHIP);
  }

  private double averaged(double mean, double value, int mostSlots) {
    return mean + (value - mean) / Math.min(measuredSlots, mostSlots);
  }

  private MeasuredSlot measured(UplinkSlotFit fit, int number) {
    return new MeasuredSlot(
        clock.secondsOf(0),
        CHIPS_PER_SLOT / CHIP_RATE_HZ,
        OptionalInt.of(number),
        fit.power(),
        fit.modulation(),
        before != null && fit.modulation().isPresent()
            ? OptionalDouble.of(fit.phaseJumpDegreesFrom(before))
            : OptionalDouble.empty(),
        fit.codes());
  }
}
