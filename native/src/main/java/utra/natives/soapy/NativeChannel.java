package utra.natives.soapy;

import com.sun.jna.Pointer;
import com.sun.jna.StringArray;
import com.sun.jna.Structure;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The SoapySDRDevice functions that take a direction and a channel. */
final class NativeChannel implements SoapyChannel {
  private final SoapyLibrary library;
  private final NativeDevice device;
  private final int direction;
  private final long index;

  /** SoapySDRRange, as a function returns it. */
  @Structure.FieldOrder({"min", "max", "step"})
  public static final class RangeValue extends Structure implements Structure.ByValue {
    public double min;
    public double max;
    public double step;
  }

  NativeChannel(SoapyLibrary library, NativeDevice device, int direction, long index) {
    this.library = library;
    this.device = device;
    this.direction = direction;
    this.index = index;
  }

  @Override
  public boolean isFullDuplex() {
    return call(byte.class, "getFullDuplex") != 0;
  }

  @Override
  public List<Range> ranges(Quantity quantity) {
    long[] count = {0};
    Pointer list = call(Pointer.class, "get" + name(quantity) + "Range", (Object) count);
    List<Range> ranges = new ArrayList<>();
    for (long i = 0; i < count[0]; i++) {
      double[] fields = list.getDoubleArray(i * 3 * Double.BYTES, 3);
      ranges.add(new Range(fields[0], fields[1], fields[2]));
    }
    library.free(list);
    return ranges;
  }

  @Override
  public void set(Quantity quantity, double hz) {
    if (quantity == Quantity.FREQUENCY) {
      call(int.class, "setFrequency", hz, noArguments());
    } else {
      call(int.class, "set" + name(quantity), hz);
    }
  }

  @Override
  public double get(Quantity quantity) {
    return call(double.class, "get" + name(quantity));
  }

  @Override
  public List<String> gainElements() {
    return texts("listGains");
  }

  @Override
  public Range gainRange(String element) {
    RangeValue range =
        element.equals(WHOLE_GAIN)
            ? call(RangeValue.class, "getGainRange")
            : call(RangeValue.class, "getGainElementRange", element);
    return new Range(range.min, range.max, range.step);
  }

  @Override
  public void setGain(String element, double db) {
    if (element.equals(WHOLE_GAIN)) {
      call(int.class, "setGain", db);
    } else {
      call(int.class, "setGainElement", element, db);
    }
  }

  @Override
  public double gain(String element) {
    return element.equals(WHOLE_GAIN)
        ? call(double.class, "getGain")
        : call(double.class, "getGainElement", element);
  }

  @Override
  public void disableAgc() {
    if (call(byte.class, "hasGainMode") != 0) {
      call(int.class, "setGainMode", 0);
    }
  }

  @Override
  public List<String> antennas() {
    return texts("listAntennas");
  }

  @Override
  public void setAntenna(String name) {
    call(int.class, "setAntenna", name);
  }

  @Override
  public String antenna() {
    return library.text(call(Pointer.class, "getAntenna"));
  }

  @Override
  public Format nativeFormat() {
    double[] fullScale = {0};
    String name = library.text(call(Pointer.class, "getNativeStreamFormat", (Object) fullScale));
    return new Format(name, fullScale[0]);
  }

  @Override
  public List<String> formats() {
    return texts("getStreamFormats");
  }

  @Override
  public SoapyStream openStream(String format, Map<String, String> arguments) {
    long[] channels = {index};
    SoapyLibrary.Kwargs pairs = new SoapyLibrary.Kwargs();
    pairs.size = arguments.size();
    pairs.keys = new StringArray(arguments.keySet().toArray(String[]::new));
    pairs.values = new StringArray(arguments.values().toArray(String[]::new));
    pairs.write();
    try {
      Pointer stream =
          device.call(
              Pointer.class, "setupStream", direction, format, channels, 1L, pairs.getPointer());
      return new NativeStream(library, device.handle(), stream);
    } finally {
      Reference.reachabilityFence(pairs);
    }
  }

  /** An empty SoapySDRKwargs. */
  private static long[] noArguments() {
    return new long[3];
  }

  private static String name(Quantity quantity) {
    return switch (quantity) {
      case FREQUENCY -> "Frequency";
      case SAMPLE_RATE -> "SampleRate";
      case BANDWIDTH -> "Bandwidth";
    };
  }

  private List<String> texts(String name) {
    return library.texts(count -> call(Pointer.class, name, count));
  }

  private <T> T call(Class<T> result, String name, Object... args) {
    return device.call(
        result, name, Stream.concat(Stream.of(direction, index), Arrays.stream(args)).toArray());
  }
}
