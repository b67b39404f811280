package utra.sdr.hackrf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import utra.core.UtraException;
import utra.sdr.Radio;
import utra.sdr.RadioInfo;
import utra.sdr.RadioSettings;
import utra.sdr.radios.Radios;

class FindingTest {
  private final FakeHackRf first = new FakeHackRf();
  private final FakeHackRf second = new FakeHackRf();
  private final FakeBus both = new FakeBus(first, second);

  FindingTest() {
    second.serial = "00b2";
  }

  private void assertFails(FakeBus bus, String suffix, String... words) {
    assertThatExceptionOfType(UtraException.class)
        .isThrownBy(() -> bus.open(suffix))
        .withMessageContainingAll(words)
        .matches(e -> e.kind() == UtraException.Kind.STREAM_FAILED);
    assertThat(bus.closed).isTrue();
    assertThat(first.openLinks + second.openLinks).isZero();
  }

  @Test
  void theEndOfASerialPicksOneRadioAndLeavesTheOtherAlone() {
    try (Radio radio = both.open("B2")) {
      assertThat(radio.info().spec()).isEqualTo("hackrf:00b2");
      assertThat(radio.info().details()).containsEntry("clock input", "present");
    }
    assertThat(first.requests).isEmpty();
    assertThat(second.requests).first().isEqualTo("1 0000 0000");
  }

  @Test
  void absentAmbiguousAndUnknownAreToldApart() {
    assertFails(new FakeBus(), "", "no HackRF was found");
    assertFails(both, "", "2 HackRFs", "hackrf:00a1", "hackrf:00b2");
    assertFails(both, "c3", "ends in c3", "hackrf:00a1");
  }

  @Test
  void aForbiddenRadioMayBeTheOneMeant() {
    first.forbidden = true;
    assertFails(new FakeBus(first), "", "no permission", "53-utra-hackrf.rules");
    assertFails(both, "a1", "no permission");
    both.open("b2").close();
  }

  @Test
  void busyAndBootLoaderHaveTheirOwnCures() {
    first.busy = true;
    assertFails(new FakeBus(first), "", "busy", "close that program");
    second.vendor = 0x1fc9;
    second.product = 0x000c;
    assertFails(new FakeBus(second), "", "DFU", "RESET");
  }

  @Test
  void aFullSpeedRadioCanBeSwitchedOffButCannotStream() {
    first.highSpeed = false;
    try (Radio radio = first.openRadio()) {
      assertThatExceptionOfType(UtraException.class)
          .isThrownBy(() -> radio.receive(RadioSettings.builder().build(2e9, 8e6)))
          .withMessageContaining("full speed");
    }
  }

  @Test
  void listingChangesNothingAndAsksNothingOfABusyRadio() {
    second.busy = true;
    FakeHackRf third = new FakeHackRf();
    third.forbidden = true;
    List<String> problems = new ArrayList<>();

    List<RadioInfo> radios = HackRfRadios.list(new FakeBus(first, second, third), problems::add);

    assertThat(radios).extracting(RadioInfo::spec).containsExactly("hackrf:00a1", "hackrf:00b2");
    assertThat(first.requests).containsExactly("14 0000 0000", "15 0000 0000", "44 0000 0000");
    assertThat(second.requests).isEmpty();
    assertThat(problems).singleElement().asString().contains("no permission");
  }

  @Test
  void aMalformedNameIsBadInput() {
    for (String spec : List.of("", "hackrf2", "hackrf:xyz")) {
      assertThatExceptionOfType(UtraException.class)
          .isThrownBy(() -> Radios.open(spec))
          .matches(e -> e.kind() == UtraException.Kind.BAD_INPUT);
    }
  }

  @Test
  void noRequestErasesOrWritesTheFlash() {
    assertThat(Request.values()).extracting(request -> request.number).doesNotContain(10, 11);
  }
}
