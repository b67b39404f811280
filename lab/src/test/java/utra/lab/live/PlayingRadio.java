package utra.lab.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.core.SampleSource;
import utra.core.Scenario;
import utra.core.UtraException;
import utra.core.modes.AirInterfaces;
import utra.dsp.channel.RadioFaults;
import utra.sdr.Capabilities;
import utra.sdr.Radio;
import utra.sdr.RadioInfo;
import utra.sdr.RadioSettings;
import utra.sdr.RadioSink;
import utra.sdr.RadioSource;
import utra.sdr.StreamStatus;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/**
 * An 8-bit radio with a DC spike, which hears cell 37 on one carrier. It runs as fast as it is
 * read.
 */
final class PlayingRadio implements Radio {
  static final double CELL_HZ = 1907.4e6;
  private static final int DC_STEPS = 20;

  final List<RadioSettings> tunings = new ArrayList<>();
  final List<Neighbour> neighbours = new ArrayList<>();
  Mode mode = Mode.TDD384;
  RadioFaults faults = RadioFaults.NONE;
  long seed;

  /** As behind a converter, which mirrors each carrier where it is. */
  boolean carriersInverted;

  /** How far the DC spike sinks after a tuning, in steps of the converter. */
  int dcDriftSteps;

  double crystalPpm;
  boolean swapsIq;
  double iorDbfs = -15;
  double noiseDbfs = -35;
  long loseAt = -1;
  int lose;
  long failAt = Long.MAX_VALUE;
  int openStreams;

  /** The stream, from 1, in which the radio is closed as on Ctrl-C. It gives no sample. */
  int closedInStream = Integer.MAX_VALUE;

  Runnable beforeTuning = () -> {};

  /** Another cell on the air. */
  record Neighbour(Mode mode, int cell, double apartHz, double iorDbfs) {}

  @Override
  public RadioInfo info() {
    return new RadioInfo("fake", "A \"fake\" radio", Map.of());
  }

  @Override
  public Capabilities capabilities() {
    Capabilities.Chain chain =
        new Capabilities.Chain(
            List.of(new Capabilities.Interval(1e6, 61.44e6)),
            List.of(new Capabilities.Interval(1e6, 6e9)),
            new RadioSink.GainRange(0, 47, 1));
    return new Capabilities(Optional.empty(), Optional.of(chain), false, false);
  }

  @Override
  public List<String> warnings() {
    return List.of();
  }

  @Override
  public RadioSink transmit(RadioSettings settings) {
    throw new AssertionError("a receiver must never transmit");
  }

  @Override
  public RadioSource receive(RadioSettings settings) {
    beforeTuning.run();
    tunings.add(settings);
    openStreams++;
    double clock = settings.corrected(1 + crystalPpm / 1e6);
    Simulation.Builder air = Simulation.builder(settings.sampleRateHz(), 1000);
    List<Neighbour> all = new ArrayList<>(neighbours);
    all.add(new Neighbour(mode, 37, 0, iorDbfs));
    for (Neighbour one : all) {
      double offsetHz = (CELL_HZ + one.apartHz()) / clock - settings.frequencyHz();
      if (Math.abs(offsetHz)
          < settings.sampleRateHz() / 2 - 0.612 * AirInterfaces.of(one.mode()).chipRateHz()) {
        Scenario cell = Scenario.builder().mode(one.mode()).cell(one.cell()).build();
        double placedHz = carriersInverted ? -offsetHz : offsetHz;
        air.add(
            new SimulatedCell(
                cell, 0, 0.002, one.iorDbfs(), placedHz, (clock - 1) * 1e6, List.of()));
      }
    }
    air.noiseDbfs(noiseDbfs).faults(faults).seed(seed + tunings.size());
    return new Stream(air.format(SampleFormat.CS8).build().open());
  }

  @Override
  public void close() {}

  private final class Stream implements RadioSource {
    private final SampleSource air;
    private long position;
    private long lost;

    Stream(SampleSource air) {
      this.air = air;
    }

    @Override
    public int read(byte[] bytes, int maxSamples) {
      if (tunings.size() >= closedInStream) {
        return -1;
      }
      if (position >= failAt) {
        throw UtraException.streamFailed("the radio was unplugged", "plug it in", null);
      }
      lost = 0;
      while (position == loseAt && lost < lose) {
        lost += air.read(bytes, (int) Math.min(maxSamples, lose - lost));
      }
      int count =
          air.read(
              bytes,
              (int) (position < loseAt ? Math.min(maxSamples, loseAt - position) : maxSamples));
      int dc = DC_STEPS + (int) (dcDriftSteps * Math.exp(-position / sampleRateHz() / 0.02));
      for (int i = 0; i < 2 * count; i++) {
        bytes[i] = (byte) Math.min(127, bytes[i] + dc);
      }
      for (int i = 0; swapsIq != carriersInverted && i < 2 * count; i += 2) {
        byte inPhase = bytes[i];
        bytes[i] = bytes[i + 1];
        bytes[i + 1] = inPhase;
      }
      position += lost + count;
      return count;
    }

    @Override
    public long lostBeforeLastRead() {
      return lost;
    }

    @Override
    public SampleFormat format() {
      return air.format();
    }

    @Override
    public double sampleRateHz() {
      return air.sampleRateHz();
    }

    @Override
    public StreamStatus status() {
      return new StreamStatus(true, position, 0, 0, 0);
    }

    @Override
    public Map<String, String> applied() {
      return Map.of("LNA", "16 dB");
    }

    @Override
    public void close() {
      openStreams--;
    }
  }
}
