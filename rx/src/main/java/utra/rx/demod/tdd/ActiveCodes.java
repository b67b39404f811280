package utra.rx.demod.tdd;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import utra.core.tdd.BurstGeometry;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.FalseAlarm;
import utra.rx.demod.tdd.JointDetector.Detection;
import utra.rx.demod.tdd.JointDetector.User;

/**
 * Finds which SF 16 codes a slot holds, and how strong they are, when nothing describes it (TS
 * 25.221 5.6). Each method takes a slot whose midambles are cancelled, and gives users for {@link
 * JointDetector} by rising code. It is for one thread, and is quickest on one time slot.
 */
public final class ActiveCodes {
  private static final int CODES = 16;

  /** The chance that an empty code counts as active. */
  private static final double FALSE_CODE = 1e-4;

  /** At most. The first round finds the powers, and the others the interference that is left. */
  private static final int ROUNDS = 3;

  /** Of amplitudes: 1 dB. A detector that is told levels this near the truth loses nothing. */
  private static final double SETTLED_RATIO = 1.12;

  /** No code is assumed weaker than this against its noise, or its gain would be all rounding. */
  private static final double LEAST_SNR = 0.25;

  private final BurstGeometry geometry;
  private final IqBuffer scramblingCode;
  private final JointDetector detector;
  private final double threshold;

  /** The latest round, if its levels came out as they were assumed. */
  private @Nullable Detected settled;

  /** Symbols, and the users that they were detected as. They hold until the next detection. */
  public record Detected(List<User> users, Detection detection) {}

  /** A code with its measured amplitude, and its energy as a multiple of an empty code's. */
  private record Measured(User user, double energy) {}

  public ActiveCodes(BurstGeometry geometry, IqBuffer scramblingCode, JointDetector detector) {
    this.geometry = geometry;
    this.scramblingCode = scramblingCode;
    this.detector = detector;
    // The noise is an estimate too, and as good as a plain mean of about a quarter of the taps.
    double variance = 1.0 / geometry.symbols(CODES) + 4.0 / geometry.basicMidambleChips();
    threshold = FalseAlarm.threshold((int) (1 / variance), FALSE_CODE);
  }

  /**
   * Those candidates that hold more than noise. Their amplitudes are a first estimate, above zero.
   */
  public List<User> byEnergy(IqBuffer slot, int at, List<User> candidates, double noisePower) {
    return users(measure(slot, at, candidates, noisePower).stream().filter(this::passes).toList());
  }

  /**
   * Under default allocation an active midamble proves its primary code, the lowest. Its secondary
   * codes are judged by their energy.
   *
   * @param midambleOfCode the default midamble of each SF 16 code, where one is known
   */
  public List<User> byDefaultMidambles(
      IqBuffer slot, int at, SlotChannels channels, IntFunction<OptionalInt> midambleOfCode) {
    List<User> candidates = new ArrayList<>();
    for (int code = 1; code <= CODES; code++) {
      int midamble = midambleOfCode.apply(code).orElse(0);
      if (channels.isActive(midamble)) {
        candidates.add(new User(code, channels.response(midamble), 1));
      }
    }
    List<Measured> found = new ArrayList<>();
    List<Response> seen = new ArrayList<>();
    for (Measured code : measure(slot, at, candidates, channels.noisePower())) {
      if (!seen.contains(code.user().response()) || passes(code)) {
        found.add(code);
      }
      seen.add(code.user().response());
    }
    return users(found);
  }

  /**
   * The common midamble's shift tells the number of codes, but for a multiple of the shifts in use
   * (Annex B). Their energy settles that, and which they are. With no such midamble active, it
   * finds only the beacon.
   *
   * @param midambleOfCount the shift that signals each number of codes, from 1 to 16
   * @param beacon whether code 1 is a beacon, which has m(1) and is counted
   */
  public List<User> byCommonMidamble(
      IqBuffer slot,
      int at,
      SlotChannels channels,
      IntUnaryOperator midambleOfCount,
      boolean beacon) {
    int common =
        counts()
            .map(midambleOfCount::applyAsInt)
            .max(Comparator.comparingDouble(channels::power))
            .orElseThrow();
    List<User> candidates = new ArrayList<>();
    if (beacon) {
      candidates.add(new User(1, channels.response(1), 1));
    }
    if (!channels.isActive(common)) {
      return byEnergy(slot, at, candidates, channels.noisePower());
    }
    for (int code = candidates.size() + 1; code <= CODES; code++) {
      candidates.add(new User(code, channels.response(common), 1));
    }
    List<Measured> codes = measure(slot, at, candidates, channels.noisePower());
    long passing = codes.stream().filter(this::passes).count();
    // A weak code is missed far more often than noise is taken for one.
    int count =
        counts()
            .filter(n -> midambleOfCount.applyAsInt(n) == common)
            .min(Comparator.comparingLong(n -> n < passing ? 3 * (passing - n) : n - passing))
            .orElseThrow();
    Comparator<Measured> strongestFirst = Comparator.comparingDouble(code -> -code.energy());
    return users(codes.stream().sorted(strongestFirst).limit(count).toList());
  }

  /**
   * Detects the users that were just found in this slot. If they are all the candidates, and their
   * levels settled, that detection is at hand. So the detector must have done nothing since.
   */
  public Detected detect(IqBuffer slot, int at, List<User> found, double noisePower) {
    return settled != null && settled.users().size() == found.size()
        ? settled
        : new Detected(
            found, detector.detect(slot, at, geometry, scramblingCode, found, noisePower));
  }

  private static Stream<Integer> counts() {
    return IntStream.rangeClosed(1, CODES).boxed();
  }

  private boolean passes(Measured code) {
    return code.energy() > threshold;
  }

  private static List<User> users(List<Measured> codes) {
    return codes.stream()
        .map(Measured::user)
        .sorted(Comparator.comparingInt(User::sf16Code))
        .toList();
  }

  /**
   * Detects with the powers assumed, and takes those that come out as the next assumption. A slot
   * is mostly as it was in the frame before, and then one round is enough.
   */
  private List<Measured> measure(IqBuffer slot, int at, List<User> candidates, double noisePower) {
    if (settled != null && codesOf(settled.users()).equals(codesOf(candidates))) {
      List<Measured> codes = round(slot, at, atLevels(candidates, settled.users()), noisePower);
      if (settled != null) {
        return codes;
      }
    }
    List<Measured> codes = round(slot, at, candidates, noisePower);
    for (int round = 1; round < ROUNDS && settled == null; round++) {
      codes = round(slot, at, codes.stream().map(Measured::user).toList(), noisePower);
    }
    return codes;
  }

  private List<Measured> round(IqBuffer slot, int at, List<User> assumed, double noisePower) {
    Detection found = detector.detect(slot, at, geometry, scramblingCode, assumed, noisePower);
    List<Measured> codes = new ArrayList<>();
    boolean agree = true;
    for (int u = 0; u < assumed.size(); u++) {
      codes.add(measured(assumed.get(u), found.symbols(u), found.gain(u)));
      double ratio = codes.get(u).user().amplitude() / assumed.get(u).amplitude();
      agree &= Math.max(ratio, 1 / ratio) < SETTLED_RATIO;
    }
    settled = agree ? new Detected(assumed, found) : null;
    return codes;
  }

  private static List<Integer> codesOf(List<User> users) {
    return users.stream().map(User::sf16Code).toList();
  }

  private static List<User> atLevels(List<User> candidates, List<User> levels) {
    List<User> users = new ArrayList<>();
    for (User user : candidates) {
      users.add(new User(user.sf16Code(), user.response(), levels.get(users.size()).amplitude()));
    }
    return users;
  }

  private static Measured measured(User assumed, IqBuffer symbols, double gain) {
    double power = 0;
    for (int n = 0; n < symbols.length(); n++) {
      power += symbols.power(n);
    }
    double energy = power / symbols.length() / (gain * (1 - gain));
    double snr = Math.max(energy - 1, LEAST_SNR);
    double amplitude = assumed.amplitude() * Math.sqrt(snr * (1 - gain) / gain);
    return new Measured(new User(assumed.sf16Code(), assumed.response(), amplitude), energy);
  }
}
