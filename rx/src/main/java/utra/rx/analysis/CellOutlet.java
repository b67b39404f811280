package utra.rx.analysis;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import utra.core.coding.DecodedTti;
import utra.rx.check.DescribedChannel;
import utra.rx.decode.DecodeSettings;
import utra.rx.decode.FrameSink;
import utra.rx.decode.SlotEstimate;
import utra.rx.decode.SoftFrame;

/** Decodes a cell's frames, and hands the outcome to the checks and to the listener. */
final class CellOutlet implements FrameSink {
  private final Map<Integer, DescribedChannel> channels;
  private final CellDecoders decoders;
  private final long shiftFrames;
  private final HeldChecks checks;
  private final Optional<Handover> handover;

  /** {@code shiftFrames} is what the receiver's frame count is short by. */
  CellOutlet(
      String cell,
      Map<Integer, DescribedChannel> channels,
      CellDecoders decoders,
      long shiftFrames,
      HeldChecks checks,
      DecodeSettings settings) {
    this.channels = channels;
    this.decoders = decoders;
    this.shiftFrames = shiftFrames;
    this.checks = checks;
    handover = settings.listener().map(listener -> new Handover(cell, listener));
  }

  @Override
  public void frame(SoftFrame frame) {
    frames(List.of(frame));
  }

  @Override
  public void frames(List<SoftFrame> frames) {
    List<List<DecodedTti>> decoded = decoders.decode(frames, shiftFrames);
    for (int i = 0; i < frames.size(); i++) {
      SoftFrame frame = frames.get(i);
      List<DecodedTti> ttis = decoded.get(i);
      long count = frame.time().count() + shiftFrames;
      checks.add(count, frame, ttis);
      handover.ifPresent(
          out -> out.frame(requireNonNull(channels.get(frame.channel())), count, frame, ttis));
    }
  }

  @Override
  public void estimate(SlotEstimate estimate) {
    handover.ifPresent(out -> out.estimate(shiftFrames, estimate));
  }

  HeldChecks checks() {
    return checks;
  }
}
