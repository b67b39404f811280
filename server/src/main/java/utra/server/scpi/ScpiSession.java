package utra.server.scpi;

import java.util.Optional;
import utra.lab.instrument.GeneratorState;
import utra.lab.instrument.Problem;
import utra.lab.session.Instrument;
import utra.server.scpi.socket.ScpiClient;

/** What belongs to one connection. Its thread alone uses it. */
final class ScpiSession {
  private final Instrument instrument;
  private final GeneratorState defaults;
  private final StatusRegisters status = new StatusRegisters();
  private final PendingOperations operations;
  private final ScpiAcquisition acquisition;
  private ScpiPreferences preferences = new ScpiPreferences();
  private Optional<Problem> knownFailure = Optional.empty();

  ScpiSession(Instrument instrument, GeneratorState defaults, ScpiClient client) {
    this.instrument = instrument;
    this.defaults = defaults;
    operations = new PendingOperations(status, client);
    acquisition = new ScpiAcquisition(instrument, operations);
  }

  Instrument instrument() {
    return instrument;
  }

  GeneratorState defaults() {
    return defaults;
  }

  StatusRegisters status() {
    return status;
  }

  PendingOperations operations() {
    return operations;
  }

  ScpiAcquisition acquisition() {
    return acquisition;
  }

  ScpiPreferences preferences() {
    return preferences;
  }

  /** Only a command can see the registers, so each starts with this. */
  void updateStatus() {
    // Before and after, so that what began and ended since the last command makes both transitions.
    StatusScpi.setConditions(status, instrument.state().generator(), operations);
    operations.collectEnded();
    GeneratorState generator = instrument.state().generator();
    StatusScpi.setConditions(status, generator, operations);
    if (operations.hasChanges()) {
      return; // The state shows a failure before the change that met it has ended and told of it.
    }
    Optional<Problem> failure = generator.failure();
    if (failure.isPresent() && !failure.equals(knownFailure)) {
      // A change of this connection may have failed of it already.
      status.reportUnlessQueued(
          ScpiError.HARDWARE.because(failure.get().problem(), failure.get().cure()));
    }
    knownFailure = failure;
  }

  /** As IEEE 488.2 10.32 asks, the status registers and the error queue stay. */
  void reset() {
    operations.cancelSignal();
    acquisition.abort();
    preferences = new ScpiPreferences();
  }
}
