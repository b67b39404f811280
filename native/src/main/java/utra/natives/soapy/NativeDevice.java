package utra.natives.soapy;

import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A SoapySDRDevice. Its lock keeps a call from meeting a freed device. */
final class NativeDevice implements SoapyDevice {
  /** The size of SoapySDRArgInfo, which starts with its key. */
  private static final int ARG_INFO_BYTES = 96;

  private final SoapyLibrary library;
  private final Pointer handle;
  private boolean closed;

  NativeDevice(SoapyLibrary library, Pointer handle) {
    this.library = library;
    this.handle = handle;
  }

  @Override
  public Map<String, String> hardwareInfo() {
    return library.pairs(call(SoapyLibrary.Kwargs.class, "getHardwareInfo"));
  }

  @Override
  public int channelCount(Direction direction) {
    return call(long.class, "getNumChannels", constant(direction)).intValue();
  }

  @Override
  public SoapyChannel channel(Direction direction, int index) {
    return new NativeChannel(library, this, constant(direction), index);
  }

  @Override
  public List<String> settings() {
    long[] count = {0};
    Pointer list = call(Pointer.class, "getSettingInfo", (Object) count);
    List<String> keys = new ArrayList<>();
    for (long i = 0; i < count[0]; i++) {
      keys.add(list.getPointer(i * ARG_INFO_BYTES).getString(0));
    }
    library.call(void.class, "SoapySDRArgInfoList_clear", list, count[0]);
    return keys;
  }

  @Override
  public void writeSetting(String key, String value) {
    call(int.class, "writeSetting", key, value);
  }

  @Override
  public List<String> clockSources() {
    return library.texts(count -> call(Pointer.class, "listClockSources", count));
  }

  @Override
  public void setClockSource(String name) {
    call(int.class, "setClockSource", name);
  }

  @Override
  public boolean hasTime() {
    return call(byte.class, "hasHardwareTime", "") != 0;
  }

  @Override
  public long timeNs() {
    return call(long.class, "getHardwareTime", "");
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      library.checked(int.class, "unmake", handle);
    }
  }

  private static int constant(Direction direction) {
    return direction == Direction.TX ? 0 : 1;
  }

  Pointer handle() {
    return handle;
  }

  synchronized <T> T call(Class<T> result, String name, Object... args) {
    if (closed) {
      throw SoapyLibrary.failure("the device is closed");
    }
    return library.checked(
        result, name, Stream.concat(Stream.of(handle), Arrays.stream(args)).toArray());
  }
}
