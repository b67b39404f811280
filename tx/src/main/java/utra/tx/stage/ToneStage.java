package utra.tx.stage;

import java.util.Arrays;
import utra.dsp.filter.Mixer;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.stream.Stage;

/** Makes a tone at Ior's power, in place of bursts and shaping. Its phase is 0 at sample 0. */
final class ToneStage implements Stage<Frame> {
  private final Mixer mixer;
  private final IqBuffer ones;
  private final RecentPowers powers = new RecentPowers();
  private final Steering steering;
  private final FrameSetting setting;

  ToneStage(Mixer mixer, int maxSamples, Steering steering, FrameSetting setting) {
    this.mixer = mixer;
    this.steering = steering;
    this.setting = setting;
    ones = new IqBuffer(maxSamples);
    Arrays.fill(ones.re, 1);
    powers.push(1, 1);
  }

  @Override
  public void process(Frame frame) {
    powers.push(1, 1);
    steering.settle(frame.index, setting);
    frame.backoffDb = setting.backoffDb;
    frame.iorIocDb = setting.iorIocDb;
    powers.copyTo(frame.powers);
    mixer.mix(ones, 0, frame.samples, 0, frame.sampleCount, frame.sampleIndex);
  }
}
