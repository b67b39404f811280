package utra.rx.front;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import utra.dsp.kernel.BufferPool;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * Up to 100 ms of baseband, not yet RRC filtered. Filters and bursts may reach over its ends, into
 * margins: the one before holds what came before, as far as a slot that began there needs it, and
 * the one after holds zeros.
 */
public final class Window {

  public static final int SAMPLES_PER_CHIP = 2;

  /** The index in {@link #samples} of the window's first sample. */
  public static final int MARGIN = 8192;

  /** The signal's own mean has 1/chips of its power, and 25 times that once in 1e11 windows. */
  private static final double SURE_DC = 25;

  private final IqBuffer samples;
  private final RemovedDc removedDc;
  private Carrier carrier;
  private Kernels kernels = Kernels.scalar();
  private @Nullable Notches notches;
  private double inputRateHz = Double.POSITIVE_INFINITY;
  private long start;
  private int length;

  public Window(Carrier carrier) {
    this(carrier, new RemovedDc());
  }

  Window(Carrier carrier, RemovedDc removedDc) {
    this(carrier, removedDc, Buffers.JOB);
  }

  private Window(Carrier carrier, RemovedDc removedDc, Buffers time) {
    this.removedDc = removedDc;
    this.carrier = carrier;
    samples = time.iq(capacity() + 2 * MARGIN);
  }

  public Carrier carrier() {
    return carrier;
  }

  /** The twins that the job chose for its size. Every step that works on the window uses them. */
  public Kernels kernels() {
    return kernels;
  }

  /** What it went through, if narrow signals were taken out of it. */
  public Optional<Notches> notches() {
    return Optional.ofNullable(notches);
  }

  /** What the input has of a cell's carrier that lies {@code offsetHz} from the window's centre. */
  public Passband recorded(double offsetHz) {
    return Passband.of(inputRateHz, carrier.centreHz() + offsetHz, carrier.chipRateHz());
  }

  /** What the window has of it. Off the centre, a filter stops everything by the input's edge. */
  public Passband passband(double offsetHz) {
    return recorded(offsetHz).narrowedBy(carrier.centreHz() == 0 ? 0 : Passband.SLOPE / 2);
  }

  /** The samples in 100 ms. */
  public int capacity() {
    return capacityAt(carrier.chipRateHz());
  }

  public static int capacityAt(double chipRateHz) {
    return (int) (SAMPLES_PER_CHIP * chipRateHz / 10);
  }

  /** From the start of the input to the end of this window. */
  public double endSeconds() {
    return (double) end() / carrier.sampleRateHz();
  }

  public IqBuffer samples() {
    return samples;
  }

  /** How many baseband samples of the input came before this window. */
  public long start() {
    return start;
  }

  public int length() {
    return length;
  }

  public long end() {
    return start + length;
  }

  /** As a position in the whole input. */
  public double middle() {
    return start + length / 2.0;
  }

  /** Its length in whole chips. */
  public int chips() {
    return length / SAMPLES_PER_CHIP;
  }

  public double meanPower() {
    return samples.energy(MARGIN, length, kernels) / length;
  }

  /** Whether a DC of this power is too strong to be the signal's own mean. */
  public boolean isRecordersDc(double power) {
    return power * length / SAMPLES_PER_CHIP > SURE_DC * meanPower();
  }

  /** Where a position in the whole input lies in {@link #samples}. */
  public double indexOf(double position) {
    return position - start + MARGIN;
  }

  /** Gives the same samples another place in the input, for a clock that counts from elsewhere. */
  public void moveTo(long newStart) {
    start = newStart;
  }

  /** The other has the same chip rate. */
  public void copyFrom(Window other) {
    other.samples.copyTo(0, samples, 0, samples.length());
    span(other.carrier, other.start, other.length);
    notches = other.notches;
    belongWith(other);
  }

  /** Becomes the part of another between two positions. */
  public void copyFrom(Window other, long from, long to) {
    int total = MARGIN + (int) (to - from);
    other.samples.copyTo((int) (from - other.start), samples, 0, total);
    samples.clear(total, total + MARGIN);
    span(other.carrier, from, total - MARGIN);
    notches = other.notches;
    belongWith(other);
  }

  /**
   * A copy with the DC that the front end took out put back. The DC was estimated from the signal
   * itself, and the error of that would show as EVM. Only for a window of the current capture.
   */
  public Window asRecorded() {
    Window copy = new Window(carrier);
    copy.copyFrom(this);
    BufferPool.runStep(() -> removedDc.restore(copy));
    return copy;
  }

  Window copyForStep() {
    Window copy = new Window(carrier, new RemovedDc(), Buffers.STEP);
    copy.copyFrom(this);
    return copy;
  }

  void notchedBy(Notches filter) {
    notches = filter;
  }

  void use(Kernels chosen) {
    kernels = chosen;
  }

  void cutFromInputAt(double rateHz) {
    inputRateHz = rateHz;
  }

  /** Takes the twins and the input of another window. */
  void belongWith(Window other) {
    kernels = other.kernels;
    inputRateHz = other.inputRateHz;
  }

  RemovedDc removedDc() {
    return removedDc;
  }

  void span(Carrier newCarrier, long newStart, int newLength) {
    carrier = newCarrier;
    start = newStart;
    length = newLength;
  }
}
