package utra.core.coding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import utra.core.plan.TransportChannel;

/** Collects the frames of one transport channel's TTI, apart for each format that they claim. */
final class TtiDecoder {
  /** The frames that claim one format. */
  private static final class Claim {
    private final float[] soft;
    private int tfi;
    private int tfci;
    private float confidence;

    Claim(int bits) {
      soft = new float[bits];
    }
  }

  private final int index;
  private final FormatSet formats;
  private final TtiCodec codec;
  private final int turboIterations;

  /** Those from {@link #claimed} on are spare. */
  private final List<Claim> claims = new ArrayList<>();

  private int claimed;
  private boolean isDecoded;
  private long firstFrame;
  private long nextFrame = Long.MIN_VALUE;

  TtiDecoder(int index, FormatSet formats, ChannelCodes codes, int turboIterations) {
    this.index = index;
    this.formats = formats;
    this.turboIterations = turboIterations;
    TransportChannel channel = formats.channel();
    codec = new TtiCodec(channel.crcBits(), channel.coding(), codes);
  }

  /** Moves on to a frame, or stays in it. False if an earlier frame of its TTI was left out. */
  boolean enter(long frameCount) {
    if (nextFrame == frameCount + 1 && !isDecoded) {
      return true;
    }
    isDecoded = false;
    if (formats.frameInTti(frameCount) == 0) {
      firstFrame = frameCount;
      claimed = 0;
    } else if (frameCount != nextFrame) {
      nextFrame = Long.MIN_VALUE;
      return false;
    }
    nextFrame = frameCount + 1;
    return true;
  }

  /** Takes the channel's share of the frame that was entered. */
  void add(int tfci, int tfi, float confidence, Combination.Share share, float[] frame) {
    Claim claim = claim(tfci, tfi);
    claim.confidence += confidence;
    int[] sources = share.tables()[formats.frameInTti(nextFrame - 1)];
    IndexTables.scatterAdd(sources, frame, share.firstBit(), claim.soft);
  }

  /** The same for a format that nothing signals. Its confidence is its energy beyond DTX. */
  void addBlindly(int tfci, int tfi, double dtxEnergy, Combination.Share share, float[] frame) {
    int[] sources = share.tables()[formats.frameInTti(nextFrame - 1)];
    double excess = 0;
    for (int i = 0; i < sources.length; i++) {
      double soft = frame[share.firstBit() + i];
      excess += sources[i] == formats.dtxPlace() ? 0 : soft * soft - dtxEnergy;
    }
    add(tfci, tfi, (float) excess, share, frame);
  }

  boolean isComplete() {
    return formats.frameInTti(nextFrame) == 0;
  }

  /** The most confident format whose CRCs prove it, or else the most confident of all. */
  DecodedTti decodeLikeliest() {
    isDecoded = true;
    claims.subList(0, claimed).sort(Comparator.comparingDouble(claim -> -claim.confidence));
    @Nullable DecodedTti likeliest = null;
    for (Claim claim : claims.subList(0, claimed)) {
      DecodedTti tti = decode(claim);
      if (formats.channel().crcBits() > 0 && !tti.blocks().isEmpty() && tti.crcOk()) {
        return tti;
      }
      likeliest = likeliest == null ? tti : likeliest;
    }
    return likeliest == null ? decode(claim(-1, 0)) : likeliest;
  }

  /** In the order in which the formats were first claimed. */
  List<BlindTti> decodeAll() {
    isDecoded = true;
    return claims.subList(0, claimed).stream()
        .map(claim -> new BlindTti(decode(claim), claim.confidence))
        .toList();
  }

  private Claim claim(int tfci, int tfi) {
    for (int i = 0; i < claimed; i++) {
      if (claims.get(i).tfi == tfi) {
        return claims.get(i);
      }
    }
    if (claimed == claims.size()) {
      claims.add(new Claim(formats.dtxPlace() + 1));
    }
    Claim claim = claims.get(claimed++);
    Arrays.fill(claim.soft, 0);
    claim.tfi = tfi;
    claim.tfci = tfci;
    claim.confidence = 0;
    return claim;
  }

  private DecodedTti decode(Claim claim) {
    TtiSizes sizes = formats.sizes(claim.tfi);
    List<DecodedBlock> blocks = codec.decode(sizes, claim.soft, turboIterations);
    blocks.replaceAll(block -> new DecodedBlock(block.bits(), block.crcOk() && claim.tfci >= 0));
    return new DecodedTti(index, firstFrame, claim.tfci, sizes.format(), blocks);
  }
}
