package utra.rx.analysis;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import utra.core.coding.ChannelCodes;
import utra.dsp.kernel.Kernels;
import utra.rx.check.DescribedChannel;
import utra.rx.decode.DecodeSettings;
import utra.rx.front.Window;
import utra.rx.result.CellAnalysis;

/**
 * Joins the steps for one described cell of any mode, window by window: demodulate, decode, check.
 */
public final class DescribedCell {
  private final String name;
  private final Map<Integer, DescribedChannel> channels;
  private final DecodeSettings settings;
  private final ChannelCodes codes;
  private List<? extends CellReceiver> receivers;
  private CellOutlet outlet;
  private @Nullable FrameAlignment alignment;

  /**
   * @param channels by their places in the cell's layout
   * @param receivers one for each timing that the frames may have, the likeliest first
   */
  public DescribedCell(
      String name,
      Map<Integer, DescribedChannel> channels,
      List<? extends CellReceiver> receivers,
      CountDoubt doubt,
      DecodeSettings settings,
      Kernels kernels) {
    this.name = name;
    this.channels = channels;
    this.receivers = receivers;
    this.settings = settings;
    codes = new ChannelCodes(kernels);
    outlet = new CellOutlet(name, channels, decoders(), 0, settings);
    alignment = new FrameAlignment(channels, doubt, receivers.size(), this::decoders);
    if (alignment.isSettled()) {
      alignment = null;
    }
  }

  /** Decodes the slots that end in this window. It may overlap the one before. */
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
      finish();
    }
  }

  /** Gives whatever it still holds back, as no more windows will come. */
  public void finish() {
    FrameAlignment open = alignment;
    if (open != null) {
      alignment = null;
      FrameAlignment.Choice choice = open.choose();
      receivers = List.of(receivers.get(choice.receiver()));
      outlet = new CellOutlet(name, channels, decoders(), choice.shiftFrames(), settings);
      open.release(choice.receiver(), outlet);
    }
  }

  /** See {@link CellReceiver#timing}. */
  public Optional<CellTiming> timing() {
    return receivers.get(0).timing();
  }

  public CellAnalysis result() {
    return receivers.get(0).result(outlet.readings());
  }

  /** What differs from the description, apart from the errors that the result counts. */
  public List<String> differences() {
    return receivers.get(0).differences();
  }

  private CellDecoders decoders() {
    return new CellDecoders(channels, codes, settings.turboIterations());
  }
}
