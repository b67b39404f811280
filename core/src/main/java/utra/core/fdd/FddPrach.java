package utra.core.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import utra.core.air.Limits;
import utra.core.code.BranchCode;
import utra.core.coding.PhysicalCapacity;
import utra.core.coding.PhysicalLayout;
import utra.core.plan.Cycle;
import utra.core.plan.FramePattern;
import utra.core.plan.PowerPlan;
import utra.core.traffic.Cctrch;

/**
 * One UE's attempt at random access, repeated: a ramp of preambles, and perhaps a message (TS
 * 25.211 5.2.2.1). Its power is the first preamble's, and its offset delays the whole attempt. Its
 * frames, codes and format are the message's.
 */
public record FddPrach(
    Basics basics, PreambleRamp ramp, Optional<PrachMessage> message, int periodFrames)
    implements FddChannel {
  /** After so many frames, the access slots have the same sub-channels again. */
  private static final int SUB_CHANNEL_PERIOD_FRAMES = 8;

  /** With the shortest period that holds the attempt, and that keeps its sub-channels. */
  public static FddPrach of(Basics basics, PreambleRamp ramp, Optional<PrachMessage> message) {
    long step = (long) SUB_CHANNEL_PERIOD_FRAMES * CHIPS_PER_FRAME;
    long steps = Math.floorDiv(endChip(ramp, message) + basics.offsetChips() - 1, step) + 1;
    int frames = (int) Math.min(Integer.MAX_VALUE, Math.max(1, steps) * SUB_CHANNEL_PERIOD_FRAMES);
    return new FddPrach(basics, ramp, message, frames);
  }

  @Override
  public Kind kind() {
    return Kind.PRACH;
  }

  @Override
  public FddSlotFormat format() {
    return FddSlotFormat.dpcch(PrachMessage.CONTROL);
  }

  /** TS 25.213 4.3.1.3: the control part is on the lowest branch under the signature's node. */
  @Override
  public List<Integer> codes() {
    return List.of(16 * ramp.lastSignature() + 15);
  }

  @Override
  public List<List<PhysicalCapacity>> options() {
    return message.map(one -> one.options(ramp.lastSignature())).orElse(List.of(List.of()));
  }

  /** A RACH's data part is on the codes that its formats take, which need not be the widest. */
  @Override
  public List<BranchCode> branchCodes() {
    List<BranchCode> widest = FddChannel.super.branchCodes();
    Optional<Cctrch> rach = coding();
    if (rach.isEmpty()) {
      return widest;
    }
    Stream<BranchCode> data =
        rach.get().chain().optionsInUse().stream()
            .filter(option -> option >= 0)
            .flatMap(option -> options().get(option).stream())
            .map(code -> new BranchCode(code.sf(), code.code(), false));
    return Stream.concat(Stream.of(widest.get(0)), data).toList();
  }

  @Override
  public FddPayload payload() {
    return message.map(PrachMessage::payload).orElse(FddPayload.ZEROS);
  }

  @Override
  public Optional<Cctrch> coding() {
    return message
        .filter(any -> !transport().isEmpty())
        .map(one -> new PhysicalLayout.FddUplink(options(), one.puncturingLimit()))
        .map(layout -> Cctrch.of(transport(), layout, origin()));
  }

  @Override
  public byte[] pilots() {
    return PrachMessage.CONTROL.pilots();
  }

  @Override
  public boolean hasTfci() {
    return true;
  }

  /** A message starts with an access slot, and counts as the TTI in which that lies. */
  @Override
  public FramePattern frames() {
    int length = message.map(PrachMessage::frames).orElse(0);
    return new FramePattern(periodFrames, Math.floorMod(messageFrame(), periodFrames), length);
  }

  @Override
  public Stream<Cycle> cycles() {
    return Stream.of(new Cycle("the attempts of " + name(), periodFrames, true));
  }

  @Override
  public void check() {
    Limits.inRange(
        origin(),
        "preamble scrambling code",
        scramblingCode(),
        0,
        Preambles.SCRAMBLING_CODES - 1,
        "TS 25.213 4.3.3.2");
    FddChannelRules.offsetAndPowers(this);
    ramp.check(origin());
    message.ifPresent(one -> one.check(basics, transport()));
    FddChannelRules.accessPeriod(this, periodFrames);
    int slots = periodFrames / 2 * AccessSlots.PER_TWO_FRAMES;
    Limits.inRange(origin(), "access slot", ramp.firstSlot(), 0, slots - 1, "TS 25.214 6.1.2");
    checkLength();
    checkStrongestBurst();
  }

  /** The first of the message's frames, from the start of the period. */
  long messageFrame() {
    int length = message.map(PrachMessage::frames).orElse(1);
    return Math.floorDiv(ramp.messageChip() + offsetChips(), length * CHIPS_PER_FRAME) * length;
  }

  /** The same in a cell whose primary code is so much higher (TS 25.213 4.3.3.2). */
  FddPrach withCellMoved(int by) {
    int code = scramblingCode() + by * Preambles.CODES_PER_CELL;
    return by == 0 || scramblingCode() >= Preambles.SCRAMBLING_CODES
        ? this
        : new FddPrach(
            basics.withScramblingCode(Math.floorMod(code, Preambles.SCRAMBLING_CODES)),
            ramp,
            message,
            periodFrames);
  }

  /** With no message, the next preamble still keeps its distance. */
  private static long endChip(PreambleRamp ramp, Optional<PrachMessage> message) {
    return ramp.messageChip()
        + (long) message.map(PrachMessage::frames).orElse(0) * CHIPS_PER_FRAME;
  }

  private void checkLength() {
    long chips = endChip(ramp, message) - ramp.startChip(0);
    if (chips > (long) periodFrames * CHIPS_PER_FRAME) {
      throw basics.refusal(
          "starts again after " + periodFrames + " frames, before its attempt has ended",
          "TS 25.211 7.3",
          "give it a period of " + 2 * (1 + (chips - 1) / (2 * CHIPS_PER_FRAME)) + " or more");
    }
  }

  /** No channel may be stronger than its cell. */
  private void checkStrongestBurst() {
    double lastDb = ramp.gainDb(ramp.count() - 1);
    double messageDb = lastDb + message.map(one -> one.gains().totalDb()).orElse(0.0);
    double riseDb = Math.max(0, Math.max(lastDb, messageDb));
    double firstDb =
        power().steps().stream().mapToDouble(PowerPlan.Step::db).reduce(power().db(), Math::max);
    if (firstDb + riseDb > 1e-9) {
      throw basics.refusal(
          String.format(Locale.ROOT, "rises to %+.1f dB against Ior", firstDb + riseDb),
          "",
          "start it at " + (int) Math.floor(-riseDb) + " dB or less");
    }
  }
}
