package utra.rx.decode.fdd;

import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import utra.core.fdd.FddChannelPlan;
import utra.core.fdd.FddSlotFormat.Use;
import utra.core.plan.CommandPattern.Command;
import utra.rx.decode.ReceivedTfci;
import utra.rx.decode.SoftFrame;
import utra.rx.decode.TfciReader;

/** Takes the fields of one channel's frames apart. The control fields lie on its first code. */
public final class FddFrameReader {
  private static final int TFCI_WORD_BITS = 32;

  private final Optional<TfciReader> tfci;
  private final int[] dataPlaces;
  private final int[] tfciPlaces;
  private final int[] tpcPlaces;
  private final int[] pilotPlaces;
  private final byte[] pilots;

  public FddFrameReader(FddChannelPlan plan) {
    int inUse = plan.coding().map(coding -> coding.chain().set().size()).orElse(1);
    tfci = plan.hasTfci() ? Optional.of(new TfciReader(TFCI_WORD_BITS, inUse)) : Optional.empty();
    dataPlaces = plan.format().places(Use.DATA);
    tfciPlaces = plan.format().places(Use.TFCI);
    tpcPlaces = plan.format().places(Use.TPC);
    int[] allPlaces = plan.format().places(Use.PILOT);
    byte[] allPilots = plan.pilots();
    int[] steady =
        IntStream.range(0, allPilots.length).filter(bit -> isSteadyPilot(plan, bit)).toArray();
    pilotPlaces = new int[steady.length];
    pilots = new byte[steady.length];
    for (int i = 0; i < steady.length; i++) {
      pilotPlaces[i] = allPlaces[steady[i]];
      pilots[i] = allPilots[steady[i]];
    }
  }

  /** TS 25.212 4.3.5.1: a frame has the first 30 bits of the word, or repeats it to 120. */
  public Optional<ReceivedTfci> tfci(float[] fields) {
    return tfci.map(
        reader -> {
          float[] word = new float[TFCI_WORD_BITS];
          for (int i = 0; i < tfciPlaces.length; i++) {
            word[i % TFCI_WORD_BITS] += fields[tfciPlaces[i]];
          }
          return reader.read(word, Math.min(tfciPlaces.length, TFCI_WORD_BITS));
        });
  }

  /** Of one downlink code. */
  public float[] data(float[] fields) {
    return gather(fields, dataPlaces);
  }

  public SoftFrame.Control control(float[] fields, double dtxEnergy) {
    if (tpcPlaces.length == 0) {
      return new SoftFrame.Control(List.of(), List.of(), 0, dtxEnergy);
    }
    ControlQuality quality = new ControlQuality();
    List<Command> commands = new ArrayList<>();
    float[] pilot = gather(fields, pilotPlaces);
    float[] tpc = gather(fields, tpcPlaces);
    int pilotBits = pilot.length / SLOTS_PER_FRAME;
    int tpcBits = tpc.length / SLOTS_PER_FRAME;
    for (int slot = 0; slot < SLOTS_PER_FRAME; slot++) {
      quality.addPilot(pilot, pilots, slot * pilotBits, pilotBits);
      commands.add(quality.addTpc(tpc, slot * tpcBits, tpcBits) < 0 ? Command.UP : Command.DOWN);
    }
    return new SoftFrame.Control(commands, List.of(), quality.ratio(), dtxEnergy);
  }

  /**
   * Of 8 or 16 pilot bits, STTD leaves out the even symbols (TS 25.211 5.3.2.1). The antennas then
   * add and cancel in turn, which would pass for noise.
   */
  private static boolean isSteadyPilot(FddChannelPlan plan, int bit) {
    return !plan.description().sttd() || plan.format().bits(Use.PILOT) < 8 || bit / 2 % 2 == 1;
  }

  static float[] gather(float[] fields, int[] places) {
    float[] bits = new float[places.length];
    for (int i = 0; i < places.length; i++) {
      bits[i] = fields[places[i]];
    }
    return bits;
  }
}
