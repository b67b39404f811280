package utra.rx.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import utra.core.coding.DecodedBlock;
import utra.core.plan.TransportChannel;
import utra.rx.decode.DecodeSettings;
import utra.rx.result.ChannelReading;
import utra.rx.result.ErrorCount;
import utra.rx.result.SyncRun;
import utra.rx.result.TransportReading;

/** Counts what one channel, of any mode, has that differs from its description. */
public final class ChannelCounts {
  private static final int FRAMES_LISTED = 64;

  private final String name;
  private final String kind;
  private final List<TransportChannel> transport;
  private final long blockLimit;
  private final List<Integer> firstTfci = new ArrayList<>();
  private final StringBuilder firstTpc = new StringBuilder();
  private final StringBuilder firstSs = new StringBuilder();
  private final SortedSet<Integer> paged = new TreeSet<>();
  private final Tally tfci = new Tally();
  private final Tally tpc = new Tally();
  private final Tally ss = new Tally();
  private final Tally indicators = new Tally();
  private final Tally uncoded = new Tally();
  private final List<Tally> blocks;
  private final List<Tally> bits;
  private long frames;

  /** Gives the bits that a transport block should have. */
  public interface SentBlocks {
    void fill(int transportChannel, long ttiFirstFrame, int block, byte[] out);
  }

  private record Reading(
      String name,
      String kind,
      long frames,
      List<Integer> firstTfci,
      ErrorCount tfci,
      String firstTpc,
      ErrorCount tpc,
      String firstSs,
      ErrorCount ss,
      List<Integer> paged,
      ErrorCount pagingIndicators,
      ErrorCount uncodedBits,
      List<TransportReading> transport,
      List<SyncRun> synchronisation)
      implements ChannelReading {}

  private record Transport(String name, String kind, ErrorCount blocks, ErrorCount bits)
      implements TransportReading {}

  public ChannelCounts(
      String name, Enum<?> kind, List<TransportChannel> transport, DecodeSettings settings) {
    this.name = name;
    this.kind = id(kind);
    this.transport = transport;
    blockLimit = settings.blockLimit();
    blocks = transport.stream().map(channel -> new Tally()).toList();
    bits = transport.stream().map(channel -> new Tally()).toList();
  }

  public void addFrame() {
    frames++;
  }

  public void addTfci(int read, int sent) {
    tfci.add(read != sent);
    if (firstTfci.size() < FRAMES_LISTED) {
      firstTfci.add(read);
    }
  }

  public void addTpc(boolean readUp, boolean sentUp) {
    tpc.add(readUp != sentUp);
    if (firstTpc.length() < FRAMES_LISTED) {
      firstTpc.append(readUp ? '1' : '0');
    }
  }

  /** Commands are written as {@link ChannelReading#firstSs} lists them. */
  public void addSs(char read, char sent) {
    ss.add(read != sent);
    if (firstSs.length() < FRAMES_LISTED) {
      firstSs.append(read);
    }
  }

  /** The paging indicator of the value {@code pi}. */
  public void addIndicator(int pi, boolean read, boolean sent) {
    indicators.add(read != sent);
    if (read) {
      paged.add(pi);
    }
  }

  /** Soft bits are positive for 0. */
  public void addUncoded(float[] soft, byte[] sent) {
    for (int i = 0; i < soft.length; i++) {
      uncoded.add((soft[i] < 0) != (sent[i] != 0));
    }
  }

  public void addBlock(DecodedBlock block, SentBlocks source) {
    int index = block.transportChannel();
    if (blocks.get(index).total() < blockLimit) {
      TransportChannel format = transport.get(index);
      byte[] sent = new byte[format.blockBits()];
      source.fill(index, block.ttiFirstFrame(), block.block(), sent);
      boolean differs = bits.get(index).compare(sent, block.bits(), sent.length);
      blocks.get(index).add(!block.crcOk() || (differs && format.crcBits() == 0));
    }
  }

  public ChannelReading reading(List<SyncRun> synchronisation) {
    return new Reading(
        name,
        kind,
        frames,
        List.copyOf(firstTfci),
        tfci.count(),
        firstTpc.toString(),
        tpc.count(),
        firstSs.toString(),
        ss.count(),
        List.copyOf(paged),
        indicators.count(),
        uncoded.count(),
        IntStream.range(0, transport.size()).mapToObj(this::transportReading).toList(),
        synchronisation);
  }

  private TransportReading transportReading(int index) {
    TransportChannel channel = transport.get(index);
    return new Transport(
        channel.name(), id(channel.kind()), blocks.get(index).count(), bits.get(index).count());
  }

  private static String id(Enum<?> kind) {
    return kind.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
