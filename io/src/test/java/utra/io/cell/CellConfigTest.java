package utra.io.cell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static utra.core.data.ChannelCoding.CONVOLUTIONAL_THIRD;
import static utra.core.data.ChannelCoding.TURBO;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import utra.core.AntennaPath;
import utra.core.Edition;
import utra.core.Propagation;
import utra.core.Scenario;
import utra.core.UtraException;
import utra.io.CellFiles;
import utra.io.cell.TddChannelConfig.DataModulation;
import utra.io.cell.TransportConfig.TransportType;

/** A printed cell file spells out every key, so two scenarios that print alike are alike. */
class CellConfigTest {
  private static final Path EXAMPLES = Path.of(System.getProperty("utra.root"), "examples");

  private final TransportConfig speech =
      TransportConfig.named("dtch").blockBits(244).coding(CONVOLUTIONAL_THIRD);
  private final TransportConfig signalling =
      TransportConfig.named("dcch")
          .ttiMs(40)
          .blockBits(100)
          .crcBits(12)
          .coding(CONVOLUTIONAL_THIRD);

  @Test
  void traffic() {
    TddChannelConfig data =
        TddChannelConfig.dpch().name("data").slots(2, 3).codes(1, 2, 3, 4, 5, 6, 7, 8);
    data.powerDb(-12)
        .tfciBits(16)
        .transport(TransportConfig.create().blockBits(2880).coding(TURBO));
    TddChannelConfig raw = TddChannelConfig.dpch().name("raw").powerDb(-10);
    raw.codes(TddCodeConfig.of(5, 1), TddCodeConfig.of(6, 3))
        .data(ChannelData.pattern("0011 0101"));
    Tdd384CellConfig cell = Tdd384CellConfig.of(37).slot(TddSlotConfig.of(2, 3).ocnsDb(0));
    assertIsExample(ScenarioConfig.of(cell.channel(data).channel(raw)), "traffic");
  }

  @Test
  void paging() {
    TddChannelConfig pich = TddChannelConfig.pich().slots(0).codes(5).periodFrames(16);
    pich.lengthFrames(2).paged(3, 41).pch("pch").subChannels(2);
    TddChannelConfig pch = TddChannelConfig.sccpch().name("pch").slots(0).codes(7);
    pch.transport(
        TransportConfig.create()
            .type(TransportType.PCH)
            .blockBits(80)
            .data(ChannelData.pattern("1100")));
    TddChannelConfig fach = TddChannelConfig.sccpch().name("fach").slots(0).codes(7).powerDb(-9);
    fach.periodFrames(16)
        .offsetFrames(8)
        .lengthFrames(8)
        .transport(TransportConfig.create().blockBits(171));
    assertIsExample(
        ScenarioConfig.of(Tdd384CellConfig.of(37).channel(pich).channel(pch).channel(fach)),
        "paging");
  }

  @Test
  void uplink() {
    TddChannelConfig rach = TddChannelConfig.prach().name("rach").slots(14).sf(8).codes(1);
    rach.powerDb(-6).periodFrames(4).transport(TransportConfig.create().blockBits(168));
    TddChannelConfig call = TddChannelConfig.dpch().name("speech").uplink(true).slots(10).sf(4);
    call.codes(1).variableSf(true).tfciBits(16).tpc("1100").powerDb(0);
    call.transport(speech.blocks(1, 0).data(ChannelData.PN15)).transport(signalling);
    Tdd384CellConfig cell = Tdd384CellConfig.of(37).downlink(false).channel(rach).channel(call);
    assertIsExample(ScenarioConfig.of(cell).edition(Edition.FINAL), "uplink");
  }

  @Test
  void reselection() {
    Tdd384CellConfig serving = Tdd384CellConfig.of(37).name("serving");
    Tdd384CellConfig target = Tdd384CellConfig.of(90).name("target").schSlot(4).delayChips(12.5);
    Tdd384CellConfig distant = Tdd384CellConfig.of(8).name("distant").schSlot(9).delayChips(40.25);
    assertIsExample(
        ScenarioConfig.of(serving.power(Power.db(-3).dbAt(2, -12).repeatedEvery(4)))
            .cell(target.offsetHz(100).power(Power.db(-12).dbAt(2, -3).repeatedEvery(4)))
            .cell(distant.offsetHz(-200).power(Power.db(-15).offAt(3).repeatedEvery(4))),
        "reselection");
  }

  @Test
  void diversity() {
    assertIsExample(
        ScenarioConfig.of(Tdd384CellConfig.of(37).schCase(2).diversity(true).tstd(true))
            .path(new AntennaPath(1, 0, 0, 0))
            .path(new AntennaPath(2, 0.5, -3, 60))
            .path(new AntennaPath(2, 4, -9, 0)),
        "diversity");
  }

  @Test
  void tdd128() {
    TddChannelConfig pich = TddChannelConfig.pich().slots(0).codes(5, 6).powerDb(-12);
    pich.periodFrames(16).lengthFrames(2).pch("paging").paged(3);
    TddChannelConfig pch = TddChannelConfig.sccpch().name("paging").slots(0).codes(7, 8);
    pch.powerDb(-12).transport(TransportConfig.create().type(TransportType.PCH).blockBits(240));
    TddChannelConfig call = TddChannelConfig.dpch().powerDb(-10).tfciBits(16);
    call.transport(TransportConfig.create().blockBits(244).coding(CONVOLUTIONAL_THIRD));
    TddChannelConfig data =
        TddChannelConfig.dpch().name("data").slots(5).codes(1, 2, 3, 4, 5, 6, 7, 8);
    data.modulation(DataModulation.PSK8)
        .powerDb(-12)
        .transport(TransportConfig.create().blockBits(1280).coding(TURBO));
    Tdd128CellConfig cell = Tdd128CellConfig.of(58).uarfcn(10088).switchingPoint(2);
    cell.channel(pich).channel(pch);
    // The cell has its copy of the first call before the builder is changed into the second.
    cell.channel(call.name("speech").slots(4).codes(1, 2).tpc("01"));
    cell.channel(call.name("speech-up").uplink(true).slots(2).sf(8).codes(1).tpc("10"));
    assertIsExample(
        ScenarioConfig.of(cell.channel(data))
            .cell(Tdd128CellConfig.of(7).cycle(true).offsetHz(1.6e6).powerDb(-6)),
        "tdd128");
  }

  @Test
  void fddTraffic() {
    FddChannelConfig call = FddChannelConfig.dpch().name("speech").slotFormat(11).codes(96);
    call.offsetChips(2560)
        .powerDb(-16)
        .controlPower(Power.db(-13))
        .transport(speech.blocks(1, 1, 0, 1));
    FddChannelConfig data = FddChannelConfig.dpch().name("data").slotFormat(13).codes(25, 26);
    data.phaseReference("beam")
        .powerDb(-12)
        .transport(TransportConfig.named("dtch").blockBits(2560).coding(TURBO));
    FddCellConfig cell =
        FddCellConfig.of(300)
            .diversity(true)
            .ocnsDb(0)
            .channel(call)
            .channel(
                FddChannelConfig.secondaryCpich()
                    .name("beam")
                    .codes(9)
                    .powerDb(-13)
                    .phaseDegrees(60))
            .channel(data)
            .channel(FddChannelConfig.fractionalDpch().codes(10).tpc("110"))
            .channel(FddChannelConfig.pich().codes(16).offsetChips(30720).paged(5));
    assertIsExample(ScenarioConfig.of(cell).path(new AntennaPath(2, 1.5, 0, 120)), "fdd-traffic");
  }

  @Test
  void fddUplink() {
    FddChannelConfig call = FddChannelConfig.dpch().uplink(true).scramblingCode(1_234_567).sf(64);
    call.variableSf(true).powerDb(-1.9).controlPower(Power.db(-4.6));
    call.transport(speech.blocks(1, 0)).transport(signalling);
    assertIsExample(ScenarioConfig.of(FddCellConfig.of(0).channel(call)), "fdd-uplink");
  }

  @Test
  void fddReselection() {
    FddCellConfig a = FddCellConfig.of(100).name("a").uarfcn(10700).cellIdentity(1001);
    a.qQualMinDb(-20).qRxlevMinDbm(-111).tReselectionSeconds(1);
    a.power(Power.db(0).dbAt(20.48, -12).repeatedEvery(40.96));
    a.neighbour(NeighbourConfig.of(300).uarfcn(10725).qOffsetDb(4));
    FddCellConfig b = FddCellConfig.of(200).name("b").locationArea(2).cellIdentity(1002);
    assertIsExample(
        ScenarioConfig.of(a).cell(b.qOffsetDb(1).powerDb(-6).delayChips(1280)), "fdd-reselection");
  }

  @Test
  void faded() {
    ImpairConfig impair = ImpairConfig.create().channel(Propagation.CASE_3).iorIocDb(6);
    assertIsExample(ScenarioConfig.of(FddCellConfig.of(300).ocnsDb(0)).impair(impair), "faded");
  }

  @Test
  void combinationsAndDataAreThoseOfAFile(@TempDir Path folder) throws IOException {
    Path payload = Files.write(folder.resolve("bits.bin"), new byte[] {1, 2, 3});
    FddChannelConfig call =
        FddChannelConfig.dpch().slotFormat(11).codes(96).flexiblePositions(true);
    call.transport(speech.blockBits(244, 39).data(ChannelData.file(payload)));
    call.transport(signalling.data(ChannelData.random(-7)));
    call.combination(BlockFormat.of(1, 39), BlockFormat.of(1, 100)).combination(0, 0);
    call.combination(BlockFormat.of(1, 244), BlockFormat.of(1, 100));
    ScenarioConfig built = ScenarioConfig.of(FddCellConfig.of(0).channel(call));
    assertThat(CellFiles.print(built.impair(ImpairConfig.create().tap(0.5, -3, 90)).build()))
        .contains(
            "combinations = [[\"1x39\", 1], [0, 0], [\"1x244\", 1]]", "positions = \"flexible\"")
        .contains(
            "bits.bin\" }",
            "data = { random = -7 }",
            "delay_us = 0.5\npower_db = -3\nphase_deg = 90");
  }

  @Test
  void aRefusalIsTheFilesWithTheLineOfJava() {
    int line = new Throwable().getStackTrace()[0].getLineNumber();
    TddChannelConfig channel = TddChannelConfig.dpch().slots(2).codes(17);
    Tdd384CellConfig cell = Tdd384CellConfig.of(0).channel(channel);
    cell.delayChips(Double.NaN);
    assertThatThrownBy(ScenarioConfig.of(cell)::build)
        .isInstanceOf(UtraException.class)
        .hasMessageStartingWith(
            "CellConfigTest.java line " + (line + 3) + ": 'delay_chips' cannot take");

    String ofFile =
        refusal(CellFiles.parse("[[cell]]\n[[cell.channel]]\nslots = 2\ncodes = 17", "c"));
    assertThat(refusal(ScenarioConfig.of(cell.delayChips(0)).build()))
        .isEqualTo(ofFile.replace("c line 2", "CellConfigTest.java line " + (line + 1)));
  }

  @Test
  void aLaterPowerReplacesAWholeSchedule() {
    FddCellConfig cell = FddCellConfig.of(0).power(Power.OFF.dbAt(1, -3).repeatedEvery(2));
    assertThat(CellFiles.print(ScenarioConfig.of(cell.powerDb(0)).build()))
        .isEqualTo(CellFiles.print(ScenarioConfig.of(FddCellConfig.of(0)).build()));
  }

  @Test
  void cellsOfTwoModesAreRefused() {
    assertThatThrownBy(() -> ScenarioConfig.of(FddCellConfig.of(0)).cell(Tdd128CellConfig.of(0)))
        .hasMessageContaining("a cell of tdd128 cannot join those of fdd");
  }

  private static String refusal(Scenario scenario) {
    return assertThrows(UtraException.class, () -> CellFiles.print(scenario)).getMessage();
  }

  private static void assertIsExample(ScenarioConfig built, String example) {
    assertThat(CellFiles.print(built.build()))
        .isEqualTo(CellFiles.print(CellFiles.read(EXAMPLES.resolve(example + ".toml"))));
  }
}
