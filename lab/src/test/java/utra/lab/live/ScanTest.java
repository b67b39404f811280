package utra.lab.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.lab.live.PlayingRadio.CELL_HZ;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.Mode;
import utra.core.UtraException;
import utra.dsp.channel.RadioFaults;
import utra.lab.band.BandChannel;
import utra.lab.band.ChannelRange;
import utra.lab.live.PlayingRadio.Neighbour;
import utra.lab.live.Scan.Outcome;
import utra.rx.CellSearch;
import utra.sdr.RadioSettings;

/** The radio's own cell is 37, on UARFCN 9537. */
class ScanTest {
  private static final double RATE_HZ = 15.36e6;

  private final PlayingRadio radio = new PlayingRadio();
  private final List<Scan.Progress> ended = new ArrayList<>();

  @AfterEach
  void everyStreamWasClosed() {
    assertThat(radio.openStreams).isZero();
  }

  /** At 100 ppm the cell is also within reach of the neighbouring channels. */
  @ParameterizedTest
  @CsvSource({"TDD384, 15.36e6, 20", "TDD384, 15.36e6, 100", "TDD128, 5.12e6, 100"})
  void oneTuningFindsTheCellOnItsChannelOnly(Mode mode, double rateHz, double maxPpm) {
    radio.mode = mode;
    radio.crystalPpm = 9;

    Scan.Result result = scan(settings(rateHz, maxPpm), 9535, 9539);

    assertThat(found(result)).containsExactly("37 on 9537");
    assertThat(result.cells().get(0).cell().frequencyOffsetHz())
        .isCloseTo(-9e-6 * CELL_HZ, within(10.0));
    assertThat(radio.tunings).hasSize(1);
    assertThat(result.channelsSearched()).isEqualTo(5);
    assertThat(channelsThatEnded(Outcome.RULED_OUT))
        .containsExactlyInAnyOrder(9535, 9536, 9538, 9539);
  }

  @ParameterizedTest
  @CsvSource({"15.36e6, 3.84e6, 9", "20e6, 3.84e6, 6", "15.36e6, 1.28e6, 6", "5e6, 3.84e6, 277"})
  void aBandTakesFewTuningsAndEachChannelIsWholeInOne(double rateHz, double chipHz, int tunings) {
    List<BandChannel> band =
        ChannelRange.of(Optional.of(Mode.FDD), Optional.of("1"), Optional.empty()).channels();

    List<ChannelGroup> groups = ChannelGroup.of(band, reception(rateHz).sharedHz(chipHz));

    assertThat(groups).hasSize(tunings).flatMap(ChannelGroup::channels).isEqualTo(band);
    for (ChannelGroup group : groups.stream().filter(ChannelGroup::isShared).toList()) {
      assertThat(group.channels())
          .map(channel -> Math.abs(channel.frequencyHz() - group.centreHz()))
          .allMatch(hz -> hz > 99e3 && hz + 0.61 * chipHz < 0.375 * rateHz);
    }
  }

  @Test
  void aNarrowFilterOrAnOffsetGivesEachChannelItsOwnTuning() {
    Reception filtered =
        Reception.of(RadioSettings.builder().filterHz(5e6), RATE_HZ, OptionalDouble.empty());
    assertThat(filtered.sharedHz(3.84e6)).isNotPositive();

    Scan.Result result = scan(settings().tuneEachChannel(true), 9536, 9537);

    assertThat(found(result)).containsExactly("37 on 9537");
    assertThat(radio.tunings)
        .map(RadioSettings::frequencyHz)
        .containsExactly(CELL_HZ - 3.2e6, CELL_HZ - 3e6);
  }

  /** The radio is tuned between the two, so the strong cell's image lies on the weak one. */
  @Test
  void aWeakCellIsFoundUnderTheImageOfAStrongOne() {
    radio.iorDbfs = -10;
    radio.noiseDbfs = -44;
    radio.faults = new RadioFaults(0, 10e3, 1, 5, Double.NEGATIVE_INFINITY, 10, 0);
    radio.neighbours.add(new Neighbour(Mode.TDD384, 90, 5e6, -54));

    Scan.Result result = scan(settings(), 9537, 9562);

    assertThat(found(result)).containsExactly("37 on 9537", "90 on 9562");
    assertThat(radio.tunings).hasSize(1);
  }

  @Test
  void aWeakCellIsFoundUnderAWanderingDcSpike() {
    radio.iorDbfs = -43;
    radio.dcDriftSteps = 60;

    Scan.Result result = scan(settings(), 9537, 9538);

    assertThat(found(result)).containsExactly("37 on 9537");
    assertThat(result.cells().get(0).cell().ecIoDb()).isCloseTo(-12.2, within(0.7));
  }

  /** The first channel is searched to its end before the second, and shows a side lobe. */
  @Test
  void aSideLobeNeitherHidesItsCellNorIsListed() {
    radio.mode = Mode.FDD;
    ScanSettings settings = settings(RATE_HZ, 22).tuneEachChannel(true).oneAtATime(true);

    assertThat(found(scan(settings, 9536, 9537))).containsExactly("37 on 9537");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSwappedCellIsOnItsOwnChannelWhoeverSwappedIt(boolean sender) {
    radio.swapsIq = !sender;
    radio.carriersInverted = sender;

    Scan.Result result = scan(settings(), 9537, 9539);

    assertThat(found(result)).containsExactly("37 on 9537");
    assertThat(result.cells().get(0).cell().iqSwapped()).isTrue();
  }

  /** The radio is tuned 500 kHz above the cell, so its mirror puts that on UARFCN 9542. */
  @Test
  void aMirrorImageIsNoCellOfTheChannelThatItFallsOn() {
    radio.swapsIq = true;
    List<BandChannel> channels = List.of(channels(9536, 9536).get(0), channels(9542, 9542).get(0));

    assertThat(new Scan(radio, settings()).run(channels, ended::add).cells()).isEmpty();
    assertThat(radio.tunings).map(RadioSettings::frequencyHz).contains(CELL_HZ + 1e6);
  }

  /** The cell fills one slot, and is as strong there as the noise on its channel. */
  @Test
  void aFastScanSearchesOnlyWhereTheSpectrumShowsSomething() {
    radio.iorDbfs = -38;

    Scan.Result result = scan(settings().fast(true), 9505, 9568);

    assertThat(found(result)).containsExactly("37 on 9537");
    assertThat(radio.tunings).hasSize(2);
    assertThat(channelsThatEnded(Outcome.LOOKS_EMPTY))
        .hasSize(result.channelsPassedOver())
        .hasSizeGreaterThan(25);
    assertThat(result.channelsSearched() + result.channelsPassedOver()).isEqualTo(64);
    assertThat(result.warnings()).singleElement().asString().contains("--fast", "can miss");
  }

  @Test
  void aScanKeepsItsCellsWhenTheRadioIsClosedUnderACapture() {
    radio.closedInStream = 2;

    Scan.Result result = scan(settings().fast(true), 9527, 9570);

    assertThat(result.channelsSearched() + result.channelsPassedOver()).isEqualTo(22);
    assertThat(found(result)).containsExactly("37 on 9537");
  }

  @Test
  void aScanEndsInGoodOrderWhenTheRadioIsClosedBetweenCaptures() {
    Scan scan = new Scan(radio, settings());
    radio.beforeTuning =
        () -> {
          scan.stop();
          throw UtraException.streamFailed("the radio is closed", "open it again", null);
        };

    assertThat(scan.run(channels(9535, 9539), ended::add).channelsSearched()).isZero();
  }

  /** Near the limit of the search: on a tuning of its own, across the DC spike, and at the edge. */
  @Tag("long")
  @Test
  void aSharedCaptureKeepsTheSensitivity() {
    int trials = 40;
    radio.iorDbfs = -48;
    List<List<BandChannel>> ranges =
        List.of(
            channels(9537, 9537),
            channels(9537, 9538),
            List.of(channels(9537, 9537).get(0), channels(9568, 9568).get(0)));
    int[] counts = new int[ranges.size()];
    for (int trial = 0; trial < trials; trial++) {
      radio.crystalPpm = 4.0 * trial / trials - 2;
      for (int i = 0; i < counts.length; i++) {
        ScanSettings settings = settings().swapIq(false);
        settings.captureSeconds = 0.06;
        counts[i] += new Scan(radio, settings).run(ranges.get(i), any -> {}).cells().size();
      }
    }

    System.out.printf(
        "Of %d: %d alone, %d across DC, %d at the edge%n", trials, counts[0], counts[1], counts[2]);
    assertThat(counts[0]).isBetween(trials / 4, trials - 1);
    // Three standard deviations of the difference of two such counts.
    assertThat(Math.min(counts[1], counts[2]))
        .isGreaterThan(counts[0] - (int) (3 * Math.sqrt(trials / 2.0)));
  }

  private Scan.Result scan(ScanSettings settings, int first, int last) {
    return new Scan(radio, settings).run(channels(first, last), ended::add);
  }

  private List<Integer> channelsThatEnded(Outcome outcome) {
    return ended.stream()
        .filter(one -> one.outcome() == outcome)
        .map(one -> one.channel().uarfcn())
        .toList();
  }

  private ScanSettings settings() {
    return settings(RATE_HZ, 2);
  }

  private ScanSettings settings(double rateHz, double maxPpm) {
    ScanSettings settings =
        new ScanSettings(reception(rateHz), CellSearch.builder().maxPpm(maxPpm)).mode(radio.mode);
    settings.captureSeconds = 0.03;
    return settings;
  }

  private static Reception reception(double rateHz) {
    return Reception.of(RadioSettings.builder(), rateHz, OptionalDouble.empty());
  }

  private static List<BandChannel> channels(int first, int last) {
    return ChannelRange.of(
            Optional.of(Mode.TDD384), Optional.empty(), Optional.of(first + "-" + last))
        .channels();
  }

  private static List<String> found(Scan.Result result) {
    return result.cells().stream()
        .map(one -> one.cell().cell() + " on " + one.channel().uarfcn())
        .toList();
  }
}
