package utra.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import utra.core.SampleFormat;
import utra.core.Scenario;
import utra.core.tdd384.Tdd384;
import utra.dsp.kernel.Kernels;
import utra.io.CellFiles;
import utra.rx.front.SlidingReader;
import utra.rx.uplink.MeasuredAccess;
import utra.rx.uplink.MeasuredSlot;
import utra.rx.uplink.UplinkListener;
import utra.rx.uplink.UplinkReceiver;
import utra.rx.uplink.UplinkSettings;
import utra.rx.uplink.tdd.TddUplinkReceiver;
import utra.rx.uplink.tdd384.Tdd384Uplink;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/** A second of a 3.84 Mcps cell with its beacon, and of a UE that is 20 dB weaker. */
final class TddUplinkLoad {
  static final int SECONDS = 1;
  static final double RATE_HZ = 7.68e6;
  private static final int FRAMES = 100 * SECONDS;
  private static final double WINDOW_SECONDS = 0.1;
  private static final Scenario CELL = Scenario.builder().cell(37).build();

  /** A PRACH's burst and a slot in every frame. */
  private static final String UE =
      """
      [[cell]]
      cell = 37
      downlink = false

      [[cell.channel]]
      type = "prach"
      slots = [14]
      sf = 8
      codes = [1]
      power_db = 0

      [[cell.channel]]
      direction = "uplink"
      slots = [10]
      sf = 4
      codes = [1]
      power_db = 0
      """;

  private final MemoryRecording recording =
      MemoryRecording.of(
          Simulation.builder(RATE_HZ, SECONDS)
              .add(new SimulatedCell(CELL, 0, 0, -15, 0, 0, List.of()))
              .add(new SimulatedCell(CellFiles.parse(UE, "ue.toml"), 0, 0, -38, 75, 0, List.of()))
              .noiseDbfs(-63)
              .format(SampleFormat.CS16)
              .build());

  /** Fails unless so many bursts and slots are told in each frame. */
  void receive(UplinkSettings.Wanted wanted, int toldAFrame) {
    List<Record> told = new ArrayList<>();
    UplinkListener listener =
        new UplinkListener() {
          @Override
          public void slot(MeasuredSlot slot) {
            told.add(slot);
          }

          @Override
          public void burst(MeasuredAccess burst) {
            told.add(burst);
          }
        };
    UplinkReceiver receiver =
        new TddUplinkReceiver(
            Tdd384Uplink.format(CELL), new UplinkSettings(CELL, 0, wanted, 50e3, 25e-6), listener);
    SlidingReader reader =
        new SlidingReader(
            recording.rewind(), Tdd384.CHIP_RATE_HZ, WINDOW_SECONDS, Kernels.fastest());
    Stream.generate(reader::next)
        .takeWhile(Optional::isPresent)
        .forEachOrdered(window -> receiver.process(window.orElseThrow()));
    receiver.finish();
    if (told.size() != toldAFrame * FRAMES) {
      throw new IllegalStateException(told.size() + " bursts were told in " + FRAMES + " frames");
    }
  }
}
