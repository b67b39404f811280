package utra.rx.analysis;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import utra.core.coding.CombinationSet;
import utra.core.coding.DecodedBlock;
import utra.core.coding.DecodedTti;
import utra.core.plan.TransportChannel;
import utra.rx.check.ChannelCheck;
import utra.rx.check.DescribedChannel;
import utra.rx.check.Differences;
import utra.rx.decode.FrameSink;
import utra.rx.decode.SlotEstimate;
import utra.rx.decode.SoftFrame;

/**
 * Finds the frame count of a cell with an unknown payload, and holds its frames back until then.
 * Every place that the TTIs may have is decoded, until the CRCs prove one. Whatever the cell sends
 * that is known then tells the rest of the count.
 */
final class FrameAlignment {
  /** A wrong place gains this lead over the right one once in 16 million tries. */
  private static final int PROOF_BITS = 24;

  /** What a format that changes inside a TTI costs. A wrong TFCI does that to the right place. */
  private static final int FORMAT_CHANGE_BITS = 2;

  /** Three of the longest TTIs, so that whole ones of every channel are among them. */
  private static final int FRAMES_COMPARED = 24;

  /** 24 MB. */
  private static final long MOST_FLOATS = 6_000_000;

  /** What the objects around a frame's or an estimate's arrays weigh. */
  private static final int OVERHEAD_FLOATS = 100;

  private final Map<Integer, DescribedChannel> channels;
  private final CountDoubt doubt;
  private final Supplier<CellDecoders> decoders;
  private final int ttiFrames;
  private final boolean hasCrc;
  private final boolean payloadTells;
  private final List<Held> receivers = new ArrayList<>();
  private final List<Hypothesis> hypotheses = new ArrayList<>();
  private long heldFloats;

  /** The receiver that was right, and what its frame count is short by. */
  record Choice(int receiver, long shiftFrames) {}

  /** What one receiver gave. */
  private final class Held implements FrameSink {
    private final List<SoftFrame> frames = new ArrayList<>();
    private final List<SlotEstimate> estimates = new ArrayList<>();

    @Override
    public void frame(SoftFrame frame) {
      frames.add(frame.copy());
      heldFloats += frame.floats() + OVERHEAD_FLOATS;
      hypotheses.stream().filter(one -> one.held.equals(this)).forEach(one -> one.add(frame));
    }

    @Override
    public void estimate(SlotEstimate estimate) {
      estimates.add(estimate);
      heldFloats += 3L * estimate.response().delaysChips().length + OVERHEAD_FLOATS;
    }

    /** How many frames have passed since the first. */
    long age(SoftFrame frame) {
      return frame.time().count() - frames.get(0).time().count();
    }
  }

  /** One receiver's frames, with their TTIs in one place. */
  private final class Hypothesis {
    private final Held held;
    private final long phase;
    private final CellDecoders chain = decoders.get();
    private final Map<Integer, Integer> lastTfci = new HashMap<>();

    /** Of each of the first frames. */
    private final List<List<DecodedTti>> ttis = new ArrayList<>();

    private long evidenceBits;

    Hypothesis(Held held, long phase) {
      this.held = held;
      this.phase = phase;
    }

    void add(SoftFrame frame) {
      long count = frame.time().count() + phase;
      DescribedChannel channel = requireNonNull(channels.get(frame.channel()));
      List<DecodedTti> decoded = chain.decode(count, frame);
      for (DecodedTti tti : decoded) {
        long passed = tti.blocks().stream().filter(DecodedBlock::crcOk).count();
        evidenceBits += passed * channel.transport().get(tti.transportChannel()).crcBits();
      }
      if (channel.plan().coding().isPresent() && channel.hasTfci()) {
        frame
            .tfci()
            .filter(tfci -> !tfci.isUnlisted())
            .ifPresent(
                tfci ->
                    weighChange(
                        channel, count, lastTfci.put(frame.channel(), tfci.value()), tfci.value()));
      }
      if (held.age(frame) < FRAMES_COMPARED) {
        ttis.add(decoded);
      }
    }

    private void weighChange(DescribedChannel channel, long count, @Nullable Integer from, int to) {
      CombinationSet set = channel.plan().coding().orElseThrow().chain().set();
      for (int i = 0; from != null && i < set.channels().size(); i++) {
        if (count % set.channels().get(i).ttiFrames() != 0 && set.tfi(from, i) != set.tfi(to, i)) {
          evidenceBits -= FORMAT_CHANGE_BITS;
        }
      }
    }

    /** What differs from the description in the first frames, if their counts are so shifted. */
    long errors(long shiftFrames) {
      Map<Integer, ChannelCheck> checks = new HashMap<>();
      channels.forEach((index, channel) -> checks.put(index, channel.check(Long.MAX_VALUE)));
      for (int i = 0; i < ttis.size(); i++) {
        SoftFrame frame = held.frames.get(i);
        requireNonNull(checks.get(frame.channel()))
            .check(frame.time().count() + shiftFrames, frame, ttis.get(i));
      }
      return checks.values().stream()
          .map(ChannelCheck::reading)
          .mapToLong(Differences::errors)
          .sum();
    }
  }

  /** There are several receivers where the lock leaves a doubt about the frames' timing. */
  FrameAlignment(
      Map<Integer, DescribedChannel> channels,
      CountDoubt doubt,
      int receiverCount,
      Supplier<CellDecoders> decoders) {
    this.channels = channels;
    this.doubt = doubt;
    this.decoders = decoders;
    List<TransportChannel> transport =
        channels.values().stream().flatMap(channel -> channel.transport().stream()).toList();
    ttiFrames = transport.stream().mapToInt(TransportChannel::ttiFrames).max().orElse(1);
    hasCrc = transport.stream().anyMatch(one -> one.crcBits() > 0);
    payloadTells =
        (channels.values().stream()
                    .anyMatch(one -> DescribedChannel.isKnown(one.plan()) && !one.isPilot())
                || transport.stream().anyMatch(one -> !one.isUnknown()))
            && doubt.shifts(0, ttiFrames).length > 1;
    for (int i = 0; i < receiverCount; i++) {
      Held held = new Held();
      receivers.add(held);
      doubt.ttiPhases(ttiFrames).forEach(phase -> hypotheses.add(new Hypothesis(held, phase)));
    }
  }

  /** Empty for a receiver that has been ruled out. */
  Optional<FrameSink> sink(int receiver) {
    Held held = receivers.get(receiver);
    return hypotheses.stream().anyMatch(one -> one.held.equals(held))
        ? Optional.of(held)
        : Optional.empty();
  }

  /** Rules out what it can. True once more frames would tell no more, or cannot be held. */
  boolean isSettled() {
    long best = bestEvidence();
    hypotheses.removeIf(one -> one.evidenceBits <= best - PROOF_BITS);
    Held held = hypotheses.get(0).held;
    boolean enough =
        !held.frames.isEmpty()
            && held.age(held.frames.get(held.frames.size() - 1)) >= FRAMES_COMPARED;
    return heldFloats > MOST_FLOATS
        || (hypotheses.size() == 1 ? enough || !payloadTells : enough && !hasCrc);
  }

  /** Of equals, the first receiver and the least shift. */
  Choice choose() {
    long best = bestEvidence();
    List<Hypothesis> likeliest =
        hypotheses.stream().filter(one -> one.evidenceBits == best).toList();
    Choice choice = new Choice(receivers.indexOf(likeliest.get(0).held), likeliest.get(0).phase);
    long least = payloadTells || likeliest.size() > 1 ? Long.MAX_VALUE : 0;
    for (Hypothesis one : likeliest) {
      for (long shift :
          payloadTells ? doubt.shifts(one.phase, ttiFrames) : new long[] {one.phase}) {
        long errors = least > 0 ? one.errors(shift) : 0;
        if (errors < least) {
          least = errors;
          choice = new Choice(receivers.indexOf(one.held), shift);
        }
      }
    }
    return choice;
  }

  void release(int receiver, FrameSink sink) {
    receivers.get(receiver).estimates.forEach(sink::estimate);
    receivers.get(receiver).frames.forEach(sink::frame);
  }

  private long bestEvidence() {
    return hypotheses.stream().mapToLong(one -> one.evidenceBits).max().orElseThrow();
  }
}
