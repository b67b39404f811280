package utra.rx.analysis.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import utra.core.fdd.DownlinkChannel;
import utra.core.fdd.FddChannelPlan;
import utra.core.fdd.Signalling;
import utra.core.fdd.Sttd;
import utra.rx.channel.CellClock;
import utra.rx.channel.ComplexGain;
import utra.rx.check.fdd.ChannelLevels;
import utra.rx.check.fdd.ChannelLevels.Amplitudes;
import utra.rx.check.fdd.CodeLevel;
import utra.rx.decode.DecodeSettings;
import utra.rx.decode.FieldsBuilder;
import utra.rx.decode.FrameSink;
import utra.rx.decode.FrameTime;
import utra.rx.decode.HsFrame;
import utra.rx.decode.ReceivedTfci;
import utra.rx.decode.SoftFrame;
import utra.rx.decode.fdd.FddFrameReader;
import utra.rx.demod.fdd.DespreadFrame;
import utra.rx.demod.fdd.Despreader;
import utra.rx.demod.fdd.EqualisedChips;

/** Despreads one described channel frame by frame, reads its fields, and has its level measured. */
final class DownlinkChannelReceiver implements CodeReceiver {
  private final int index;
  private final FddChannelPlan plan;
  private final Reference reference;
  private final Despreader despreader;
  private final Optional<Sttd> sttd;
  private final Optional<FddFrameReader> reader;
  private final Optional<Signalling> signalling;
  private final boolean listening;
  private final ChannelLevels levels;
  private long nextFrame = Long.MIN_VALUE;

  /** A CPICH, and the chips as it shows them. */
  record Reference(FddChannelPlan pilot, EqualisedChips chips) {}

  /** {@code index} is the channel's place in its layout. */
  DownlinkChannelReceiver(
      int index,
      FddChannelPlan plan,
      Reference reference,
      Despreader despreader,
      DecodeSettings settings) {
    this.index = index;
    this.plan = plan;
    this.reference = reference;
    this.despreader = despreader;
    listening = settings.listener().isPresent();
    DownlinkChannel channel = (DownlinkChannel) plan.description();
    boolean shared = plan.isCpich() ? reference.chips().antennas() == 2 : channel.sttd();
    sttd = shared ? Optional.of(channel.secondAntenna()) : Optional.empty();
    reader =
        plan.isPadding() || (plan.isCpich() && !listening)
            ? Optional.empty()
            : Optional.of(new FddFrameReader(plan));
    signalling = channel.signalling();
    levels = new ChannelLevels(plan);
  }

  @Override
  public void receive(CellClock clock, long firstCount, FrameSink sink) {
    EqualisedChips chips = reference.chips();
    int offsetChips = plan.description().offsetChips();
    nextFrame =
        Math.max(nextFrame, -Math.floorDiv(offsetChips - chips.firstChip(), CHIPS_PER_FRAME));
    for (; (nextFrame + 1) * CHIPS_PER_FRAME + offsetChips <= chips.endChip(); nextFrame++) {
      long firstChip = nextFrame * CHIPS_PER_FRAME + offsetChips;
      FrameTime time = new FrameTime(firstCount + nextFrame, clock.secondsOf((double) firstChip));
      if (plan.frames().includes(time.count())) {
        frame(time, firstChip, sink);
      }
    }
  }

  @Override
  public FddChannelPlan plan() {
    return plan;
  }

  @Override
  public Reference reference() {
    return reference;
  }

  @Override
  public List<CodeLevel> levels() {
    return levels.codes();
  }

  private void frame(FrameTime time, long firstChip, FrameSink sink) {
    long count = time.count();
    List<DespreadFrame> codes =
        despreader.frames(
            reference.chips(), firstChip, plan.format().sf(), plan.description().codes(), sttd);
    int offsetChips = plan.description().offsetChips();
    long pilotFrame = count + Math.floorDiv(offsetChips, CHIPS_PER_FRAME);
    double pilotPower = reference.pilot().dataPower(pilotFrame);
    // Squared amplitudes of a bit on one antenna are so many times the channel's powers.
    double perPower = reference.chips().antennas() / (sttd.isPresent() ? 4.0 : 2.0);
    Amplitudes amplitudes =
        new Amplitudes(
            Math.sqrt(perPower * plan.dataPower(count) / pilotPower),
            Math.sqrt(perPower * plan.controlPower(count) / pilotPower),
            perPower);
    Optional<SoftFrame> frame = reader.map(fields -> read(fields, time, codes, amplitudes));
    if (pilotPower > 0
        && (offsetChips == 0 || pilotPower == reference.pilot().dataPower(pilotFrame + 1))) {
      levels.add(count, frame.flatMap(SoftFrame::tfci), codes, amplitudes);
    }
    frame.ifPresent(sink::frame);
  }

  private SoftFrame read(
      FddFrameReader fields, FrameTime time, List<DespreadFrame> codes, Amplitudes amplitudes) {
    double amplitude = orOne(amplitudes.data());
    float[][] soft = codes.stream().map(code -> code.softBits(amplitude)).toArray(float[][]::new);
    Optional<ReceivedTfci> tfci = fields.tfci(soft[0]).or(() -> borrowedTfci(time.count()));
    boolean sent = plan.dataPower(time.count()) > 0 || plan.controlPower(time.count()) > 0;
    return new SoftFrame(
        index,
        time,
        Arrays.stream(soft).map(fields::data).toArray(float[][]::new),
        tfci,
        fields.control(soft[0], tfci.isPresent() ? 0 : codes.get(0).dtxEnergy(amplitude)),
        listening && sent ? Optional.of(allFields(codes, soft, amplitudes)) : Optional.empty(),
        signalling.isPresent() ? codes.get(0).slotMeans(amplitude) : List.of(),
        HsFrame.NONE);
  }

  private Optional<ReceivedTfci> borrowedTfci(long frameCount) {
    return plan.description().borrowsTfci() && plan.coding().isPresent()
        ? Optional.of(ReceivedTfci.inferred(plan.tfci(frameCount), 1))
        : Optional.empty();
  }

  private SoftFrame.Fields allFields(
      List<DespreadFrame> codes, float[][] soft, Amplitudes amplitudes) {
    FieldsBuilder all = new FieldsBuilder();
    for (int i = 0; i < soft.length; i++) {
      float[] symbols = codes.get(i).equalised();
      for (int bit = 0; bit < symbols.length; bit++) {
        symbols[bit] /= (float) (Math.sqrt(2) * orOne(levels.amplitude(bit, amplitudes)));
      }
      all.addCode(ownPart(withoutBeamPhase(soft[i])), ownPart(withoutBeamPhase(symbols)));
    }
    return all.build();
  }

  private float[] ownPart(float[] fields) {
    return signalling.map(channel -> channel.ownPart(fields)).orElse(fields);
  }

  /** An S-CPICH is received by the P-CPICH, against which its beam is rotated. */
  private float[] withoutBeamPhase(float[] pairs) {
    if (plan.isCpich() && plan.phaseDegrees() != 0) {
      ComplexGain back = ComplexGain.polar(-Math.toRadians(plan.phaseDegrees()));
      for (int i = 0; i < pairs.length; i += 2) {
        ComplexGain value = new ComplexGain(pairs[i], pairs[i + 1]).times(back);
        pairs[i] = (float) value.re();
        pairs[i + 1] = (float) value.im();
      }
    }
    return pairs;
  }

  /** What is off, or has no pilot, is still received. */
  private static double orOne(double amplitude) {
    return amplitude > 0 && Double.isFinite(amplitude) ? amplitude : 1;
  }
}
