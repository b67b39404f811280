package utra.sdr.hackrf;

import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The little of USB that the driver needs. Any call may throw {@link UsbFailure}. */
interface Usb extends AutoCloseable {
  List<Device> devices();

  /** Every link must be closed first. */
  @Override
  void close();

  /** Why a call or a transfer failed. */
  enum Fault {
    FORBIDDEN,
    BUSY,
    NO_DRIVER,
    GONE,
    STALLED,
    TIMEOUT,
    NO_MEMORY,
    CANCELLED,
    OTHER
  }

  /** What the system knows of a device without opening it. */
  record Identity(int vendor, int product, int apiVersion, boolean highSpeed, String place) {}

  /** Something on the bus. */
  interface Device {
    Identity identity();

    /** Claims nothing, and sends nothing. */
    Link open();
  }

  /** An open device. */
  interface Link extends AutoCloseable {
    /** Empty where the firmware gives none. */
    String serial();

    /** Whether another program has claimed it. */
    boolean inUse();

    void claim();

    /**
     * Sends or fills {@code data}, one thread at a time. Listeners may run inside this call.
     *
     * @return the bytes moved
     */
    int control(Request request, int value, int index, byte[] data, int timeoutMillis);

    Pipe pipe(Direction direction, TransferPlan plan, Listener listener);

    @Override
    void close();
  }

  /** A fixed set of bulk transfers, which end in the order of their submission. */
  interface Pipe {
    ByteBuffer buffer(int slot);

    void submit(int slot, int bytes);

    void cancel(int slot);

    /** Waits briefly, and calls the listener for what has ended. */
    void handleEvents();

    /** Only once every transfer has ended. */
    void free();
  }

  /** Hears of each transfer's end. It may submit, but must neither throw nor send a request. */
  interface Listener {
    void ended(int slot, int bytes, @Nullable Fault fault);
  }
}
