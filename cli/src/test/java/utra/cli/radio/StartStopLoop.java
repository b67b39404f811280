package utra.cli.radio;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Structure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import utra.sdr.Radio;
import utra.sdr.RadioSettings;
import utra.sdr.RadioSink;
import utra.sdr.RadioSource;
import utra.sdr.radios.Radios;

/** Opens a radio, sends, receives and closes it many times, and prints what the process gained. */
public final class StartStopLoop {
  static final int WARM_UP_CYCLES = 10;
  static final int CYCLES = 100;

  private static final RadioSettings SETTINGS = RadioSettings.builder().build(1907.4e6, 2e6);
  private static final byte[] SAMPLES = new byte[65_536];

  /** glibc. */
  public interface Allocator extends Library {
    Figures mallinfo2();
  }

  /** {@code struct mallinfo2}. */
  @Structure.FieldOrder("values")
  public static final class Figures extends Structure implements Structure.ByValue {
    private static final int MAPPED_BYTES = 4;
    private static final int HEAP_BYTES_IN_USE = 7;

    public long[] values = new long[10];

    public Figures() {}
  }

  private record Holdings(long threads, long files, long nativeBytes) {}

  private StartStopLoop() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Allocator allocator = Native.load("c", Allocator.class);
    measure(allocator);
    cycle(args[0], WARM_UP_CYCLES);
    Holdings before = measure(allocator);
    cycle(args[0], CYCLES);
    Holdings after = measure(allocator);
    System.out.printf(
        "{\"threads\":%s,\"files\":%s,\"native_bytes\":%s}%n",
        after.threads - before.threads,
        after.files - before.files,
        after.nativeBytes - before.nativeBytes);
  }

  private static void cycle(String device, int times) {
    for (int i = 0; i < times; i++) {
      try (Radio radio = Radios.open(device)) {
        try (RadioSink sink = radio.transmit(SETTINGS)) {
          while (!sink.status().running()) {
            sink.write(SAMPLES, SAMPLES.length / sink.format().bytesPerSample());
          }
        }
        try (RadioSource source = radio.receive(SETTINGS)) {
          source.read(SAMPLES, 1);
        }
      }
    }
  }

  /** Direct buffers are freed by another thread, some time after a collection. */
  private static Holdings measure(Allocator allocator) throws IOException, InterruptedException {
    long leastBytes = Long.MAX_VALUE;
    for (int i = 0; i < 5; i++) {
      System.gc();
      Thread.sleep(50);
      long[] values = allocator.mallinfo2().values;
      leastBytes =
          Math.min(leastBytes, values[Figures.MAPPED_BYTES] + values[Figures.HEAP_BYTES_IN_USE]);
    }
    return new Holdings(count("/proc/self/task"), count("/proc/self/fd"), leastBytes);
  }

  private static long count(String folder) throws IOException {
    try (Stream<Path> entries = Files.list(Path.of(folder))) {
      return entries.count();
    }
  }
}
