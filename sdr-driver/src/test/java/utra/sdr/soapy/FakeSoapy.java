package utra.sdr.soapy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.DoubleUnaryOperator;
import utra.natives.soapy.Soapy;
import utra.natives.soapy.SoapyChannel;
import utra.natives.soapy.SoapyChannel.Format;
import utra.natives.soapy.SoapyChannel.Quantity;
import utra.natives.soapy.SoapyChannel.Range;
import utra.natives.soapy.SoapyDevice;
import utra.natives.soapy.SoapyStream;
import utra.sdr.Radio;
import utra.sdr.VirtualClock;

/** A library with one device, which some other program has left at full power. */
final class FakeSoapy implements Soapy, SoapyDevice {
  final VirtualClock clock = new VirtualClock();
  final FakeStream stream = new FakeStream(clock);
  final FakeStream receiver = new FakeStream(clock);
  final Map<String, Double> gains = new ConcurrentHashMap<>(Map.of("TX VGA", 47.0, "TX AMP", 14.0));
  final Map<Quantity, Double> tuned = new ConcurrentHashMap<>();
  final Map<String, String> settings =
      new ConcurrentHashMap<>(Map.of("biastee_tx", "true", "biastee_rx", "true"));
  final List<String> ratesSet = new CopyOnWriteArrayList<>();
  List<Map<String, String>> found = List.of(Map.of("driver", "fake", "serial", "a1"));
  List<Range> rates = List.of(new Range(1e4, 20e6, 0));

  /** In place of the usual elements. */
  Map<String, Range> elements = Map.of();

  boolean settingsFail;
  Format format = new Format("CS16", 32768);
  DoubleUnaryOperator rateRounding = hz -> hz;
  boolean hasAmplifier = true;
  boolean hasClock;
  double clockPace = 1;
  boolean fullDuplex = true;
  volatile boolean gone;
  volatile boolean closed;
  String openedWith = "";
  String antenna = "A";

  Radio radio(String args) {
    return SoapyRadios.open(this, DeviceArguments.parse(args), clock);
  }

  @Override
  public List<Map<String, String>> find(String args) {
    return found;
  }

  @Override
  public SoapyDevice open(String args) {
    openedWith = args;
    return this;
  }

  @Override
  public List<String> modules() {
    return List.of("libFake.so");
  }

  @Override
  public List<String> takeLog() {
    return List.of();
  }

  @Override
  public Map<String, String> hardwareInfo() {
    return Map.of();
  }

  @Override
  public int channelCount(Direction direction) {
    return 1;
  }

  @Override
  public SoapyChannel channel(Direction direction, int index) {
    return new Channel(direction);
  }

  @Override
  public List<String> settings() {
    return List.copyOf(settings.keySet());
  }

  @Override
  public void writeSetting(String key, String value) {
    if (settingsFail) {
      throw new UncheckedIOException("not supported", new IOException());
    }
    settings.put(key, value);
  }

  @Override
  public List<String> clockSources() {
    return List.of("internal", "external");
  }

  @Override
  public void setClockSource(String name) {
    settings.put("clock", name);
  }

  @Override
  public boolean hasTime() {
    return hasClock;
  }

  @Override
  public long timeNs() {
    return (long) (clockPace * clock.nanos());
  }

  @Override
  public void close() {
    closed = true;
  }

  private final class Channel implements SoapyChannel {
    private final Direction direction;

    Channel(Direction direction) {
      this.direction = direction;
    }

    @Override
    public boolean isFullDuplex() {
      return fullDuplex;
    }

    @Override
    public List<Range> ranges(Quantity quantity) {
      return switch (quantity) {
        case FREQUENCY -> List.of(new Range(70e6, 6e9, 0));
        case SAMPLE_RATE -> rates;
        case BANDWIDTH ->
            List.of(new Range(2e6, 2e6, 0), new Range(6e6, 6e6, 0), new Range(9e6, 30e6, 0));
      };
    }

    @Override
    public void set(Quantity quantity, double hz) {
      if (quantity == Quantity.SAMPLE_RATE) {
        ratesSet.add(direction + " " + Math.round(hz));
      }
      tuned.put(quantity, quantity == Quantity.SAMPLE_RATE ? rateRounding.applyAsDouble(hz) : hz);
    }

    @Override
    public double get(Quantity quantity) {
      return tuned.getOrDefault(quantity, 0.0);
    }

    @Override
    public List<String> gainElements() {
      if (!elements.isEmpty()) {
        return elements.keySet().stream().sorted().toList();
      }
      if (!hasAmplifier) {
        return List.of("PAD", "IAMP");
      }
      return direction == Direction.TX ? List.of("VGA", "AMP") : List.of("LNA", "AMP", "VGA");
    }

    @Override
    public Range gainRange(String element) {
      return switch (element) {
        case "AMP" -> new Range(0, 14, 14);
        case "LNA" -> new Range(0, 40, 8);
        case "VGA" -> direction == Direction.TX ? new Range(0, 47, 1) : new Range(0, 62, 2);
        case "IAMP" -> new Range(-12, 12, 0);
        case "PAD" -> new Range(0, 52, 0);
        default -> elements.getOrDefault(element, new Range(-12, 64, 0));
      };
    }

    @Override
    public void setGain(String element, double db) {
      if (gone) {
        throw new UncheckedIOException("no such device", new IOException());
      }
      gains.put(direction + " " + element, db);
    }

    @Override
    public double gain(String element) {
      return gains.getOrDefault(direction + " " + element, 0.0);
    }

    @Override
    public void disableAgc() {}

    @Override
    public List<String> antennas() {
      return List.of("A", "B");
    }

    @Override
    public void setAntenna(String name) {
      antenna = name;
    }

    @Override
    public String antenna() {
      return antenna;
    }

    @Override
    public Format nativeFormat() {
      return format;
    }

    @Override
    public List<String> formats() {
      return List.of(format.name(), "CF32");
    }

    @Override
    public SoapyStream openStream(String name, Map<String, String> arguments) {
      FakeStream opened = direction == Direction.TX ? stream : receiver;
      opened.arguments = arguments;
      return opened;
    }
  }
}
