package utra.tx.stage;

import utra.core.air.Powers;

/** How loud the next frame and its parts are. It belongs to the ring's first stage. */
final class FrameSetting {
  Powers powers = Powers.AS_PLANNED;

  double backoffDb;
  double iorIocDb;

  FrameSetting(double backoffDb, double iorIocDb) {
    this.iorIocDb = iorIocDb;

    this.backoffDb = backoffDb;
  }
}
