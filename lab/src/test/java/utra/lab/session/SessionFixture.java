package utra.lab.session;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import utra.lab.air.ControlLines;
import utra.lab.duplex.DuplexRadios;
import utra.lab.instrument.GeneratorCommand;
import utra.lab.uetest.UplinkRequest;
import utra.sdr.safety.Clearance;

/** Opens sessions that measure only on request, and closes them after each test. */
@Timeout(120)
abstract class SessionFixture {
  static final Clearance SHIELDED = new Clearance(true, false);

  private final List<Instrument> opened = new ArrayList<>();

  Instrument open(InstrumentSetup.Builder setup) {
    Instrument instrument = Instrument.open(setup.build());
    opened.add(instrument);
    instrument.setWatched(false);
    return instrument;
  }

  /** With the user's word that it is shielded. */
  Instrument open(SpiedRadio radio) {
    return open(on(radio).clearance(SHIELDED));
  }

  static InstrumentSetup.Builder on(SpiedRadio radio) {
    return InstrumentSetup.builder()
        .radios(new DuplexRadios(radio::opened, Optional.empty()))
        .uplink(UplinkRequest.plain(UplinkRequest.Clocks.COMMON));
  }

  @AfterEach
  void closeAll() {
    opened.forEach(Instrument::close);
  }

  /** What {@link LineControl} makes of a control line. */
  static GeneratorCommand line(String line) {
    return new GeneratorCommand.Adjust(ControlLines.parse(line));
  }
}
