package utra.bench;

import java.util.Arrays;
import java.util.Random;
import utra.core.coding.ChannelCodes;
import utra.core.plan.TransportChannel.Coding;
import utra.dsp.Decibels;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/** Seeded code blocks in noise that a decoder can just be trusted to clear. */
final class DecoderJob {
  private static final int TURBO_ITERATIONS = 4;

  private final ChannelCodes codes = new ChannelCodes(Kernels.fastest());
  private final Coding coding;
  private final int blockBits;
  private final int codedBits;
  private final int blocks;
  private final byte[] sent;
  private final byte[] decoded;

  /** The soft bits are the real parts. */
  private final IqBuffer received;

  DecoderJob(Coding coding, int blockBits, int blocks, double ebN0Db) {
    this.coding = coding;
    this.blockBits = blockBits;
    this.blocks = blocks;
    codedBits = ChannelCodes.codedBits(coding, blockBits);
    sent = new byte[blocks * blockBits];
    decoded = new byte[sent.length];
    received = new IqBuffer(blocks * codedBits);
    Random random = new Random(1);
    for (int i = 0; i < sent.length; i++) {
      sent[i] = (byte) random.nextInt(2);
    }
    byte[] coded = new byte[received.length()];
    for (int block = 0; block < blocks; block++) {
      codes.encode(coding, sent, block * blockBits, blockBits, coded, block * codedBits);
    }
    double sigma = Math.sqrt(codedBits / (2.0 * blockBits * Decibels.toPower(ebN0Db)));
    for (int i = 0; i < coded.length; i++) {
      received.re[i] = (float) (1 - 2 * coded[i] + sigma * random.nextGaussian());
    }
  }

  byte[] decode() {
    for (int n = 0; n < blocks; n++) {
      codes.decode(
          coding, received.re, n * codedBits, blockBits, decoded, n * blockBits, TURBO_ITERATIONS);
    }
    return decoded;
  }

  PeerJob forPeer(String name) {
    if (!Arrays.equals(decode(), sent)) {
      throw new IllegalStateException("the decoded bits are not those sent");
    }
    IqBuffer bits = new IqBuffer(sent.length);
    for (int i = 0; i < sent.length; i++) {
      bits.re[i] = sent[i];
    }
    return new PeerJob(name, received, new IqBuffer(1), bits, sent.length, 0);
  }
}
