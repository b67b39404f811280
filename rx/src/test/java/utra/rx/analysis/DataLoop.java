package utra.rx.analysis;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import utra.core.SampleFormat;
import utra.core.SampleSink;
import utra.core.SampleSource;
import utra.core.Scenario;
import utra.core.data.ChannelEstimate;
import utra.core.data.ReceiveListener;
import utra.core.data.ReceivedFrame;
import utra.core.data.ReceivedTti;
import utra.core.data.SentFrame;
import utra.core.data.SentTti;
import utra.core.data.TransmitListener;
import utra.core.modes.AirInterfaces;
import utra.io.CellFiles;
import utra.rx.Analyzer;
import utra.rx.CellSearch;
import utra.rx.result.Analysis;
import utra.tx.Transmitter;

/** A transmitter's samples and data, kept in memory for a receiver to be compared with. */
final class DataLoop {
  private static final SampleFormat FORMAT = SampleFormat.CS16;
  private static final int SAMPLE_BYTES = 4;

  final List<SentTti> sentTtis = new ArrayList<>();
  final List<SentFrame> sentFrames = new ArrayList<>();
  private final ByteArrayOutputStream samples = new ByteArrayOutputStream();
  private final double rateHz;

  /** All that a listener got. */
  static final class Heard implements ReceiveListener {
    final List<ReceivedTti> ttis = new ArrayList<>();
    final List<ReceivedFrame> frames = new ArrayList<>();
    final List<ChannelEstimate> estimates = new ArrayList<>();

    @Override
    public void tti(ReceivedTti tti) {
      ttis.add(tti);
    }

    @Override
    public void channelFrame(ReceivedFrame frame) {
      frames.add(frame);
    }

    @Override
    public void channelEstimate(ChannelEstimate estimate) {
      estimates.add(estimate);
    }

    List<ReceivedTti> ttisOf(String transport) {
      return ttis.stream().filter(tti -> tti.transport().equals(transport)).toList();
    }
  }

  DataLoop(String cellFile, int firstSfn, int frames) {
    Scenario scenario = CellFiles.parse(cellFile, "sent.toml");
    int cells = AirInterfaces.plan(scenario).cells().size();
    rateHz = (cells > 1 ? 4 : 2) * AirInterfaces.of(scenario.mode()).chipRateHz();
    TransmitListener listener =
        new TransmitListener() {
          @Override
          public void tti(SentTti tti) {
            sentTtis.add(tti);
          }

          @Override
          public void channelFrame(SentFrame frame) {
            sentFrames.add(frame);
          }
        };
    Transmitter.builder(scenario)
        .firstSfn(firstSfn)
        .frames(frames)
        .listener(listener)
        .build()
        .run(
            new SampleSink() {
              @Override
              public SampleFormat format() {
                return FORMAT;
              }

              @Override
              public double sampleRateHz() {
                return rateHz;
              }

              @Override
              public boolean write(byte[] bytes, int count) {
                samples.write(bytes, 0, SAMPLE_BYTES * count);
                return true;
              }
            });
  }

  Analysis analyze(String cellFile, double fromSeconds, Heard heard) {
    return analyze(
        Analyzer.builder().expect(CellFiles.parse(cellFile, "expected.toml")), fromSeconds, heard);
  }

  Analysis analyze(Analyzer.Builder settings, double fromSeconds, Heard heard) {
    ByteBuffer left =
        ByteBuffer.wrap(samples.toByteArray())
            .position(SAMPLE_BYTES * (int) (fromSeconds * rateHz));
    SampleSource source =
        new SampleSource() {
          @Override
          public SampleFormat format() {
            return FORMAT;
          }

          @Override
          public double sampleRateHz() {
            return rateHz;
          }

          @Override
          public int read(byte[] bytes, int maxSamples) {
            int count = Math.min(maxSamples, left.remaining() / SAMPLE_BYTES);
            left.get(bytes, 0, SAMPLE_BYTES * count);
            return count == 0 ? -1 : count;
          }
        };
    return settings
        .search(CellSearch.builder().maxPpm(1).build())
        .listener(heard)
        .build()
        .analyze(source);
  }

  /** The blocks of each TTI that lies whole between two frames, as text. */
  List<String> sentBlocks(String transport, long fromFrame, long toFrame) {
    return sentTtis.stream()
        .filter(tti -> tti.transport().equals(transport))
        .filter(tti -> tti.frame() >= fromFrame && tti.frame() + tti.frames() <= toFrame)
        .map(tti -> tti.blocks().stream().map(DataLoop::text).toList().toString())
        .toList();
  }

  /** The same of what was received. A block whose CRC failed reads "bad". */
  static List<String> blocksOf(List<ReceivedTti> ttis) {
    return ttis.stream()
        .map(
            tti ->
                tti.blocks().stream()
                    .map(one -> one.crcOk() ? text(one.bits()) : "bad")
                    .toList()
                    .toString())
        .toList();
  }

  private static String text(byte[] bits) {
    return bits.length + ":" + Integer.toHexString(Arrays.hashCode(bits));
  }
}
