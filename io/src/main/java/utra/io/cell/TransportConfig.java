package utra.io.cell;

import utra.core.data.ChannelCoding;

/** A transport channel of any mode. */
public final class TransportConfig {
  final Keys keys = new Keys();

  /** The kinds of transport channel. More may be added. */
  public enum TransportType {
    DCH,
    BCH,
    FACH,
    PCH,
    RACH,
    DSCH,
    USCH
  }

  private TransportConfig() {}

  /** One that is named after its type. */
  public static TransportConfig create() {
    return new TransportConfig();
  }

  /** One that dumps, reports and a caller's blocks know by this word. */
  public static TransportConfig named(String name) {
    TransportConfig config = new TransportConfig();
    config.keys.set("name", name);
    return config;
  }

  /** By default, what its physical channel carries; on an S-CCPCH, a FACH. */
  public TransportConfig type(TransportType type) {
    keys.set("type", type);
    return this;
  }

  /** 10, 20, 40 or 80; or 5 on a PRACH at 1.28 Mcps. */
  public TransportConfig ttiMs(int ms) {
    keys.set("tti_ms", ms);
    return this;
  }

  /** The size of a block, or the sizes of successive TTIs, repeated. Only a BCH has a default. */
  public TransportConfig blockBits(int... bits) {
    keys.set("block_bits", bits);
    return this;
  }

  /**
   * The blocks in a TTI, or in successive TTIs, repeated. With unknown data, those that may occur.
   */
  public TransportConfig blocks(int... blocks) {
    keys.set("blocks", blocks);
    return this;
  }

  /** 0, 8, 12, 16 or 24. */
  public TransportConfig crcBits(int bits) {
    keys.set("crc_bits", bits);
    return this;
  }

  /** The channel code. */
  public TransportConfig coding(ChannelCoding coding) {
    keys.set(
        "coding",
        switch (coding) {
          case NONE -> "none";
          case CONVOLUTIONAL_HALF -> "conv-1/2";
          case CONVOLUTIONAL_THIRD -> "conv-1/3";
          case TURBO -> "turbo";
        });
    return this;
  }

  /** RM, 1 to 256. */
  public TransportConfig rateMatching(int attribute) {
    keys.set("rate_matching", attribute);
    return this;
  }

  /** What its blocks hold. */
  public TransportConfig data(ChannelData data) {
    keys.set("data", data.value);
    return this;
  }
}
