package utra.core.modes;

import java.lang.ref.SoftReference;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.air.AirInterface;
import utra.core.air.SignalPlan;
import utra.core.fdd.air.FddAirInterface;
import utra.core.tdd128.Tdd128;
import utra.core.tdd384.Tdd384;

/** Finds the plug-in of a mode, and the plan of a scenario. */
public final class AirInterfaces {
  /** The mode of a scenario, a cell file or a command that names none. */
  public static final Mode DEFAULT_MODE = Scenario.builder().build().mode();

  /**
   * A scenario is of the API, which names no internal type, and so cannot hold its own plan. The
   * map lets go of a dead scenario's entry only when it is next used, and a plan may hold large
   * data files, so one that nobody uses yields when memory is short.
   */
  private static final Map<Scenario, SoftReference<SignalPlan>> PLANS =
      Collections.synchronizedMap(new WeakHashMap<>());

  private AirInterfaces() {}

  public static AirInterface of(Mode mode) {
    return switch (mode) {
      case TDD384 -> new Tdd384();
      case TDD128 -> new Tdd128();
      case FDD -> new FddAirInterface();
    };
  }

  public static List<AirInterface> all() {
    return Stream.of(Mode.values()).map(AirInterfaces::of).toList();
  }

  /**
   * Compiles a scenario when it is first asked for, and gives that plan again for as long as anyone
   * holds it, or memory allows.
   *
   * @throws utra.core.UtraException if its mode cannot send it
   */
  public static SignalPlan plan(Scenario scenario) {
    SoftReference<SignalPlan> held = PLANS.get(scenario);
    SignalPlan plan = held == null ? null : held.get();
    if (plan == null) {
      // Outside the lock, since a sweep compiles on every core.
      plan = of(scenario.mode()).compile(scenario);
      PLANS.put(scenario, new SoftReference<>(plan));
    }
    return plan;
  }
}
