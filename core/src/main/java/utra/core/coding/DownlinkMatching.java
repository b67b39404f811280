package utra.core.coding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import utra.core.coding.Combination.Share;
import utra.core.plan.TransportChannel;

/**
 * Rate matching and DTX insertion of the FDD downlink (TS 25.212 4.2.7.2 and 4.2.9), which work on
 * whole TTIs. The largest combination fills the frame, and a smaller one leaves DTX.
 */
final class DownlinkMatching implements Matching {
  /** A TTI's bits are shared among up to eight frames, so N is a multiple of an eighth. */
  private static final int EIGHTHS = 8;

  private final List<FormatSet> formatSets;
  private final CombinationSet set;
  private final PhysicalLayout.FddDownlink layout;
  private final boolean flexible;
  private final FrameTables budget;

  /** N_data, for all codes together. */
  private final int dataBits;

  DownlinkMatching(CombinationSet set, PhysicalLayout.FddDownlink layout) {
    this.set = set;
    this.layout = layout;
    formatSets = set.formatSets();
    flexible = layout.positions() == PhysicalLayout.Positions.FLEXIBLE;
    dataBits = layout.codes() * layout.bitsOfEachCode();
    budget = new FrameTables(set);
  }

  @Override
  public int[][] physicalSide(int option) {
    return FrameTables.fddPhysicalSide(layout.codes(), layout.bitsOfEachCode());
  }

  /** Rate matching comes before the first interleaver, so that is undone. */
  @Override
  public int[] matchedOrder(int[][] frames) {
    int[] places = new int[frames.length * frames[0].length];
    for (int n = 0; n < frames.length; n++) {
      int[] rows = FirstInterleaver.sources(frames[n].length, frames.length, n);
      for (int i = 0; i < rows.length; i++) {
        places[rows[i]] = frames[n][i];
      }
    }
    return places;
  }

  @Override
  public List<Combination> combinations() {
    int[][] frameBits = flexible ? flexibleShares() : fixedShares();
    int[][][][] ofFormat = new int[formatSets.size()][][][];
    for (int i = 0; i < ofFormat.length; i++) {
      ofFormat[i] = new int[frameBits[i].length][][];
      for (int l = 0; l < frameBits[i].length; l++) {
        ofFormat[i][l] = match(formatSets.get(i), l, frameBits[i][l]);
      }
    }
    List<Combination> combinations = new ArrayList<>();
    for (int tfci = 0; tfci < set.size(); tfci++) {
      List<Share> shares = new ArrayList<>();
      int firstBit = 0;
      for (int i = 0; i < formatSets.size(); i++) {
        int[][] tables = ofFormat[i][set.tfi(tfci, i)];
        shares.add(new Share(firstBit, tables));
        firstBit += tables[0].length;
      }
      combinations.add(new Combination(0, dataBits, shares));
    }
    return combinations;
  }

  /** 4.2.7.2.1. By channel and format, its bits in a frame: always those of its largest format. */
  private int[][] fixedShares() {
    int[] bounds = multiplexing(i -> formatSets.get(i).largest()).bounds(dataBits);
    int[][] shares = new int[formatSets.size()][];
    for (int i = 0; i < shares.length; i++) {
      shares[i] = new int[formatSets.get(i).size()];
      Arrays.fill(shares[i], bounds[i + 1] - bounds[i]);
    }
    return shares;
  }

  /** 4.2.7.2.2: each format scales by RF, and is trimmed where rounding overfills a frame. */
  private int[][] flexibleShares() {
    List<Multiplexing> each =
        IntStream.range(0, set.size())
            .mapToObj(tfci -> multiplexing(i -> set.tfi(tfci, i)))
            .toList();
    long most = Math.max(1, each.stream().mapToLong(Multiplexing::weight).max().orElseThrow());
    int[][] shares = new int[formatSets.size()][];
    for (int i = 0; i < shares.length; i++) {
      shares[i] = new int[formatSets.get(i).size()];
      for (int l = 0; l < shares[i].length; l++) {
        long scaled = (long) dataBits * set.channels().get(i).rateMatching() * eighthsAFrame(i, l);
        shares[i][l] = (int) ((scaled + most - 1) / most);
      }
    }
    for (int tfci = 0; tfci < set.size(); tfci++) {
      trim(shares, tfci, each.get(tfci).bounds(dataBits));
    }
    return shares;
  }

  private void trim(int[][] shares, int tfci, int[] bounds) {
    int total = IntStream.range(0, shares.length).map(i -> shares[i][set.tfi(tfci, i)]).sum();
    for (int i = 0; total > dataBits && i < shares.length; i++) {
      int l = set.tfi(tfci, i);
      shares[i][l] = Math.min(shares[i][l], bounds[i + 1] - bounds[i]);
    }
  }

  private Multiplexing multiplexing(IntUnaryOperator formatOfChannel) {
    return new Multiplexing(
        set.channels(),
        IntStream.range(0, formatSets.size())
            .map(i -> eighthsAFrame(i, formatOfChannel.applyAsInt(i)))
            .toArray());
  }

  private int eighthsAFrame(int channel, int format) {
    return formatSets.get(channel).sizes(format).codedBits()
        * (EIGHTHS / set.channels().get(channel).ttiFrames());
  }

  /** Rate matching, the first insertion of DTX, the first interleaver and frame segmentation. */
  private int[][] match(FormatSet formats, int tfi, int frameBits) {
    TransportChannel channel = formats.channel();
    int bits = formats.sizes(tfi).codedBits();
    int frames = channel.ttiFrames();
    int room = frames * frameBits;
    int mostBits = flexible ? bits : formats.sizes(formats.largest()).codedBits();
    FrameTables.requireEnough(channel, mostBits, room, "TTI");
    budget.reserve(room);
    int[] matched = RateMatching.downlinkSources(channel.coding(), bits, mostBits, room - mostBits);
    int[] padded = Arrays.copyOf(matched, room);
    Arrays.fill(padded, matched.length, room, formats.dtxPlace());
    int[][] tables = new int[frames][];
    Arrays.setAll(
        tables, n -> IndexTables.chain(padded, FirstInterleaver.sources(frameBits, frames, n)));
    return tables;
  }
}
