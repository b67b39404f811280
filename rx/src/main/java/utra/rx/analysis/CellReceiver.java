package utra.rx.analysis;

import java.util.List;
import java.util.Optional;
import utra.rx.decode.FrameSink;
import utra.rx.front.Window;
import utra.rx.measure.modulation.SlotFrequencies;
import utra.rx.result.CellAnalysis;
import utra.rx.result.ChannelReading;

/** Demodulates one described cell through consecutive windows, and measures its codes. */
public interface CellReceiver {
  /**
   * Finds the cell's {@link #timing} in a window, before that is received. Only this step may
   * change the window's samples for a while.
   */
  default void follow(Window window) {}

  /** Gives the frames that end in this window. It may overlap the one before. */
  void receive(Window window, boolean last, FrameSink sink);

  /** In the latest window. Empty where the users have timings of their own. */
  default Optional<CellTiming> timing() {
    return Optional.empty();
  }

  /** Gives what it has of frames that the input's end cuts. */
  default void flush(FrameSink sink) {}

  /** Counts the slots that it holds back, as no more windows will come. */
  default void finish() {}

  /** Those of its downlink. Empty if no slot was measured, or if the cell shares its carrier. */
  default Optional<SlotFrequencies> frequencies() {
    return Optional.empty();
  }

  CellAnalysis result(List<ChannelReading> channels);

  /** Those of its codes and their levels. */
  List<String> differences();
}
