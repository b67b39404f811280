package utra.rx.analysis;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import utra.core.coding.ChannelCodes;
import utra.dsp.kernel.Kernels;
import utra.dsp.stream.Cores;
import utra.rx.check.DescribedChannel;
import utra.rx.check.watch.WatchedCell;
import utra.rx.decode.DecodeSettings;
import utra.rx.front.InputClock;
import utra.rx.front.Window;
import utra.rx.measure.modulation.SlotFrequencies;
import utra.rx.result.CellAnalysis;

/**
 * Joins the steps for one described cell of any mode, window by window: demodulate, decode, check.
 */
public final class DescribedCell {
  private final String name;
  private final Map<Integer, DescribedChannel> channels;
  private final DecodeSettings settings;
  private final InputClock input;
  private final List<ChannelCodes> codes;
  private List<? extends CellReceiver> receivers;
  private CellOutlet outlet;
  private @Nullable FrameAlignment alignment;
  private Optional<WatchedCell> watched = Optional.empty();
  private long shiftFrames;

  /**
   * @param channels by their places in the cell's layout
   * @param receivers one for each timing that the frames may have, the likeliest first
   */
  public DescribedCell(
      String name,
      Map<Integer, DescribedChannel> channels,
      List<? extends CellReceiver> receivers,
      CountDoubt doubt,
      AnalysisSettings settings,
      Kernels kernels) {
    this.name = name;
    this.channels = channels;
    this.receivers = receivers;
    this.settings = settings.decoding();
    input = settings.measuring().clock();
    codes =
        Stream.generate(() -> new ChannelCodes(kernels))
            .limit(Math.min(Cores.count(), Math.max(1, channels.size())))
            .toList();
    outlet = newOutlet();
    alignment = new FrameAlignment(channels, doubt, receivers.size(), this::decoders);
    if (alignment.isSettled()) {
      alignment = null;
    }
  }

  /** Before the first window: frames are then counted only as {@link #watchedTo} lets them be. */
  public void watchAs(WatchedCell cell) {
    watched = Optional.of(cell);
    outlet = newOutlet();
  }

  /** The cell has been watched up to this true time. */
  public void watchedTo(double seconds) {
    outlet.checks().watchedTo(seconds);
  }

  /** Finds its {@link #timing} in a window, which may overlap the one before. */
  public void follow(Window window) {
    FrameAlignment open = alignment;
    for (int i = 0; i < receivers.size(); i++) {
      if (open == null ? i == 0 : open.sink(i).isPresent()) {
        receivers.get(i).follow(window);
      }
    }
  }

  /** Whether decoding will leave its {@link #timing} as it is. */
  public boolean isSettled() {
    return alignment == null;
  }

  /** Decodes the slots that end in the window that it has followed. It only reads the window. */
  public void decode(Window window, boolean last) {
    FrameAlignment open = alignment;
    if (open == null) {
      receivers.get(0).receive(window, last, outlet);
      return;
    }
    for (int i = 0; i < receivers.size(); i++) {
      CellReceiver receiver = receivers.get(i);
      open.sink(i).ifPresent(sink -> receiver.receive(window, last, sink));
    }
    if (open.isSettled()) {
      settle();
    }
  }

  /** Gives whatever it still holds back, as no more windows will come. */
  public void finish() {
    settle();
    receivers.get(0).flush(outlet);
    receivers.get(0).finish();
    outlet.checks().finish();
  }

  private void settle() {
    FrameAlignment open = alignment;
    if (open != null) {
      alignment = null;
      FrameAlignment.Choice choice = open.choose();
      receivers = List.of(receivers.get(choice.receiver()));
      shiftFrames = choice.shiftFrames();
      outlet = newOutlet();
      open.release(choice.receiver(), outlet);
    }
  }

  /** See {@link CellReceiver#timing}. */
  public Optional<CellTiming> timing() {
    return receivers
        .get(0)
        .timing()
        .map(own -> new CellTiming(own.clock(), own.firstCount() + shiftFrames));
  }

  /** See {@link CellReceiver#frequencies}. */
  public Optional<SlotFrequencies> frequencies() {
    return receivers.get(0).frequencies();
  }

  public CellAnalysis result() {
    return receivers.get(0).result(outlet.checks().readings());
  }

  /** What differs from the description, apart from the errors that the result counts. */
  public List<String> differences() {
    return receivers.get(0).differences();
  }

  private CellOutlet newOutlet() {
    HeldChecks checks = new HeldChecks(channels, settings.blockLimit(), watched, input);
    return new CellOutlet(name, channels, decoders(), shiftFrames, checks, settings);
  }

  private CellDecoders decoders() {
    return new CellDecoders(channels, codes, settings.turboIterations());
  }
}
