package utra.core.plan;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import utra.core.UtraException;

/**
 * A transport channel and its formats (TS 25.222 4.2).
 *
 * @param ttiMs 5, 10, 20, 40 or 80; a TTI starts where the frame count is a multiple of its frames
 * @param schedule the format of each TTI in turn, repeated. With unknown data, the formats that may
 *     occur, in any order
 * @param rateMatching the attribute RM, 1 to 256
 * @param listed its part of the CCTrCH's list of combinations
 */
public record TransportChannel(
    String name,
    Kind kind,
    int ttiMs,
    List<TransportFormat> schedule,
    int crcBits,
    Coding coding,
    int rateMatching,
    DataSource data,
    Listed listed,
    Origin origin)
    implements NamedPart {
  private static final int FRAME_MS = 10;

  /**
   * One transport channel's column in a list of transport format combinations.
   *
   * @param byTfci its format in each combination; empty if there is no list
   * @param origin where the list was written
   */
  public record Listed(List<TransportFormat> byTfci, Origin origin) {
    public static final Listed NONE = new Listed(List.of(), Origin.BUILT_IN);

    public Listed {
      byTfci = List.copyOf(byTfci);
    }
  }

  /** No blocks are one format whatever their size, so they all take the channel's least size. */
  public TransportChannel {
    List<TransportFormat> all = Stream.concat(schedule.stream(), listed.byTfci().stream()).toList();
    int leastBits =
        all.stream()
            .filter(format -> format.blocks() != 0)
            .mapToInt(TransportFormat::blockBits)
            .min()
            .orElse(all.isEmpty() ? 0 : all.get(0).blockBits());
    UnaryOperator<TransportFormat> plain =
        format -> format.blocks() == 0 ? new TransportFormat(0, leastBits) : format;
    schedule = schedule.stream().map(plain).toList();
    listed = new Listed(listed.byTfci().stream().map(plain).toList(), listed.origin());
  }

  /**
   * A built-in channel of PN9, with a CRC of 16 bits, the code of rate 1/2 and the attribute 256.
   *
   * @param blocks so many in each TTI in turn
   */
  public static TransportChannel of(
      String name, Kind kind, int ttiFrames, int blockBits, int... blocks) {
    return new TransportChannel(
        name,
        kind,
        ttiFrames * FRAME_MS,
        IntStream.of(blocks).mapToObj(count -> new TransportFormat(count, blockBits)).toList(),
        16,
        Coding.CONVOLUTIONAL_HALF,
        256,
        new DataSource.Pn9(),
        Listed.NONE,
        Origin.BUILT_IN);
  }

  public TransportChannel codedBy(int parityBits, Coding code, int attribute) {
    return new TransportChannel(
        name, kind, ttiMs, schedule, parityBits, code, attribute, data, listed, origin);
  }

  public TransportChannel carrying(DataSource bits) {
    return with(schedule, bits, listed);
  }

  /** A TTI of 5 ms counts as one frame: its chain is clocked by sub-frames. */
  public int ttiFrames() {
    return Math.max(1, ttiMs / FRAME_MS);
  }

  /** How often its coding chain runs in a radio frame: twice for a TTI of 5 ms, and else once. */
  public int runsPerFrame() {
    return Math.max(1, FRAME_MS / ttiMs);
  }

  /** The transport format set, by TFI: those of the schedule and of the list of combinations. */
  public List<TransportFormat> formats() {
    return Stream.concat(schedule.stream(), listed.byTfci().stream())
        .distinct()
        .sorted(TransportFormat.TFI_ORDER)
        .toList();
  }

  /** Whether it has a format of no blocks. */
  public boolean mayBeEmpty() {
    return formats().stream().anyMatch(format -> format.blocks() == 0);
  }

  public boolean isUnknown() {
    return !data.isKnown();
  }

  /** {@code predicate} goes on from the channel's name. */
  @Override
  public UtraException refusal(String predicate, String clause, String cure) {
    return origin.refusal("transport channel " + name + " " + predicate, clause, cure);
  }

  /** The same channel with these bits, if it carries system information. */
  public TransportChannel withSystemInformation(DataSource bits) {
    return data instanceof DataSource.SystemInformation ? carrying(bits) : this;
  }

  public TransportChannel withListed(Listed column) {
    return with(schedule, data, column);
  }

  /** The same channel, with no blocks in the TTIs that start outside these frames. */
  public TransportChannel silentOutside(FramePattern frames) {
    if (schedule.isEmpty()) {
      return this;
    }
    TransportFormat empty = new TransportFormat(0, schedule.get(0).blockBits());
    if (isUnknown()) {
      return with(Stream.concat(schedule.stream(), Stream.of(empty)).toList(), data, listed);
    }
    int ttis = (int) Multiples.leastCommon(schedule.size(), frames.period() / ttiFrames());
    return with(
        IntStream.range(0, ttis)
            .mapToObj(
                tti ->
                    frames.includes((long) tti * ttiFrames())
                        ? schedule.get(tti % schedule.size())
                        : empty)
            .toList(),
        data,
        listed);
  }

  /** The same channel with another schedule, data and column. */
  public TransportChannel with(List<TransportFormat> formats, DataSource bits, Listed column) {
    return new TransportChannel(
        name, kind, ttiMs, formats, crcBits, coding, rateMatching, bits, column, origin);
  }

  /** TS 25.221 4.1. */
  public enum Kind {
    DCH,
    BCH,
    FACH,
    PCH,
    RACH,
    DSCH,
    USCH
  }

  /** TS 25.222 4.2.3. */
  public enum Coding {
    NONE,
    CONVOLUTIONAL_HALF,
    CONVOLUTIONAL_THIRD,
    TURBO
  }
}
