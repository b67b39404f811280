package utra.rx.uplink.tdd;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.tdd.CellParameter;
import utra.core.tdd.ComplexCode;
import utra.core.tdd.ScramblingCodes;
import utra.core.tdd128.BasicMidambles;
import utra.core.tdd128.SyncUl;
import utra.core.tdd384.LongMidambles;
import utra.core.tdd384.ShortMidambles;
import utra.dsp.kernel.IqBuffer;

/**
 * A UE's burst, spread as TS 25.221 and TS 25.223 say, with none of the transmitter's code but its
 * tables. It comes in every frame.
 */
final class ModelBurst {
  private final Scenario cell;
  private final int startChip;
  private final List<Code> codes = new ArrayList<>();
  private int type = 1;
  private int points = 4;
  private double dataRadians;
  private double gainDb;
  private double stepDb;
  private double radians;
  private double evm;
  private double leakage;
  private double echoGain;
  private int echoChips;
  private boolean constantData;
  private boolean inverted;
  private int controlSymbols;
  private int syncUl = -1;

  /** The midamble starts {@code offsetChips} into the basic code. Below 0 it has none. */
  private record Code(int sf, int k, int offsetChips, double share) {}

  ModelBurst(Scenario cell, int slot) {
    this.cell = cell;
    startChip = cell.mode() == Mode.TDD384 ? 2560 * slot : slot == 0 ? 0 : 352 + 864 * slot;
  }

  ModelBurst code(int sf, int k, int offsetChips, double share) {
    codes.add(new Code(sf, k, offsetChips, share));
    return this;
  }

  ModelBurst type(int burstType) {
    type = burstType;
    return this;
  }

  ModelBurst psk(int count, double firstDegrees) {
    points = count;
    dataRadians = Math.toRadians(firstDegrees);
    return this;
  }

  ModelBurst level(double db, double dbAFrame) {
    gainDb = db;
    stepDb = dbAFrame;
    return this;
  }

  ModelBurst phase(double degrees) {
    radians = Math.toRadians(degrees);
    return this;
  }

  ModelBurst evm(double share) {
    evm = share;
    return this;
  }

  ModelBurst leakage(double db) {
    leakage = Math.pow(10, db / 20);
    return this;
  }

  ModelBurst echo(double gain, int lateChips) {
    echoGain = gain;
    echoChips = lateChips;
    return this;
  }

  ModelBurst constantData() {
    constantData = true;
    return this;
  }

  ModelBurst inverted() {
    inverted = true;
    return this;
  }

  /** So many symbols on each side of the midamble have SF 16, as the final edition's TFCI. */
  ModelBurst control(int symbols) {
    controlSymbols = symbols;
    return this;
  }

  /** In the UpPTS, which is 1056 chips into the slot that must be TS0. */
  ModelBurst syncUl(int number) {
    syncUl = number;
    return this;
  }

  void addTo(long frameCount, IqBuffer frame) {
    Random random = new Random((frameCount * 100_003 + startChip) * 0x9E3779B97F4A7C15L);
    IqBuffer chips =
        syncUl < 0
            ? chips(frameCount, random)
            : SyncUl.code(cell.cell() / 4 * 8 + syncUl, cell.tables());
    double amplitude = Math.pow(10, (gainDb + stepDb * frameCount) / 20);
    for (int i = 0; i < chips.length(); i++) {
      double re = chips.re[i] + leakage + evm * random.nextGaussian() / Math.sqrt(2);
      double im = chips.im[i] + evm * random.nextGaussian() / Math.sqrt(2);
      int at = startChip + (syncUl < 0 ? 0 : 1056) + i;
      double size = amplitude * Math.hypot(re, im);
      add(frame, at, size, Math.atan2(im, re) + radians);
      add(frame, at + echoChips, echoGain * size, Math.atan2(im, re) + radians);
    }
  }

  private IqBuffer chips(long frameCount, Random random) {
    boolean wide = cell.mode() == Mode.TDD384;
    CellParameter parameter = parameter(frameCount);
    int first = !wide ? 352 : type == 2 ? 1104 : 976;
    int midamble = !wide ? 144 : type == 2 ? 256 : 512;
    int second = type == 3 ? 880 : first;
    float[] scrambling = ComplexCode.binary(ScramblingCodes.of(parameter));
    IqBuffer chips = new IqBuffer(first + midamble + second);
    Map<Integer, Double> midamblePowers = new TreeMap<>();
    for (Code code : codes) {
      midamblePowers.merge(code.offsetChips, code.share, Double::sum);
      for (int p = 0; p < first + second; ) {
        boolean control = p >= first - 16 * controlSymbols && p < first + 16 * controlSymbols;
        int sf = control ? 16 : code.sf;
        double symbol =
            dataRadians + 2 * Math.PI * (constantData ? 0 : random.nextInt(points)) / points;
        for (int chip = 0; chip < sf; chip++, p++) {
          double sign = ovsf(sf, code.k * sf / code.sf, chip) * scrambling[p % 16];
          double turn = (p % 16 + 1) * Math.PI / 2;
          add(chips, p < first ? p : p + midamble, sign * Math.sqrt(code.share), symbol + turn);
        }
      }
    }
    midamblePowers.remove(-1);
    float[] basic = ComplexCode.binary(basicCode(parameter));
    midamblePowers.forEach(
        (offset, power) -> {
          for (int i = 0; i < midamble; i++) {
            int n = (i + offset) % basic.length;
            add(chips, first + i, element(basic, n) * Math.sqrt(power), (n + 1) * Math.PI / 2);
          }
        });
    return chips;
  }

  private CellParameter parameter(long frameCount) {
    boolean odd = (cell.mode() == Mode.TDD384 || cell.cycle()) && frameCount % 2 != 0;
    return new CellParameter(cell.cell() ^ (odd ? 1 : 0));
  }

  private float element(float[] basic, int n) {
    return basic[inverted ? basic.length - 1 - n : n];
  }

  private IqBuffer basicCode(CellParameter parameter) {
    if (cell.mode() == Mode.TDD128) {
      return BasicMidambles.basicCode(parameter);
    }
    return type == 2
        ? ShortMidambles.basicCode(parameter, cell.tables())
        : LongMidambles.basicCode(parameter);
  }

  private static int ovsf(int sf, int k, int chip) {
    if (sf == 1) {
      return 1;
    }
    int parent = ovsf(sf / 2, (k + 1) / 2, chip % (sf / 2));
    return k % 2 == 0 && chip >= sf / 2 ? -parent : parent;
  }

  private static void add(IqBuffer chips, int at, double amplitude, double angle) {
    chips.re[at] += (float) (amplitude * Math.cos(angle));
    chips.im[at] += (float) (amplitude * Math.sin(angle));
  }
}
