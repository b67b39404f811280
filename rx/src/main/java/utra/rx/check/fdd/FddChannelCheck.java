package utra.rx.check.fdd;

import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import utra.core.Sfn;
import utra.core.coding.DecodedBlock;
import utra.core.coding.Tfci;
import utra.core.fdd.FddChannel;
import utra.core.fdd.FddChannelPlan;
import utra.core.fdd.FddSlotFormat.Use;
import utra.core.fdd.Pich;
import utra.core.plan.TransportChannel;
import utra.core.traffic.Cctrch;
import utra.dsp.kernel.Kernels;
import utra.rx.check.ChannelCounts;
import utra.rx.decode.DecodeSettings;
import utra.rx.decode.fdd.ControlQuality;
import utra.rx.decode.fdd.SyncLog;
import utra.rx.decode.fdd.SyncPrimitives.Block;
import utra.rx.decode.fdd.SyncPrimitives.Link;
import utra.rx.decode.fdd.SyncPrimitives.TrCh;
import utra.rx.result.ChannelReading;

/**
 * Decodes one planned channel of either direction frame by frame, and counts what differs from its
 * description. What is described as off is not counted, but the primitives see it as a UE would.
 */
final class FddChannelCheck {
  private static final int TFCI_WORD_BITS = 32;

  private final FddChannelPlan plan;
  private final FddChannel described;
  private final ChannelCounts counts;
  private final Optional<Cctrch.Decoder> decoder;
  private final Optional<SyncLog> sync;
  private final int[] dataPlaces;
  private final int[] tfciPlaces;
  private final int[] tpcPlaces;
  private final int[] pilotPlaces;
  private final byte[] pilots;

  FddChannelCheck(FddChannelPlan plan, DecodeSettings settings, Kernels kernels) {
    this.plan = plan;
    described = plan.description();
    counts = new ChannelCounts(plan.name(), described.kind(), described.transport(), settings);
    decoder = plan.coding().map(coding -> coding.decoder(kernels, settings.turboIterations()));
    sync = link(plan).map(SyncLog::new);
    dataPlaces = plan.format().places(Use.DATA);
    tfciPlaces = plan.format().places(Use.TFCI);
    tpcPlaces = plan.format().places(Use.TPC);
    int[] allPlaces = plan.format().places(Use.PILOT);
    byte[] allPilots = plan.pilots();
    int[] steady = IntStream.range(0, allPilots.length).filter(this::isSteadyPilot).toArray();
    pilotPlaces = new int[steady.length];
    pilots = new byte[steady.length];
    for (int i = 0; i < steady.length; i++) {
      pilotPlaces[i] = allPlaces[steady[i]];
      pilots[i] = allPilots[steady[i]];
    }
  }

  /**
   * Takes the channel's frames in their order; one that is left out loses its TTIs. Soft bits are
   * positive for 0, and are not changed.
   *
   * @param soft downlink: for each code, all the slots' fields in the order sent. Uplink: those of
   *     the DPCCH, and then the bits of each DPDCH of the frame's {@link FddChannelPlan#option}
   */
  void frame(long frameCount, float[][] soft) {
    boolean dataOn = plan.dataPower(frameCount) > 0;
    if (dataOn || plan.controlPower(frameCount) > 0) {
      counts.addFrame();
    }
    boolean formatKnown = !plan.hasTfci() || checkTfci(frameCount, soft[0]);
    List<Block> blocks = new ArrayList<>();
    if (decoder.isPresent()) {
      // A receiver that took another combination for this one would have lost the frame.
      float[][] data = formatKnown ? data(soft) : erased(data(soft));
      decoder
          .get()
          .frame(frameCount, plan.tfci(frameCount), data, block -> blocks.add(check(block)));
    } else if (dataOn && described.kind() == FddChannel.Kind.PICH) {
      checkIndicators(frameCount, soft[0]);
    } else if (dataOn) {
      checkUncoded(frameCount, data(soft));
    }
    sync.ifPresent(log -> log.frame(frameCount, checkControl(frameCount, soft[0]), blocks));
  }

  ChannelReading reading() {
    return counts.reading(sync.map(SyncLog::runs).orElse(List.of()));
  }

  /**
   * Of 8 or 16 pilot bits, STTD leaves out the even symbols (TS 25.211 5.3.2.1). The antennas then
   * add and cancel in turn, which would pass for noise.
   */
  private boolean isSteadyPilot(int bit) {
    return !described.sttd() || plan.format().bits(Use.PILOT) < 8 || bit / 2 % 2 == 1;
  }

  private static Optional<Link> link(FddChannelPlan plan) {
    return switch (plan.description().kind()) {
      case DPCH -> Optional.of(plan.hasTfci() ? Link.DPCH_WITH_TFCI : Link.DPCH_WITHOUT_TFCI);
      case F_DPCH -> Optional.of(Link.F_DPCH);
      default -> Optional.empty();
    };
  }

  private float[][] data(float[][] soft) {
    return plan.isUplink()
        ? Arrays.copyOfRange(soft, 1, soft.length)
        : Arrays.stream(soft).map(code -> gather(code, dataPlaces)).toArray(float[][]::new);
  }

  private static float[][] erased(float[][] data) {
    return Arrays.stream(data).map(code -> new float[code.length]).toArray(float[][]::new);
  }

  /**
   * Counts it against every value of the code, so that a wrong one shows even if only one is in
   * use. Returns whether it is the most likely of those in use.
   */
  private boolean checkTfci(long frameCount, float[] fields) {
    float[] word = new float[TFCI_WORD_BITS];
    for (int i = 0; i < tfciPlaces.length; i++) {
      word[i % TFCI_WORD_BITS] += fields[tfciPlaces[i]];
    }
    int sent = plan.tfci(frameCount);
    if (plan.controlPower(frameCount) > 0) {
      counts.addTfci(Tfci.decode(word, TFCI_WORD_BITS, Tfci.capacity(TFCI_WORD_BITS)), sent);
    }
    int inUse = plan.coding().map(Cctrch::combinations).orElse(1);
    return Tfci.decode(word, TFCI_WORD_BITS, inUse) == sent;
  }

  /** Counts each slot's TPC command, and returns the frame's {@link ControlQuality}. */
  private double checkControl(long frameCount, float[] fields) {
    ControlQuality quality = new ControlQuality();
    float[] pilot = gather(fields, pilotPlaces);
    float[] tpc = gather(fields, tpcPlaces);
    int pilotBits = pilot.length / SLOTS_PER_FRAME;
    int tpcBits = tpc.length / SLOTS_PER_FRAME;
    for (int slot = 0; slot < SLOTS_PER_FRAME; slot++) {
      quality.addPilot(pilot, pilots, slot * pilotBits, pilotBits);
      boolean up = quality.addTpc(tpc, slot * tpcBits, tpcBits) < 0;
      if (plan.controlPower(frameCount) > 0) {
        counts.addTpc(up, plan.tpcUp(frameCount, slot));
      }
    }
    return quality.ratio();
  }

  private Block check(DecodedBlock block) {
    TransportChannel channel = described.transport().get(block.transportChannel());
    long first = block.ttiFirstFrame();
    if (LongStream.range(first, first + channel.ttiFrames())
        .allMatch(frame -> plan.dataPower(frame) > 0)) {
      counts.addBlock(block, plan.coding().orElseThrow()::sentBlock);
    }
    return new Block(
        new TrCh(channel.crcBits(), !channel.blocks().contains(0), false), block.crcOk());
  }

  private void checkIndicators(long frameCount, float[] fields) {
    boolean[] sent = plan.indicators(frameCount);
    boolean[] read = Pich.read(fields, sent.length);
    int sfn = Math.floorMod(frameCount, Sfn.PERIOD);
    for (int q = 0; q < read.length; q++) {
      counts.addIndicator(Pich.pi(q, sfn, read.length), read[q], sent[q]);
    }
  }

  private void checkUncoded(long frameCount, float[][] data) {
    for (int code = 0; code < data.length; code++) {
      byte[] sent = new byte[data[code].length];
      plan.rawBits(frameCount, code, sent);
      counts.addUncoded(data[code], sent);
    }
  }

  private static float[] gather(float[] fields, int[] places) {
    float[] bits = new float[places.length];
    for (int i = 0; i < places.length; i++) {
      bits[i] = fields[places[i]];
    }
    return bits;
  }
}
