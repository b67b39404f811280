package utra.sdr.hackrf;

/** Which way the samples go. */
enum Direction {
  RECEIVE(1, 0x81),
  SEND(2, 0x02);

  /** The value of {@link Request#MODE} that starts it. */
  final int mode;

  final int endpoint;

  Direction(int mode, int endpoint) {
    this.mode = mode;
    this.endpoint = endpoint;
  }
}
