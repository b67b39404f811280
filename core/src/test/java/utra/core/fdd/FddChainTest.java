package utra.core.fdd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import utra.core.coding.CctrchEncoder;
import utra.core.coding.CodingChain;
import utra.core.coding.CombinationSet;
import utra.core.fdd.FddChannel.Basics;
import utra.core.fdd.FddUplinkDpch.Dpdchs;
import utra.core.fdd.PayloadChannel.Slots;
import utra.core.plan.DataSource;
import utra.core.plan.Origin;
import utra.core.plan.TransportChannel;
import utra.core.plan.TransportChannel.Coding;
import utra.core.plan.TransportFormat;

/** Drawn CCTrCHs give the bits that {@link PlainChain} makes from the text of TS 25.212. */
class FddChainTest {
  private static final int FRAMES = 8;
  private static final Basics BASICS = Basics.of("a", -10);

  /** SET0 of 4.2.7.1.1, as the number of DPDCHs and the bits of each. */
  private static final int[][] SET0 = {
    {1, 150}, {1, 300}, {1, 600}, {1, 1200}, {1, 2400}, {1, 4800}, {1, 9600}, {2, 9600}, {3, 9600},
    {4, 9600}, {5, 9600}, {6, 9600}
  };

  @Property(seed = "1", tries = 120, shrinking = ShrinkingMode.OFF)
  void theDownlink(@ForAll long seed, @ForAll boolean flexible) {
    Random random = new Random(seed);
    Drawn drawn = new Drawn(random, 1 + random.nextInt(random.nextInt(8) == 0 ? 3000 : 200));
    // The fewest bits that leave every channel 0.45 of its own, and up to three times as many.
    double least = 0.45 * drawn.needed(drawn.most()) * (1 + 2 * random.nextDouble());
    int format = random.nextBoolean() ? 9 : least > 2000 ? 14 : 3;
    int codeBits = 15 * FddSlotFormat.dpch(format).bits(FddSlotFormat.Use.DATA);
    int codes = PlainChain.ceil((least + 20) / codeBits);
    CodingChain chain =
        new FddDownlinkDpch(
                BASICS,
                Slots.of(format),
                IntStream.range(0, codes).boxed().toList(),
                DownlinkChannel.Beam.CELL_WIDE,
                FddChannel.DOWN_AND_UP,
                new FddPayload.Coded(drawn.channels, flexible))
            .coding()
            .orElseThrow()
            .chain();
    CombinationSet set = chain.set();
    int dataBits = codes * codeBits;
    int[] fixed = PlainChain.shares(drawn.channels, drawn.most(), dataBits);
    List<Map<TransportFormat, Integer>> flexibleBits = drawn.flexibleBits(set, dataBits);
    for (int tfci = 0; tfci < set.size(); tfci++) {
      List<String> ttis = new ArrayList<>();
      for (int i = 0; i < fixed.length; i++) {
        String coded = drawn.coded(i, set.format(tfci, i));
        int most = flexible ? coded.length() : (int) (drawn.most()[i] * drawn.frames(i));
        int room =
            flexible ? flexibleBits.get(i).get(set.format(tfci, i)) : fixed[i] * drawn.frames(i);
        ttis.add(
            withDtx(PlainChain.downlinkMatched(coded, drawn.isTurbo(i), most, room - most), room));
        Statistics.collect(flexible, drawn.isTurbo(i), room < most);
      }
      for (int n = 0; n < FRAMES; n++) {
        StringBuilder frame = new StringBuilder();
        for (int i = 0; i < ttis.size(); i++) {
          frame.append(PlainChain.frame(ttis.get(i), drawn.frames(i), n % drawn.frames(i)));
        }
        assertThat(drawn.sent(chain, n, tfci, codes, codeBits))
            .isEqualTo(PlainChain.physical(withDtx(frame.toString(), dataBits), codes));
      }
    }
    Statistics.coverage(
        coverage ->
            IntStream.range(0, 8)
                .forEach(
                    n ->
                        coverage
                            .check(n % 2 == 1, n / 2 % 2 == 1, n >= 4)
                            .count(count -> count > 5)));
  }

  @Property(seed = "2", tries = 120, shrinking = ShrinkingMode.OFF)
  void theUplink(@ForAll long seed) {
    Random random = new Random(seed);
    Drawn drawn = new Drawn(random, 1 + random.nextInt(random.nextInt(8) == 0 ? 3000 : 200));
    double limit = 0.4 + 0.04 * random.nextInt(random.nextBoolean() ? 16 : 4);
    double[] most = Arrays.stream(drawn.most()).map(Math::ceil).toArray();
    int first =
        IntStream.range(0, SET0.length)
            .filter(k -> bits(k) >= limit * drawn.needed(most))
            .findFirst()
            .orElse(-1);
    if (first < 0) {
      return;
    }
    int last = Math.min(SET0.length - 1, first + random.nextInt(5) / 3);
    Dpdchs dpdchs = new Dpdchs(SET0[last][0], 38_400 / SET0[last][1], true, limit);
    FddChannel channel = uplink(dpdchs, drawn);
    CodingChain chain = channel.coding().orElseThrow().chain();
    for (int tfci = 0; tfci < chain.set().size(); tfci++) {
      double[] n = Arrays.stream(drawn.frameBits(chain.set(), tfci)).map(Math::ceil).toArray();
      if (drawn.needed(n) == 0) {
        assertThat(chain.option(tfci)).isNegative();
        continue;
      }
      int[] codes = SET0[choice(drawn.needed(n), limit, last)];
      assertThat(channel.options().get(chain.option(tfci)))
          .hasSize(codes[0])
          .allMatch(code -> code.dataBits() == codes[1]);
      int[] shares = PlainChain.shares(drawn.channels, n, codes[0] * codes[1]);
      for (int frame = 0; frame < FRAMES; frame++) {
        StringBuilder bits = new StringBuilder();
        for (int i = 0; i < n.length; i++) {
          int f = drawn.frames(i);
          String coded = drawn.coded(i, chain.set().format(tfci, i));
          String own =
              PlainChain.frame(coded + "0".repeat((int) n[i] * f - coded.length()), f, frame % f);
          bits.append(
              PlainChain.uplinkMatched(
                  own, drawn.isTurbo(i), shares[i] - own.length(), f, frame % f));
          Statistics.label("matching").collect(drawn.isTurbo(i), shares[i] < own.length(), f);
        }
        assertThat(drawn.sent(chain, frame, tfci, codes[0], codes[1]))
            .isEqualTo(PlainChain.physical(bits.toString(), codes[0]));
      }
    }
    Statistics.label("matching")
        .coverage(
            coverage ->
                IntStream.range(0, 16)
                    .forEach(
                        n ->
                            coverage
                                .check(n % 2 == 1, n / 2 % 2 == 1, 1 << (n / 4))
                                .count(count -> count > 0)));
  }

  private static FddChannel uplink(Dpdchs dpdchs, Drawn drawn) {
    FddPayload payload = new FddPayload.Coded(drawn.channels, false);
    return new FddUplinkDpch(BASICS, Slots.of(0), dpdchs, false, FddChannel.DOWN_AND_UP, payload);
  }

  /** 4.2.7.1.1, with SET0 cut after {@code last}. */
  private static int choice(double needed, double limit, int last) {
    int set1 = IntStream.rangeClosed(0, last).filter(k -> bits(k) >= needed).findFirst().orElse(-1);
    if (set1 >= 0 && SET0[set1][0] == 1) {
      return set1;
    }
    int k =
        IntStream.rangeClosed(0, last).filter(n -> bits(n) >= limit * needed).min().orElseThrow();
    while (k < last && SET0[k + 1][0] == SET0[k][0]) {
      k++;
    }
    return k;
  }

  private static int bits(int element) {
    return SET0[element][0] * SET0[element][1];
  }

  private static String withDtx(String bits, int length) {
    return bits + "x".repeat(length - bits.length());
  }

  /** One to three transport channels, with one or two formats each, and their blocks. */
  private static final class Drawn {
    final List<TransportChannel> channels = new ArrayList<>();
    private final Map<List<Object>, String> coded = new HashMap<>();
    private final String data;

    Drawn(Random random, int mostBlockBits) {
      for (int i = random.nextInt(3); i >= 0; i--) {
        List<TransportFormat> schedule = new ArrayList<>();
        schedule.add(new TransportFormat(1 + random.nextInt(3), 1 + random.nextInt(mostBlockBits)));
        schedule.add(new TransportFormat(random.nextInt(3), 1 + random.nextInt(mostBlockBits)));
        channels.add(
            new TransportChannel(
                "t" + i,
                TransportChannel.Kind.DCH,
                10 << random.nextInt(4),
                schedule,
                List.of(0, 8, 12, 16, 24).get(random.nextInt(5)),
                List.of(
                        Coding.CONVOLUTIONAL_HALF,
                        Coding.CONVOLUTIONAL_THIRD,
                        Coding.TURBO,
                        Coding.TURBO)
                    .get(random.nextInt(4)),
                random.nextInt(180, 257),
                new DataSource.Pn9(),
                TransportChannel.Listed.NONE,
                Origin.BUILT_IN));
      }
      data =
          random
              .ints(mostBlockBits + 64, 0, 2)
              .mapToObj(Integer::toString)
              .collect(Collectors.joining());
    }

    int frames(int i) {
      return channels.get(i).ttiFrames();
    }

    boolean isTurbo(int i) {
      return channels.get(i).coding() == Coding.TURBO;
    }

    String coded(int i, TransportFormat format) {
      return coded.computeIfAbsent(
          List.of(i, format), key -> PlainChain.coded(channels.get(i), blocks(i, format)));
    }

    /** N of each channel's largest format. */
    double[] most() {
      return perFrame(
          i ->
              channels.get(i).formats().stream()
                  .mapToInt(format -> coded(i, format).length())
                  .max()
                  .orElseThrow());
    }

    double[] frameBits(CombinationSet set, int tfci) {
      return perFrame(i -> coded(i, set.format(tfci, i)).length());
    }

    /** The N_data at which no channel is punctured. */
    double needed(double[] n) {
      return PlainChain.weight(channels, n, n.length)
          / channels.stream().mapToInt(TransportChannel::rateMatching).min().orElseThrow();
    }

    /** 4.2.7.2.2.1: for each channel and format, a TTI's bits after rate matching. */
    List<Map<TransportFormat, Integer>> flexibleBits(CombinationSet set, int dataBits) {
      double most =
          IntStream.range(0, set.size())
              .mapToDouble(j -> PlainChain.weight(channels, frameBits(set, j), channels.size()))
              .max()
              .orElseThrow();
      List<Map<TransportFormat, Integer>> bits = new ArrayList<>();
      for (int i = 0; i < channels.size(); i++) {
        bits.add(new HashMap<>());
        for (TransportFormat format : channels.get(i).formats()) {
          double scaled =
              (double) dataBits * channels.get(i).rateMatching() * coded(i, format).length();
          bits.get(i).put(format, frames(i) * PlainChain.ceil(scaled / (frames(i) * most)));
        }
      }
      for (int j = 0; j < set.size(); j++) {
        List<TransportFormat> formats = set.formats(j);
        if (Arrays.stream(perFrame(i -> bits.get(i).get(formats.get(i)))).sum() > dataBits) {
          int[] shares = PlainChain.shares(channels, frameBits(set, j), dataBits);
          for (int i = 0; i < shares.length; i++) {
            bits.get(i).merge(formats.get(i), frames(i) * shares[i], Math::min);
          }
        }
      }
      return bits;
    }

    /** What the product makes of the same blocks. */
    List<String> sent(CodingChain chain, int frame, int tfci, int codes, int codeBits) {
      CctrchEncoder encoder =
          chain.encoder(
              (i, firstFrame, format, out) -> {
                String all = String.join("", blocks(i, format));
                IntStream.range(0, all.length())
                    .forEach(k -> out[k] = (byte) (all.charAt(k) - '0'));
              });
      byte[][] bits = new byte[codes][codeBits];
      encoder.encode(frame, tfci, bits);
      return Arrays.stream(bits).map(PlainChain::text).toList();
    }

    private List<String> blocks(int i, TransportFormat format) {
      return IntStream.range(16 * i, 16 * i + format.blocks())
          .mapToObj(from -> data.substring(from, from + format.blockBits()))
          .toList();
    }

    private double[] perFrame(IntUnaryOperator ttiBits) {
      return IntStream.range(0, channels.size())
          .mapToDouble(i -> (double) ttiBits.applyAsInt(i) / frames(i))
          .toArray();
    }
  }
}
