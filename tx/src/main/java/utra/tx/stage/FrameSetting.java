package utra.tx.stage;

import utra.core.air.ChipSource;

/** What the next frame is made of, and how loud. It belongs to the ring's first stage. */
final class FrameSetting {
  ChipSource chips;
  double backoffDb;

  FrameSetting(ChipSource chips, double backoffDb) {
    this.chips = chips;
    this.backoffDb = backoffDb;
  }
}
