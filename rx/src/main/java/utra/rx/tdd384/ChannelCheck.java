package utra.rx.tdd384;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import utra.core.coding.DecodedBlock;
import utra.core.coding.TddCctrch;
import utra.core.coding.Tfci;
import utra.core.plan.TransportChannel;
import utra.core.tdd.PlannedChannel;
import utra.core.tdd.TddChannel;
import utra.dsp.kernel.Kernels;
import utra.rx.decode.DecodeSettings;
import utra.rx.decode.Tally;
import utra.rx.result.ChannelReading;
import utra.rx.result.ErrorCount;
import utra.rx.result.TransportReading;

/** Decodes one described channel frame by frame, and counts what differs from its description. */
final class ChannelCheck {
  private static final int FRAMES_LISTED = 64;

  private final PlannedChannel planned;
  private final TddChannel described;
  private final DecodeSettings settings;
  private final Optional<TddCctrch.Decoder> decoder;
  private final List<Integer> firstTfci = new ArrayList<>();
  private final StringBuilder firstTpc = new StringBuilder();
  private final SortedSet<Integer> paged = new TreeSet<>();
  private final Tally tfci = new Tally();
  private final Tally tpc = new Tally();
  private final Tally indicators = new Tally();
  private final Tally uncoded = new Tally();
  private final List<Tally> blocks = new ArrayList<>();
  private final List<Tally> bits = new ArrayList<>();
  private long frames;

  /** One frame's soft bits, summed over the bursts that carry each. */
  static final class SoftFrame {
    final List<float[]> data = new ArrayList<>();
    final float[] tfci = new float[32];
    float tpc;
    boolean hasTpc;

    void addData(int physicalChannel, float[] soft) {
      while (data.size() <= physicalChannel) {
        data.add(new float[0]);
      }
      float[] before = data.set(physicalChannel, soft);
      for (int i = 0; i < before.length; i++) {
        soft[i] += before[i];
      }
    }
  }

  private record Reading(
      String name,
      String kind,
      long frames,
      List<Integer> firstTfci,
      ErrorCount tfci,
      String firstTpc,
      ErrorCount tpc,
      List<Integer> paged,
      ErrorCount pagingIndicators,
      ErrorCount uncodedBits,
      List<TransportReading> transport)
      implements ChannelReading {}

  private record Transport(String name, String kind, ErrorCount blocks, ErrorCount bits)
      implements TransportReading {}

  ChannelCheck(
      PlannedChannel planned, TddChannel described, DecodeSettings settings, Kernels kernels) {
    this.planned = planned;
    this.described = described;
    this.settings = settings;
    decoder = planned.coding().map(coding -> coding.decoder(kernels, settings.turboIterations()));
    for (int i = 0; i < described.transport().size(); i++) {
      blocks.add(new Tally());
      bits.add(new Tally());
    }
  }

  /** Takes a frame of which every burst was received; that may be none. */
  void frame(long frameCount, SoftFrame soft) {
    if (!soft.data.isEmpty()) {
      frames++;
      checkTpc(frameCount, soft);
    }
    if (decoder.isPresent()) {
      decode(frameCount, soft, planned.coding().orElseThrow(), decoder.get());
    } else if (described.paging().isPresent() && !soft.data.isEmpty()) {
      checkIndicators(frameCount, soft.data.get(0));
    } else {
      for (int p = 0; p < soft.data.size(); p++) {
        checkUncoded(frameCount, p, soft.data.get(p));
      }
    }
  }

  ChannelReading reading() {
    List<TransportReading> transport =
        IntStream.range(0, blocks.size())
            .<TransportReading>mapToObj(
                i ->
                    new Transport(
                        described.transport().get(i).name(),
                        id(described.transport().get(i).kind()),
                        blocks.get(i).count(),
                        bits.get(i).count()))
            .toList();
    return new Reading(
        planned.name(),
        id(described.kind()),
        frames,
        List.copyOf(firstTfci),
        tfci.count(),
        firstTpc.toString(),
        tpc.count(),
        List.copyOf(paged),
        indicators.count(),
        uncoded.count(),
        transport);
  }

  private static String id(Enum<?> kind) {
    return kind.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private void decode(long frameCount, SoftFrame soft, TddCctrch coding, TddCctrch.Decoder chain) {
    int sent = coding.tfci(frameCount);
    float[][] data = soft.data.toArray(float[][]::new);
    if (described.tfciBits() > 0 && data.length > 0) {
      checkTfci(soft, sent);
      // A receiver that took another combination for it would have lost the frame.
      if (Tfci.decode(soft.tfci, described.tfciBits(), coding.combinations()) != sent) {
        soft.data.forEach(channel -> Arrays.fill(channel, 0));
      }
    }
    chain.frame(frameCount, sent, data, block -> checkBlock(coding, block));
  }

  /**
   * Against every value that the code has, so that a wrong one shows even if only one is in use.
   */
  private void checkTfci(SoftFrame soft, int sent) {
    int value = Tfci.decode(soft.tfci, described.tfciBits(), Tfci.capacity(described.tfciBits()));
    tfci.add(value != sent);
    if (firstTfci.size() < FRAMES_LISTED) {
      firstTfci.add(value);
    }
  }

  private void checkBlock(TddCctrch coding, DecodedBlock block) {
    int index = block.transportChannel();
    if (blocks.get(index).total() < settings.blockLimit()) {
      TransportChannel format = described.transport().get(index);
      byte[] sent = new byte[format.blockBits()];
      coding.sentBlock(index, block.ttiFirstFrame(), block.block(), sent);
      boolean differs = bits.get(index).compare(sent, block.bits(), sent.length);
      blocks.get(index).add(!block.crcOk() || (differs && format.crcBits() == 0));
    }
  }

  private void checkTpc(long frameCount, SoftFrame soft) {
    if (soft.hasTpc) {
      boolean up = soft.tpc < 0;
      tpc.add(up != planned.tpcUp(frameCount));
      if (firstTpc.length() < FRAMES_LISTED) {
        firstTpc.append(up ? '1' : '0');
      }
    }
  }

  private void checkIndicators(long frameCount, float[] soft) {
    boolean[] sent = planned.indicators(frameCount);
    boolean[] read = planned.readIndicators(soft);
    int inBlock =
        Math.floorMod(frameCount - described.frames().offset(), described.frames().period());
    for (int q = 0; q < read.length; q++) {
      indicators.add(read[q] != sent[q]);
      if (read[q]) {
        paged.add(inBlock * read.length + q);
      }
    }
  }

  private void checkUncoded(long frameCount, int physicalChannel, float[] soft) {
    byte[] sent = new byte[soft.length];
    planned.rawBits(frameCount, physicalChannel, sent);
    for (int i = 0; i < soft.length; i++) {
      uncoded.add((soft[i] < 0) != (sent[i] != 0));
    }
  }
}
