package utra.core.coding;

import java.util.ArrayList;
import java.util.List;
import utra.core.plan.TransportChannel.Coding;
import utra.dsp.fec.ConvolutionalCode;
import utra.dsp.fec.TurboCode;
import utra.dsp.fec.TurboDecoder;
import utra.dsp.fec.TurboWindows;
import utra.dsp.fec.ViterbiDecoder;
import utra.dsp.kernel.Kernels;

/**
 * The channel codes of TS 25.212 and TS 25.222, convolutional (4.2.3.1) and turbo (4.2.3.2), for
 * one code block at a time.
 *
 * <p>For one thread. It allocates nothing for a size that it has met lately.
 */
public final class ChannelCodes {
  private static final ConvolutionalCode HALF = new ConvolutionalCode(0561, 0753);
  private static final ConvolutionalCode THIRD = new ConvolutionalCode(0557, 0663, 0711);
  private static final int TURBO_SIZES_KEPT = 256;

  private final ViterbiDecoder halfDecoder;
  private final ViterbiDecoder thirdDecoder;
  private final TurboDecoder turboDecoder;
  private final List<Turbo> turbos = new ArrayList<>();

  private record Turbo(TurboCode code, TurboWindows windows) {}

  /** The kernels choose the decoders' twins; both give the same bits. */
  public ChannelCodes(Kernels kernels) {
    halfDecoder = new ViterbiDecoder(HALF, kernels);
    thirdDecoder = new ViterbiDecoder(THIRD, kernels);
    turboDecoder = new TurboDecoder(kernels);
  }

  /** The length of a coded block, tails included. */
  public static int codedBits(Coding coding, int blockBits) {
    return switch (coding) {
      case NONE -> blockBits;
      case CONVOLUTIONAL_HALF -> HALF.codedBits(blockBits);
      case CONVOLUTIONAL_THIRD -> THIRD.codedBits(blockBits);
      case TURBO -> TurboCode.codedBits(blockBits);
    };
  }

  /** Writes {@link #codedBits} bits. */
  public void encode(Coding coding, byte[] in, int from, int blockBits, byte[] out, int at) {
    switch (coding) {
      case CONVOLUTIONAL_HALF -> HALF.encode(in, from, blockBits, out, at);
      case CONVOLUTIONAL_THIRD -> THIRD.encode(in, from, blockBits, out, at);
      case TURBO -> turbo(blockBits).code().encode(in, from, out, at);
      case NONE -> System.arraycopy(in, from, out, at, blockBits);
    }
  }

  /**
   * Reads {@link #codedBits} soft bits of any scale, positive for 0. A block that is all erasures
   * comes out as ones, since zeros would pass any CRC.
   */
  public void decode(
      Coding coding,
      float[] soft,
      int from,
      int blockBits,
      byte[] out,
      int at,
      int turboIterations) {
    switch (coding) {
      case CONVOLUTIONAL_HALF -> halfDecoder.decode(soft, from, blockBits, out, at);
      case CONVOLUTIONAL_THIRD -> thirdDecoder.decode(soft, from, blockBits, out, at);
      case TURBO ->
          turboDecoder.decode(turbo(blockBits).windows(), soft, from, turboIterations, out, at);
      case NONE -> {
        for (int i = 0; i < blockBits; i++) {
          out[at + i] = (byte) (soft[from + i] > 0 ? 0 : 1);
        }
      }
    }
  }

  /** The same, but a turbo block takes only the iterations that can still change it. */
  public void decodeUntilSettled(
      Coding coding,
      float[] soft,
      int from,
      int blockBits,
      byte[] out,
      int at,
      int mostIterations) {
    if (coding == Coding.TURBO) {
      TurboWindows windows = turbo(blockBits).windows();
      turboDecoder.decodeUntilSettled(windows, soft, from, mostIterations, out, at);
    } else {
      decode(coding, soft, from, blockBits, out, at, mostIterations);
    }
  }

  private Turbo turbo(int blockBits) {
    for (int i = 0; i < turbos.size(); i++) {
      if (turbos.get(i).code().blockBits() == blockBits) {
        return turbos.get(i);
      }
    }
    if (turbos.size() == TURBO_SIZES_KEPT) {
      turbos.remove(0);
    }
    TurboCode code = new TurboCode(TurboInterleaver.permutation(blockBits));
    Turbo turbo = new Turbo(code, new TurboWindows(code));
    turbos.add(turbo);
    return turbo;
  }
}
