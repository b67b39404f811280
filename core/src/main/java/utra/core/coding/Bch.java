package utra.core.coding;

import java.util.List;
import utra.core.Sfn;
import utra.core.plan.DataSource;
import utra.core.plan.TransportChannel;

/**
 * The broadcast channel. A block begins with sfn-Prime (TS 25.331). That this is half the SFN, and
 * the transport format, are unconfirmed. FDD's chain is that of TS 25.212 4.2.13.6.
 */
public final class Bch {
  public static final int TTI_FRAMES = 2;
  public static final int BLOCK_BITS = 246;
  public static final int CRC_BITS = 16;
  public static final int SFN_PRIME_BITS = 11;

  /** FDD's P-CCPCH, which has 270 bits a frame. */
  public static final PhysicalLayout FDD_LAYOUT =
      new PhysicalLayout.FddDownlink(1, 270, PhysicalLayout.Positions.FIXED);

  private Bch() {}

  /** The rest of each block is the cell's system information. */
  public static TransportChannel transportChannel() {
    return transportChannel(TransportChannel.Coding.CONVOLUTIONAL_HALF);
  }

  /** The same with another code: 1.28 Mcps TDD has rate 1/3. */
  public static TransportChannel transportChannel(TransportChannel.Coding coding) {
    return TransportChannel.of("BCH", TransportChannel.Kind.BCH, TTI_FRAMES, BLOCK_BITS, 1)
        .codedBy(CRC_BITS, coding, 1)
        .carrying(DataSource.SystemInformation.PENDING);
  }

  /** Refuses a BCH among these channels that has another code than its mode's. */
  public static void requireCoding(
      List<TransportChannel> channels, TransportChannel.Coding coding) {
    for (TransportChannel channel : channels) {
      if (channel.kind() == TransportChannel.Kind.BCH && channel.coding() != coding) {
        String rate = coding == TransportChannel.Coding.CONVOLUTIONAL_HALF ? "1/2" : "1/3";
        throw channel
            .origin()
            .refusal(
                "this mode's BCH has only the convolutional code of rate " + rate,
                "TS 25.212 and TS 25.222 4.2.3",
                "use that code");
      }
    }
  }

  /** The SFN of the first of a block's two frames, which is even. */
  public static int sfn(byte[] block) {
    int prime = 0;
    for (int i = 0; i < SFN_PRIME_BITS; i++) {
      prime = (prime << 1) | block[i];
    }
    return prime * TTI_FRAMES;
  }

  /** Writes the sfn-Prime of the block whose TTI starts in this frame. */
  public static void writeSfn(long ttiFirstFrame, byte[] out, int at) {
    int prime = Math.floorMod(ttiFirstFrame, Sfn.PERIOD) / TTI_FRAMES;
    for (int i = 0; i < SFN_PRIME_BITS; i++) {
      out[at + i] = (byte) ((prime >> (SFN_PRIME_BITS - 1 - i)) & 1);
    }
  }
}
