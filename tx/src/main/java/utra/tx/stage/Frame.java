package utra.tx.stage;

import utra.dsp.kernel.IqBuffer;
import utra.dsp.stream.Block;

/** 10 ms of signal on its way round the ring. Each stage fills the next of its buffers. */
final class Frame extends Block {
  /** How much of each neighbouring frame comes along: more than the shaping filter reaches. */
  static final int MARGIN_CHIPS = 32;

  /** Frames since the start of the run. */
  long index;

  /** The SFN, before it is wrapped at 4096. */
  long frameCount;

  int sampleCount;
  int clippedSamples;
  double backoffDb;

  /** When it started round the ring, and how long its bytes then took. */
  long startNanos;

  long latencyNanos;

  /** The end of the frame before (in a run's first frame only), this one, and the next's start. */
  final IqBuffer chips;

  final IqBuffer samples;
  final byte[] bytes;

  Frame(int chipsPerFrame, int sampleCapacity, int byteCapacity) {
    chips = new IqBuffer(chipsPerFrame + 2 * MARGIN_CHIPS);
    samples = new IqBuffer(sampleCapacity);
    bytes = new byte[byteCapacity];
  }
}
