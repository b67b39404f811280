package utra.core.rrc;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import utra.core.plan.TransportChannel;
import utra.core.plan.TransportFormat;
import utra.core.traffic.Combinations;

/** The transport channel elements of SIB5 (TS 25.331 10.3.5), which all modes share. */
public final class TransportElements {
  /** The formats of an S-CCPCH that is announced only since SIB5 must name one. */
  public static final List<TransportChannel> NOMINAL_PCH_AND_FACH =
      List.of(
          nominal(TransportChannel.Kind.PCH, 240, 0, 1),
          nominal(TransportChannel.Kind.FACH, 168, 0, 0, 1, 1));

  private static final List<TransportChannel> RACH =
      List.of(nominal(TransportChannel.Kind.RACH, 168, 1));
  static final List<Integer> CTFC_WIDTHS = List.of(2, 4, 6, 8, 12, 16, 24);

  /** maxTF. */
  private static final int MOST_FORMATS = 32;

  private final PerWriter out;
  private final boolean fdd;

  public TransportElements(PerWriter out, boolean fdd) {
    this.out = out;
    this.fdd = fdd;
  }

  /** The RACH's identity, its one format of 168 bits, and its TFCS. */
  public void rach() {
    out.integer(1, 1, 32);
    formatSet(RACH.get(0), fdd ? 2 : 1);
    combinationSet(RACH, fdd);
  }

  /** At 1.28 Mcps, SIB5's own list has the RACH's identity and TFCS alone. */
  public void rachWithoutFormats() {
    out.integer(1, 1, 32);
    combinationSet(RACH, false);
  }

  /** Its format is in an extension, where the TTIs start at 5 ms. */
  public void lowChipRateRachFormats() {
    out.choice(1, 2).choice(1, 6);
    formats(RACH.get(0));
  }

  /** An S-CCPCH's TFCS, and the list of its PCH and FACHs. */
  public void fachAndPch(List<TransportChannel> channels) {
    combinationSet(channels, false);
    out.integer(channels.size(), 1, 8);
    for (int i = 0; i < channels.size(); i++) {
      formatSet(channels.get(i), channels.get(i).ttiFrames());
      // Its identity, and no CTCH.
      out.integer(i + 1, 1, 32).flags(false);
    }
  }

  /** The access classes 0 to 15, in seven groups, all take the one access service class. */
  public void accessClassMapping() {
    out.field(0, 7 * 3);
  }

  /** The largest limit that can be signalled and is not above this one: 0.40 to 1 by 0.04. */
  public void puncturingLimit(double limit) {
    out.choice((int) Math.floor((limit - 0.4) / 0.04 + 1e-9), 16);
  }

  /**
   * The entries of those channels that SIB5 can describe, 16 at most.
   *
   * @param unfit takes each of the others
   */
  public static <T> List<String> entries(
      List<T> channels, Function<T, String> entry, Consumer<T> unfit) {
    List<String> entries = new ArrayList<>();
    int bits = 0;
    for (T channel : channels) {
      try {
        String one = entry.apply(channel);
        // What eight segments hold leaves the MIB room for SIB11's schedule.
        PerReader.refuseIf(entries.size() == 16 || bits + one.length() > 1400, "too much");
        entries.add(one);
        bits += one.length();
      } catch (PerException e) {
        unfit.accept(channel);
      }
    }
    return entries;
  }

  /** The warning for a channel that {@link #entries} left out. */
  public static String leftOut(String channel) {
    return "SIB5 does not announce "
        + channel
        + ": TS 25.331 cannot signal its formats or its paging, or SIB5 is full";
  }

  private static TransportChannel nominal(
      TransportChannel.Kind kind, int blockBits, int... blocks) {
    return TransportChannel.of(kind.name(), kind, 2, blockBits, blocks)
        .codedBy(16, TransportChannel.Coding.CONVOLUTIONAL_HALF, 128);
  }

  private void formatSet(TransportChannel channel, int ttiFrames) {
    // A common channel's set.
    out.choice(1, 2).oneOf(ttiFrames, 1, 2, 4, 8, 0);
    formats(channel);
  }

  private void formats(TransportChannel channel) {
    // The TFIs count through the sizes, and through each size's numbers of blocks (10.3.5.23).
    List<TransportFormat> formats = channel.formats();
    PerReader.refuseIf(formats.size() > MOST_FORMATS, "too many formats");
    out.list(
        formats.stream().map(TransportFormat::blockBits).distinct().toList(),
        MOST_FORMATS,
        bits -> formatsOfSize(bits, formats));
    switch (channel.coding()) {
      case NONE -> out.choice(0, 3);
      case CONVOLUTIONAL_HALF -> out.choice(1, 3).choice(0, 2);
      case CONVOLUTIONAL_THIRD -> out.choice(1, 3).choice(1, 2);
      case TURBO -> out.choice(2, 3);
    }
    out.integer(channel.rateMatching(), 1, 256).oneOf(channel.crcBits(), 0, 8, 12, 16, 24);
  }

  private void formatsOfSize(int bits, List<TransportFormat> formats) {
    out.flags(!fdd);
    if (fdd) {
      sizeInOctetMode(bits);
    } else {
      sizeInBitMode(bits);
    }
    out.list(
        formats.stream().filter(format -> format.blockBits() == bits).toList(),
        MOST_FORMATS,
        format -> numberOfBlocks(format.blocks()));
    // Every logical channel may use the size.
    out.choice(0, 3);
  }

  private void sizeInOctetMode(int bits) {
    if (bits < 312) {
      out.choice(0, 3).integer(steps(bits - 48, 8), 0, 31);
    } else if (bits < 1384) {
      out.choice(1, 3).integer(steps(bits - 312, 16), 0, 63);
    } else {
      out.choice(2, 3).integer(steps(bits - 1384, 64), 0, 56);
    }
  }

  private static int steps(int bits, int step) {
    return bits % step == 0 ? bits / step : -1;
  }

  private void sizeInBitMode(int bits) {
    out.choice(0, 2);
    if (bits < 128) {
      out.choice(0, 4).integer(bits, 0, 127);
    } else if (bits < 256) {
      sizeInParts(1, bits - 128, 8, 15);
    } else if (bits < 1024) {
      sizeInParts(2, bits - 256, 16, 47);
    } else {
      sizeInParts(3, bits - 1024, 64, 62);
    }
  }

  private void sizeInParts(int sizeType, int bits, int step, int mostSteps) {
    out.choice(sizeType, 4).flags(bits % step != 0).integer(bits / step, 0, mostSteps);
    if (bits % step != 0) {
      out.integer(bits % step, 1, step - 1);
    }
  }

  private void numberOfBlocks(int blocks) {
    if (blocks < 2) {
      out.choice(blocks, 4);
    } else if (blocks < 18) {
      out.choice(2, 4).integer(blocks, 2, 17);
    } else {
      out.choice(3, 4).integer(blocks, 18, 512);
    }
  }

  private void combinationSet(List<TransportChannel> channels, boolean gainFactors) {
    List<Integer> values = Combinations.of(channels, channels.get(0).origin()).ctfcs();
    int needed = PerWriter.width(0, Collections.max(values));
    int width = CTFC_WIDTHS.stream().filter(one -> one >= needed).findFirst().orElse(0);
    // Normal TFCI signalling, of the complete set.
    out.choice(0, 2).choice(0, 4).choice(CTFC_WIDTHS.indexOf(width), CTFC_WIDTHS.size());
    out.list(
        values,
        1024,
        ctfc -> {
          out.flags(gainFactors).field(ctfc, width);
          if (gainFactors) {
            // Signalled for FDD: beta c 11 and beta d 15, with the message at the preamble's power.
            out.flags(true)
                .choice(0, 2)
                .flags(false)
                .choice(0, 2)
                .field(11, 4)
                .field(15, 4)
                .integer(0, -5, 10);
          }
        });
  }
}
