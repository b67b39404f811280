package utra.sdr.hackrf;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import utra.sdr.HostClock;
import utra.sdr.Radio;
import utra.sdr.hackrf.Usb.Fault;

/**
 * A radio with no buffer of its own, whose time moves only when its counters are read. So no test
 * depends on the speed of the machine. Each four bytes that it receives hold their own time.
 */
final class FakeHackRf implements Usb.Device, Usb.Link, Usb.Pipe {
  static final double RATE_HZ = 2e6;

  /** 16 ms. */
  static final int BYTES_PER_POLL = 64_000;

  private static final class Transfer {
    int slot;
    int length;
    int done;
  }

  /** Each as "number value index payload", in hexadecimal but for the number. */
  final List<String> requests = new CopyOnWriteArrayList<>();

  final ByteArrayOutputStream played = new ByteArrayOutputStream();

  /** Instead of the step of this number, so many bytes of time pass at once. */
  final Map<Integer, Integer> pauses = new HashMap<>();

  /** The radio's time is the host's too. A sleeper only lets the other threads run. */
  final HostClock clock =
      new HostClock() {
        @Override
        public long nanos() {
          return hostNanos.get();
        }

        @Override
        public void sleep(long nanos) {
          LockSupport.parkNanos(waits > 0 ? nanos : Math.min(nanos, 3_000_000));
          hostNanos.addAndGet(frozen || (mode == 1 && submittedBytes == 0) ? nanos : 0);
        }
      };

  private final AtomicLong hostNanos = new AtomicLong();

  /** The part of the host's pace at which the converter runs. */
  double pace = 1;

  /** It is unplugged in place of this step, once the host has heard of the one before. */
  int unplugStep = -1;

  /** It fills the transfers before this slot's, and is unplugged before that is submitted. */
  int unplugSlot = -1;

  int vendor = 0x1d50;
  int product = 0x6089;
  int api = 0x0106;
  int boardId = 2;
  String serial = "00a1";
  boolean highSpeed = true;
  boolean forbidden;
  boolean busy;
  volatile boolean frozen;
  volatile boolean throwsInEvents;
  volatile Fault requestFault;
  volatile int mode;
  volatile int polls;

  /** So many readings after a mode request still show an idle radio. */
  volatile int idleReadings;

  volatile int openLinks;
  volatile int openPipes;
  volatile long lostBytes;
  volatile long submittedBytes;
  volatile long completedBytes;

  private final Deque<Transfer> pending = new ArrayDeque<>();
  private final List<Runnable> unreported = new ArrayList<>();
  private final BlockingQueue<Runnable> events = new LinkedBlockingQueue<>();
  private ByteBuffer[] buffers;
  private Usb.Listener listener;
  private int converted;
  private int time;
  private int steps;
  private volatile int waits;
  private int shortfalls;
  private int shortfall;
  private int longest;
  private int longestBefore;

  Radio openRadio() {
    return new FakeBus(this).open("");
  }

  List<String> requestsButPolls() {
    return requests.stream().filter(request -> !request.startsWith("41 ")).toList();
  }

  synchronized void failTransfers(Fault fault) {
    report();
    while (!pending.isEmpty()) {
      Transfer transfer = pending.remove();
      events.add(() -> listener.ended(transfer.slot, 0, fault));
    }
  }

  @Override
  public Usb.Identity identity() {
    return new Usb.Identity(vendor, product, api, highSpeed, "port " + serial);
  }

  @Override
  public synchronized Usb.Link open() {
    if (forbidden) {
      throw new UsbFailure(Fault.FORBIDDEN, "fake");
    }
    openLinks++;
    return this;
  }

  @Override
  public String serial() {
    return serial;
  }

  @Override
  public boolean inUse() {
    return busy;
  }

  @Override
  public void claim() {
    if (busy) {
      throw new UsbFailure(Fault.BUSY, "fake");
    }
  }

  @Override
  public synchronized int control(Request request, int value, int index, byte[] data, int millis) {
    if (requestFault != null || api < request.sinceApi) {
      throw new UsbFailure(requestFault == null ? Fault.STALLED : requestFault, "fake");
    }
    String payload = request.reads ? "" : HexFormat.of().formatHex(data);
    requests.add("%d %04x %04x %s".formatted(request.number, value, index, payload).trim());
    ByteBuffer reply = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
    switch (request) {
      case MODE -> setMode(value);
      case BOARD_ID -> reply.put((byte) boardId);
      case FIRMWARE_NAME -> reply.put("fake".getBytes(StandardCharsets.US_ASCII));
      case LNA_GAIN, VGA_GAIN, TX_GAIN, CLOCK_INPUT -> reply.put((byte) 1);
      case BUFFER_SIZE -> reply.putInt(65_536);
      case COUNTERS -> poll(reply);
      default -> {}
    }
    return request.reads ? reply.position() : data.length;
  }

  private void setMode(int value) {
    mode = value;
    if (value != 0) {
      converted = 0;
      time = 0;
      shortfalls = 0;
      longest = 0;
    } else if (shortfall > 0) {
      shortfalls--;
      longest = longestBefore;
    }
    shortfall = 0;
  }

  private void poll(ByteBuffer reply) {
    if (mode != 0 && idleReadings > 0) {
      idleReadings--;
      reply.position(40);
      return;
    }
    boolean heard = events.isEmpty();
    report();
    if (steps == unplugStep) {
      requestFault = Fault.GONE;
      failTransfers(Fault.GONE);
      throw new UsbFailure(Fault.GONE, "fake");
    }
    if (mode != 0 && !frozen && heard && !awaitsHost()) {
      run(pauses.getOrDefault(steps++, BYTES_PER_POLL));
    }
    polls++;
    int workBytes = shortfall > 0 ? 0 : 1024;
    int usbBytes = converted + workBytes - (mode == 1 ? 32_768 : 0);
    reply.putInt(0).putInt(mode).putInt(converted).putInt(usbBytes);
    reply.putInt(shortfalls).putInt(longest).position(40);
  }

  /** Only a pause makes the queue run dry, and each begins with a full one. */
  private boolean awaitsHost() {
    if (pauses.containsKey(steps)) {
      return pending.size() < buffers.length;
    }
    if (pending.isEmpty()) {
      return shortfall == 0;
    }
    // The end of a stream looks like a slow writer, so patience has a limit.
    waits = pending.size() < 4 ? waits + 1 : 0;
    return waits > 0 && waits < 20;
  }

  /** A poll late, as after a real pause, when the host's clock warns the driver first. */
  private void report() {
    events.addAll(unreported);
    unreported.clear();
  }

  private void run(int bytes) {
    hostNanos.addAndGet(Math.round(bytes * 1e9 / (2 * RATE_HZ * pace)));
    for (int end = time + bytes; time < end; time += 4) {
      Transfer transfer = pending.peek();
      if (transfer == null) {
        fallShort();
        continue;
      }
      lostBytes += shortfall;
      shortfall = 0;
      ByteBuffer buffer = buffers[transfer.slot];
      if (mode == 1) {
        buffer.putInt(transfer.done, time);
      } else {
        played.write(buffer.array(), transfer.done, 4);
      }
      converted += 4;
      transfer.done += 4;
      if (transfer.done == transfer.length) {
        pending.remove();
        completedBytes += transfer.length;
        unreported.add(() -> listener.ended(transfer.slot, transfer.length, null));
      }
    }
  }

  private void fallShort() {
    if (shortfall == 0) {
      shortfalls++;
      longestBefore = longest;
    }
    shortfall += 4;
    longest = Math.max(longest, shortfall);
    played.writeBytes(new byte[4]);
  }

  @Override
  public synchronized Usb.Pipe pipe(Direction direction, TransferPlan plan, Usb.Listener heard) {
    listener = heard;
    buffers = new ByteBuffer[plan.count()];
    for (int slot = 0; slot < buffers.length; slot++) {
      buffers[slot] = ByteBuffer.allocate(plan.bytes());
    }
    openPipes++;
    return this;
  }

  @Override
  public synchronized ByteBuffer buffer(int slot) {
    return buffers[slot];
  }

  @Override
  public synchronized void submit(int slot, int bytes) {
    if (mode == 0 || bytes % 512 != 0) {
      throw new AssertionError("a transfer of " + bytes + " bytes in mode " + mode);
    }
    if (slot == unplugSlot) {
      run((int) submittedBytes);
      report();
      requestFault = Fault.GONE;
      throw new UsbFailure(Fault.GONE, "fake");
    }
    Transfer transfer = new Transfer();
    transfer.slot = slot;
    transfer.length = bytes;
    pending.add(transfer);
    submittedBytes += bytes;
    if (api < Request.COUNTERS.sinceApi) {
      run(bytes);
      report();
    }
  }

  @Override
  public synchronized void cancel(int slot) {
    report();
    if (pending.removeIf(transfer -> transfer.slot == slot)) {
      events.add(() -> listener.ended(slot, 0, Fault.CANCELLED));
    }
  }

  @Override
  public void handleEvents() {
    if (throwsInEvents) {
      throwsInEvents = false;
      throw new IllegalStateException("thrown on purpose");
    }
    try {
      Runnable event = events.poll(2, TimeUnit.MILLISECONDS);
      if (event != null) {
        event.run();
      }
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  @Override
  public synchronized void free() {
    openPipes--;
  }

  @Override
  public synchronized void close() {
    openLinks--;
  }
}
