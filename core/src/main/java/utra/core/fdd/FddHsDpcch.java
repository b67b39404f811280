package utra.core.fdd;

import static utra.core.hsdpa.HsDpcchCoding.SUBFRAME_BITS;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import utra.core.air.Limits;
import utra.core.code.BranchCode;
import utra.core.code.WeightedCode;
import utra.core.coding.CodingChain;
import utra.core.hsdpa.HarqAck;
import utra.core.hsdpa.HsDpcchCoding;
import utra.core.hsdpa.HsFeedback;
import utra.core.plan.Cycle;
import utra.core.plan.Multiples;
import utra.core.traffic.FrameData;

/**
 * A UE's HS-DPCCH. Its subframes start a whole number of symbols after the DPCH's frames, and its
 * bits are counted in those frames. Its code and branch are those of TS 25.213 4.3.1.2.2 and
 * 4.2.1.2.
 *
 * @param statedDelayChips see {@link #delayChips}
 */
public record FddHsDpcch(Basics basics, Tie tie, HsFeedback feedback, OptionalInt statedDelayChips)
    implements UeChannel {
  private static final int FRAME_SYMBOLS = Fdd.CHIPS_PER_FRAME / HsDpcchCoding.SF;

  /** From a downlink DPCH's frame to the UE's (TS 25.211 7.6.3). */
  private static final int UPLINK_LAG_CHIPS = 1024;

  /** From the P-CCPCH's frame to the HS-PDSCH's subframe 0 (TS 25.211 7.8). */
  private static final int HS_PDSCH_START_CHIPS = 2 * Fdd.CHIPS_PER_SLOT;

  @Override
  public Kind kind() {
    return Kind.HS_DPCCH;
  }

  @Override
  public List<UeChannel> tied(Basics ofUe, Tie ue) {
    return List.of(new FddHsDpcch(ofUe, ue, feedback, statedDelayChips));
  }

  public BranchCode code() {
    return HsDpcchCoding.code(tie.dpdchs());
  }

  /**
   * From the start of the DPCH's frame 0 to that of subframe 0. Unless it is stated, subframe n
   * lies where a UE answers the HS-PDSCH's subframe n; it may then be negative. What the DPCH's
   * offset has over a whole number of symbols is taken as the path's delay.
   */
  public int delayChips() {
    int downlinkFrame = offsetChips() - offsetChips() % HsDpcchCoding.SF - UPLINK_LAG_CHIPS;
    return statedDelayChips.orElse(
        (int) HsDpcchCoding.answerStart(HS_PDSCH_START_CHIPS, downlinkFrame, 0));
  }

  @Override
  public List<List<WeightedCode>> codeSets() {
    return Stream.concat(
            feedback.acks().stream().map(feedback::gain),
            feedback.cqis().stream().map(feedback::gainOfCqi))
        .distinct()
        .map(gain -> List.of(new WeightedCode(code(), gain)))
        .toList();
  }

  @Override
  public Spreading spreading() {
    Map<Integer, List<WeightedCode>> ofGain =
        codeSets().stream().collect(Collectors.toMap(set -> set.get(0).gain(), set -> set));
    int delaySymbols = delayChips() / HsDpcchCoding.SF;
    return new Spreading(
        HsDpcchCoding.SF,
        symbol -> Objects.requireNonNull(ofGain.get(gain(symbol - delaySymbols))));
  }

  @Override
  public FrameData uncodedData() {
    int delaySymbols = delayChips() / HsDpcchCoding.SF;
    byte[][] acks = feedback.acks().stream().map(FddHsDpcch::ackField).toArray(byte[][]::new);
    byte[][] cqis = feedback.cqis().stream().map(FddHsDpcch::cqiField).toArray(byte[][]::new);
    FrameData.Source source =
        (frameCount, codeIndex, out) -> {
          for (int i = 0; i < FRAME_SYMBOLS; i++) {
            long symbol = frameCount * FRAME_SYMBOLS + i - delaySymbols;
            long subframe = Math.floorDiv(symbol, SUBFRAME_BITS);
            int place = Math.floorMod(symbol, SUBFRAME_BITS);
            out[i] =
                place < HsDpcchCoding.ACK_BITS
                    ? acks[Math.floorMod(subframe, acks.length)][place]
                    : cqis[Math.floorMod(subframe, cqis.length)][place - HsDpcchCoding.ACK_BITS];
          }
        };
    return new FrameData("the feedback", 1, true, source);
  }

  @Override
  public Stream<Cycle> cycles() {
    return Stream.of(cycle("acknowledgements", feedback.acks()), cycle("CQIs", feedback.cqis()));
  }

  @Override
  public void check() {
    feedback.check(origin());
    int delay = statedDelayChips.orElse(0);
    String clause = "TS 25.211 7.7";
    Limits.inRange(
        origin(), "delay in chips", delay, 0, Fdd.CHIPS_PER_FRAME - HsDpcchCoding.SF, clause);
    if (delay % HsDpcchCoding.SF != 0) {
      throw refusal("starts " + delay + " chips after its DPCH", clause, "use a multiple of 256");
    }
  }

  /** Of a symbol that is counted from the start of subframe 0. */
  private int gain(long symbol) {
    long subframe = Math.floorDiv(symbol, SUBFRAME_BITS);
    return Math.floorMod(symbol, SUBFRAME_BITS) < HsDpcchCoding.ACK_BITS
        ? feedback.gain(feedback.ack(subframe))
        : feedback.gainOfCqi(feedback.cqi(subframe));
  }

  private Cycle cycle(String field, List<?> pattern) {
    long symbols = Multiples.leastCommon((long) pattern.size() * SUBFRAME_BITS, FRAME_SYMBOLS);
    return new Cycle("the " + field + " of " + name(), symbols / FRAME_SYMBOLS, true);
  }

  private static byte[] ackField(HarqAck ack) {
    byte[] field = silent(HsDpcchCoding.ACK_BITS);
    if (ack != HarqAck.DTX) {
      HsDpcchCoding.encodeAck(ack, field, 0);
    }
    return field;
  }

  private static byte[] cqiField(int cqi) {
    byte[] field = silent(HsDpcchCoding.CQI_BITS);
    if (cqi != HsFeedback.NO_CQI) {
      HsDpcchCoding.encodeCqi(cqi, field, 0);
    }
    return field;
  }

  private static byte[] silent(int bits) {
    byte[] field = new byte[bits];
    Arrays.fill(field, CodingChain.DTX);
    return field;
  }
}
