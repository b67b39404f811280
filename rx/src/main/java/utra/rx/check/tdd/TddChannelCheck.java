package utra.rx.check.tdd;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import utra.core.coding.ChannelCodes;
import utra.core.coding.Tfci;
import utra.core.plan.CommandPattern.Command;
import utra.core.tdd.PlannedChannel;
import utra.core.tdd.SlotFormat;
import utra.core.tdd.TddChannel;
import utra.core.traffic.Cctrch;
import utra.rx.check.ChannelCounts;
import utra.rx.decode.DecodeSettings;
import utra.rx.decode.tdd.SoftCommands;
import utra.rx.result.ChannelReading;

/** Decodes one described channel frame by frame, and counts what differs from its description. */
final class TddChannelCheck {
  private final PlannedChannel planned;
  private final TddChannel described;
  private final ChannelCounts counts;
  private final Optional<Cctrch.Decoder> decoder;

  /** One frame's soft bits, summed over the bursts that carry each. */
  static final class SoftFrame {
    final List<float[]> data = new ArrayList<>();
    final float[] tfci = new float[SlotFormat.MAX_TFCI_BITS];

    /** By sub-frame. */
    final SortedMap<Integer, SoftCommands> commands = new TreeMap<>();

    float[] endToEnd() {
      FloatBuffer all = FloatBuffer.allocate(data.stream().mapToInt(bits -> bits.length).sum());
      data.forEach(all::put);
      return all.array();
    }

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

  TddChannelCheck(
      PlannedChannel planned, TddChannel described, DecodeSettings settings, ChannelCodes codes) {
    this.planned = planned;
    this.described = described;
    counts = new ChannelCounts(planned.name(), described.kind(), described.transport(), settings);
    decoder = planned.coding().map(coding -> coding.decoder(codes, settings.turboIterations()));
  }

  /** Takes a frame of which every burst was received; that may be none. */
  void frame(long frameCount, SoftFrame soft) {
    if (!soft.data.isEmpty()) {
      counts.addFrame();
      soft.commands.forEach(
          (subFrame, commands) -> {
            commands
                .tpcUp()
                .ifPresent(
                    up -> counts.addTpc(up, planned.tpc(frameCount, subFrame) == Command.UP));
            commands
                .ss()
                .ifPresent(ss -> counts.addSs(ss, planned.ss(frameCount, subFrame).sign()));
          });
    }
    if (decoder.isPresent()) {
      decode(frameCount, soft, planned.coding().orElseThrow(), decoder.get());
    } else if (described instanceof TddChannel.Pich && !soft.data.isEmpty()) {
      checkIndicators(frameCount, soft.endToEnd());
    } else {
      for (int p = 0; p < soft.data.size(); p++) {
        checkUncoded(frameCount, p, soft.data.get(p));
      }
    }
  }

  ChannelReading reading() {
    return counts.reading(List.of());
  }

  private void decode(long frameCount, SoftFrame soft, Cctrch coding, Cctrch.Decoder chain) {
    int sent = coding.tfci(frameCount);
    float[][] data = soft.data.toArray(float[][]::new);
    if (described.tfciBits() > 0 && data.length > 0) {
      checkTfci(soft, sent);
      // A receiver that took another combination for it would have lost the frame.
      if (Tfci.decode(soft.tfci, described.tfciBits(), coding.combinations()) != sent) {
        soft.data.forEach(channel -> Arrays.fill(channel, 0));
      }
    }
    int runs = planned.runsPerFrame();
    int each = data.length / runs;
    for (int run = 0; run < runs; run++) {
      chain.frame(
          frameCount * runs + run,
          sent,
          Arrays.copyOfRange(data, run * each, (run + 1) * each),
          block -> counts.addBlock(block, coding::sentBlock));
    }
  }

  /**
   * Against every value that the code has, so that a wrong one shows even if only one is in use.
   */
  private void checkTfci(SoftFrame soft, int sent) {
    int value = Tfci.decode(soft.tfci, described.tfciBits(), Tfci.capacity(described.tfciBits()));
    counts.addTfci(value, sent);
  }

  private void checkIndicators(long frameCount, float[] soft) {
    boolean[] sent = planned.indicators(frameCount);
    boolean[] read = planned.readIndicators(soft);
    int inBlock =
        Math.floorMod(frameCount - described.frames().offset(), described.frames().period());
    for (int q = 0; q < read.length; q++) {
      counts.addIndicator(inBlock * read.length + q, read[q], sent[q]);
    }
  }

  private void checkUncoded(long frameCount, int physicalChannel, float[] soft) {
    byte[] sent = new byte[soft.length];
    planned.rawBits(frameCount, physicalChannel, sent);
    counts.addUncoded(soft, sent);
  }
}
