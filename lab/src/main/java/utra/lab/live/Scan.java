package utra.lab.live;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import utra.core.modes.AirInterfaces;
import utra.lab.band.BandChannel;
import utra.rx.result.FoundCell;
import utra.sdr.Capabilities.Chain;
import utra.sdr.Radio;

/** Searches a range of channels, and tunes once for all those that a capture covers. */
public final class Scan {
  private final Radio radio;
  private final ScanSettings settings;
  private volatile boolean stopped;

  /** A cell, on the channel nearest its carrier. */
  public record OnChannel(BandChannel channel, FoundCell cell) {
    double carrierHz() {
      return channel.frequencyHz() + LiveSearch.offsetOnAirHz(cell);
    }

    double distanceHz() {
      return Math.abs(cell.frequencyOffsetHz());
    }

    double chipRateHz() {
      return AirInterfaces.of(cell.mode()).chipRateHz();
    }
  }

  /**
   * The cells by rising frequency. The counts fall short of what was asked if it was stopped.
   *
   * @param channelsSearched with those that a cell ruled out
   * @param channelsPassedOver since their spectrum looked empty
   */
  public record Result(
      List<OnChannel> cells, int channelsSearched, int channelsPassedOver, List<String> warnings) {}

  /** What became of a channel. */
  public enum Outcome {
    SEARCHED,
    /** The carrier of a cell that was found overlaps it. */
    RULED_OUT,
    LOOKS_EMPTY
  }

  /** The latest channel, and the counts so far. */
  public record Progress(BandChannel channel, Outcome outcome, int channelsDone, int cellsFound) {}

  /** Hears of a scan's course, on the thread that runs it. */
  public interface Listener {
    /** The radio's settings for the first capture. */
    default void applied(Map<String, String> settings) {}

    /** No channel had a cell, and they are all searched again. */
    default void tryingSwapped() {}

    default void tuned(double frequencyHz, List<BandChannel> covered) {}

    default void searching(BandChannel channel) {}

    void ended(Progress progress);
  }

  public Scan(Radio radio, ScanSettings settings) {
    this.radio = radio;
    this.settings = settings;
  }

  /**
   * The channels must be in order of frequency. Those outside the radio's bands are left out with a
   * warning, and refused if there is no other.
   */
  public Result run(List<BandChannel> channels, Listener listener) {
    Optional<Chain> receiver = radio.capabilities().receiver();
    List<BandChannel> reached =
        channels.stream()
            .filter(
                one -> receiver.map(chain -> chain.hasFrequency(one.frequencyHz())).orElse(true))
            .toList();
    if (reached.size() == channels.size()) {
      return search(channels, listener);
    }
    if (reached.isEmpty()) {
      receiver.orElseThrow().requireFrequency(channels.get(0).frequencyHz());
    }
    Result result = search(reached, listener);
    String leftOut =
        "the radio reaches only from "
            + receiver.orElseThrow().describeFrequencies()
            + "; channels not searched for that reason: "
            + (channels.size() - reached.size());
    return new Result(
        result.cells(),
        result.channelsSearched(),
        result.channelsPassedOver(),
        Stream.concat(Stream.of(leftOut), result.warnings().stream()).toList());
  }

  private Result search(List<BandChannel> channels, Listener listener) {
    Result result = pass(settings.swapIq.orElse(false), listener).run(channels);
    if (!result.cells().isEmpty() || stopped || settings.swapIq.isPresent()) {
      return result;
    }
    listener.tryingSwapped();
    Result swapped = pass(true, listener).run(channels);
    return swapped.cells().isEmpty() ? result : swapped;
  }

  /** Ends the scan after the channels under way. Any thread may call it. */
  public void stop() {
    stopped = true;
  }

  private ScanPass pass(boolean swapped, Listener listener) {
    return new ScanPass(radio, settings, swapped, listener, () -> stopped);
  }
}
