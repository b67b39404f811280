package utra.sdr.hackrf;

/**
 * Every vendor request that the driver can send. The transport takes nothing else, so there is no
 * way to erase or write the flash.
 *
 * <p>For the same settings the driver sends what {@code hackrf_transfer} does, in the same order,
 * and these extras:
 *
 * <ul>
 *   <li>mode off, first of all;
 *   <li>the identity reads 14, 15 and 44, after opening;
 *   <li>17 and 23 before every start, since an earlier program may have left either on;
 *   <li>42 before sending;
 *   <li>41 while a stream runs, and after its mode off;
 *   <li>41 and a second 16 after the mode request, on a Pro that would keep a stale tuning;
 *   <li>a second 7, as {@code -b} would send, where the tool's default filter cuts the carrier.
 * </ul>
 */
enum Request {
  MODE(1, false),
  SAMPLE_RATE(6, false),
  FILTER(7, false),
  BOARD_ID(14, true),
  FIRMWARE_NAME(15, true),
  TUNE(16, false),
  AMPLIFIER(17, false),
  LNA_GAIN(19, true),
  VGA_GAIN(20, true),
  TX_GAIN(21, true),
  ANTENNA_POWER(23, false),
  TRIGGER(29, false, 0x0102),
  COUNTERS(41, true, 0x0106),
  UNDERRUN_LIMIT(42, false, 0x0106),
  CLOCK_INPUT(44, true, 0x0106),
  BUFFER_SIZE(61, true, 0x0112);

  final int number;
  final boolean reads;

  /** The lowest USB API version that has it. */
  final int sinceApi;

  Request(int number, boolean reads) {
    this(number, reads, 0);
  }

  Request(int number, boolean reads, int sinceApi) {
    this.number = number;
    this.reads = reads;
    this.sinceApi = sinceApi;
  }
}
