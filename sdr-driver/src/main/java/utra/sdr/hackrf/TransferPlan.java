package utra.sdr.hackrf;

/** The size and the number of a stream's bulk transfers. */
record TransferPlan(int bytes, int count) {
  /** The firmware moves samples in blocks of this size. */
  static final int BLOCK_BYTES = 16_384;

  /** The queue at the highest rate. Linux allows all programs together 16 MiB. */
  static final int MOST_BYTES = 9_400_000;

  /** The makers' 256 KiB at 15.36 MS/s, and no longer in time at any other rate. */
  private static final double SAMPLE_RATE_PER_BLOCK_HZ = 960_000;

  /** Rides out a pause of 200 ms, and lets a change reach the air within 300 ms. */
  private static final double SEND_SECONDS = 0.235;

  private static final double RECEIVE_SECONDS = 0.215;

  static TransferPlan of(Direction direction, double sampleRateHz) {
    int bytes = BLOCK_BYTES * (int) (sampleRateHz / SAMPLE_RATE_PER_BLOCK_HZ);
    double bytesPerSecond = 2 * sampleRateHz;
    // A sending radio always holds at least one block itself.
    double count =
        direction == Direction.SEND
            ? Math.floor((SEND_SECONDS * bytesPerSecond - BLOCK_BYTES) / bytes)
            : Math.ceil(RECEIVE_SECONDS * bytesPerSecond / bytes);
    return new TransferPlan(bytes, (int) count);
  }
}
