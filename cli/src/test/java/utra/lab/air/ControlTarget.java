package utra.lab.air;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import utra.fuzz.Target;
import utra.io.CellFiles;
import utra.tx.stage.Steering;

/** Control lines, for the fuzzer. It is in this package to reach their reader without a run. */
public final class ControlTarget implements Target {
  private final TransmitConfiguration configuration =
      new TransmitConfiguration(
          CellFiles.parse(
              "[[cell]]\nname = 'a'\n[[cell]]\ncell = 5\n[impair]\nior_ioc_db = 9", "two.toml"),
          0,
          OptionalLong.empty(),
          7.68e6,
          12,
          OptionalDouble.empty());

  /** One for all inputs, as in a long run: making it costs far more than a line does. */
  private final Control control =
      new Control(configuration, new Steering(), Optional.empty(), LevelWarnings.NONE);

  @Override
  public List<byte[]> seeds() {
    return Target.texts(
        "backoff 10.5dB\n# a note\nnoise off\nnoise -3",
        "cell a -3\r\ncell 5 off\r\ncell A on",
        "channel a/p-ccpch -6\nchannel 5/sch off");
  }

  @Override
  public boolean read(byte[] input) {
    List<Answer> answers = new ArrayList<>();
    new ControlReader(new ByteArrayInputStream(input), control, answers::add).run();
    return answers.stream().allMatch(Answer.Accepted.class::isInstance);
  }
}
