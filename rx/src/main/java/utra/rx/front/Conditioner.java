package utra.rx.front;

import utra.core.SampleFormat;
import utra.core.air.Codecs;
import utra.dsp.filter.DcBlocker;
import utra.dsp.format.SampleCodec;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/** Converts a block, counts what is wrong with it, and removes its DC. */
final class Conditioner {
  static final double DC_TIME_CONSTANT_SECONDS = 0.2;

  private final Kernels kernels;
  private final SampleCodec codec;
  private final DcBlocker dcBlocker;
  private final IqBuffer decoded = Buffers.JOB.iq(FrontEnd.MAX_BLOCK_SAMPLES);

  Conditioner(SampleFormat format, double dcTimeConstantSamples, Kernels kernels) {
    this.kernels = kernels;
    codec = Codecs.of(format);
    dcBlocker = new DcBlocker(dcTimeConstantSamples, kernels);
  }

  /** Returns the block's samples, which hold until the next call. */
  IqBuffer condition(SampleBlock block) {
    int count = block.samples;
    decode(block);
    block.metered = count;
    float clipLevel = block.faults.clipLevel();
    block.clipped =
        Float.isFinite(clipLevel)
            ? kernels.countOutside(decoded, 0, count, -clipLevel, clipLevel)
            : codec.countClipped(decoded, count, kernels);
    dcBlocker.process(decoded, count);
    noteDc(block);
    block.energy = decoded.energy(0, count, kernels);
    return decoded;
  }

  /** Takes the block's DC to be as before, and only counts what is not a number. */
  void passOver(SampleBlock block) {
    if (codec == SampleCodec.CF32) {
      decode(block);
    }
    block.metered = 0;
    block.clipped = 0;
    block.energy = 0;
    noteDc(block);
  }

  private void decode(SampleBlock block) {
    codec.decode(block.bytes, block.samples, decoded, kernels);
    block.invalid = codec.zeroInvalid(decoded, block.samples);
  }

  private void noteDc(SampleBlock block) {
    block.dcRe = dcBlocker.removedRe();
    block.dcIm = dcBlocker.removedIm();
  }
}
