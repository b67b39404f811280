package utra.lab.duplex;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import utra.core.Mode;
import utra.core.Scenario;
import utra.lab.air.AirRequest;
import utra.lab.air.LevelRequest;
import utra.lab.air.TransmitConfiguration;
import utra.lab.live.ReceiveRequest;
import utra.lab.radios.Devices;
import utra.sdr.Radio;
import utra.sdr.RadioSettings;
import utra.sdr.safety.Clearance;

/** Two simulated radios share no clock but the host's, and one needs none. */
class DuplexPaceTest {
  private static final String SPEC = "sim:ue=off";
  private static final double CARRIER_HZ = 2017.4e6;
  private static final double RATE_HZ = 2.56e6;

  private final List<String> paced = new ArrayList<>();

  @Test
  void twoRadiosAreBothHeldToTheirPace() {
    run(new DuplexRadios(watched("sender"), Optional.of(watched("listener"))));
    assertThat(paced).containsExactlyInAnyOrder("sender", "listener");
  }

  @Test
  void oneRadioRunsAsFastAsItCan() {
    run(new DuplexRadios(watched("both"), Optional.empty()));
    assertThat(paced).isEmpty();
  }

  private static void run(DuplexRadios radios) {
    Scenario cell = Scenario.builder().mode(Mode.TDD128).build();
    AirRequest send =
        new AirRequest(
            new TransmitConfiguration(
                cell, 0, OptionalLong.empty(), RATE_HZ, 12, OptionalDouble.empty()),
            RadioSettings.builder().build(CARRIER_HZ, RATE_HZ),
            new Clearance(false, false),
            new LevelRequest(OptionalDouble.of(-75), 0, Optional.empty()),
            false);
    ReceiveRequest receive =
        new ReceiveRequest(
            RadioSettings.builder(), OptionalDouble.of(RATE_HZ), OptionalDouble.empty());
    DuplexSession session = new DuplexSession(Devices.fit(SPEC, send), receive, CARRIER_HZ);

    assertThat(session.run(radios, warning -> {}, received -> {})).isPresent();
  }

  private Supplier<Radio> watched(String name) {
    Radio radio = Devices.open(SPEC);
    return () ->
        (Radio)
            Proxy.newProxyInstance(
                Radio.class.getClassLoader(),
                new Class<?>[] {Radio.class},
                (proxy, method, arguments) -> {
                  if (method.getName().equals("keepPace")) {
                    paced.add(name);
                  }
                  return method.invoke(radio, arguments);
                });
  }
}
