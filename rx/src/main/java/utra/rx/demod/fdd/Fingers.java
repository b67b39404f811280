package utra.rx.demod.fdd;

import static utra.rx.demod.fdd.Cpich.BLOCK_CHIPS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.dsp.stream.Cores;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipSampler;
import utra.rx.front.Window;

/**
 * A run of blocks after the RRC filter, sampled at the delay of each path from one antenna. Delays
 * that lie whole chips apart share their samples.
 */
final class Fingers {
  private static final double SAME_PHASE_CHIPS = 1e-9;

  private static final int CHIPS_A_JOB = 32_768;

  private final Cores<ChipSampler> samplers = new Cores<>(ChipSampler::new);
  private final List<IqBuffer> buffers = new ArrayList<>();
  private double[] delaysChips = {};
  private int[] bufferOf = {};

  /** Where the first block starts in each finger's buffer. */
  private int[] starts = {};

  private int marginChips = BlockTransform.SHORT.marginChips();
  private Kernels kernels = Kernels.scalar();
  private long firstBlock;
  private int blocks;

  /** From the next run on, there is room for this transform, and not just for the short one. */
  void makeRoomFor(BlockTransform transform) {
    marginChips = transform.marginChips();
  }

  /** The first delay is that of the strongest path. */
  void sample(Window window, CellClock clock, double[] delays, long fromBlock, long toBlock) {
    kernels = window.kernels();
    delaysChips = delays.clone();
    firstBlock = fromBlock;
    blocks = (int) (toBlock - fromBlock);
    bufferOf = new int[delays.length];
    starts = new int[delays.length];
    List<Integer> left = IntStream.range(0, delays.length).boxed().toList();
    for (int buffer = 0; !left.isEmpty(); buffer++) {
      double first = delays[left.get(0)];
      Map<Boolean, List<Integer>> byPhase =
          left.stream().collect(Collectors.partitioningBy(path -> isWhole(delays[path] - first)));
      sampleTogether(window, clock, byPhase.getOrDefault(true, List.of()), buffer);
      left = byPhase.getOrDefault(false, List.of());
    }
  }

  private void sampleTogether(Window window, CellClock clock, List<Integer> paths, int buffer) {
    DoubleSummaryStatistics delays =
        paths.stream().mapToDouble(this::delayChips).summaryStatistics();
    for (int path : paths) {
      bufferOf[path] = buffer;
      starts[path] = marginChips + (int) Math.round(delaysChips[path] - delays.getMin());
    }
    int spanChips = (int) Math.round(delays.getMax() - delays.getMin());
    int chips = blocks * BLOCK_CHIPS + 2 * marginChips + spanChips;
    if (buffer == buffers.size()) {
      buffers.add(new IqBuffer(0));
    }
    if (buffers.get(buffer).length() < chips) {
      // With room to spare, since the next run may be a few blocks longer.
      buffers.set(buffer, Buffers.JOB.iq(chips + 8 * BLOCK_CHIPS));
    }
    double first = (double) (firstBlock * BLOCK_CHIPS - marginChips) + delays.getMin();
    IqBuffer out = buffers.get(buffer);
    samplers.forEach(
        (chips + CHIPS_A_JOB - 1) / CHIPS_A_JOB,
        1,
        (sampler, job) -> {
          int at = job * CHIPS_A_JOB;
          sampler.sample(window, clock, first + at, Math.min(CHIPS_A_JOB, chips - at), out, at);
        });
  }

  private static boolean isWhole(double chips) {
    return !(Math.abs(chips - Math.rint(chips)) > SAME_PHASE_CHIPS);
  }

  /** Frees the buffers, which are large. */
  void release() {
    buffers.clear();
  }

  int paths() {
    return delaysChips.length;
  }

  double delayChips(int path) {
    return delaysChips[path];
  }

  IqBuffer chips(int path) {
    return buffers.get(bufferOf[path]);
  }

  long firstBlock() {
    return firstBlock;
  }

  int blocks() {
    return blocks;
  }

  /** Where one of the cell's chips lies in a finger's {@link #chips}. */
  int indexOf(int path, long chip) {
    return (int) (chip - firstBlock * BLOCK_CHIPS) + starts[path];
  }

  /** For each finger, a pilot's gain in each block. */
  IqBuffer[] measure(Cpich pilot, int antenna) {
    IqBuffer[] measured = new IqBuffer[paths()];
    Arrays.setAll(measured, path -> new IqBuffer(blocks));
    samplers.forEach(
        blocks,
        CHIPS_A_JOB / BLOCK_CHIPS,
        (unused, i) -> {
          long block = firstBlock + i;
          for (int path = 0; path < measured.length; path++) {
            int from = indexOf(path, block * BLOCK_CHIPS);
            pilot.measure(chips(path), from, block, antenna, measured[path], i);
          }
        });
    return measured;
  }

  /** The mean power of all that the strongest path's finger holds. */
  double totalPower() {
    int count = blocks * BLOCK_CHIPS + starts[0];
    return chips(0).energy(0, count, kernels) / count;
  }
}
