package utra.lab.air;

import java.util.Map;
import java.util.Optional;
import utra.core.Sfn;
import utra.rx.result.FoundCell;
import utra.sdr.RadioInfo;
import utra.tx.CrestReport;

/** Hears what a transmission does, from several threads. What it throws ends the transmission. */
public interface AirListener {
  void warning(String text);

  /** The radio lacks the default rate, so this request takes the place of the first. */
  default void rateChosen(AirRequest fitted) {}

  /** The radio is set, and still off. */
  default void ready(RadioInfo radio, Map<String, String> applied, Level level) {}

  /** What crest reduction did to the frames of the warm-up, if it was asked for. */
  default void peaksLowered(CrestReport report) {}

  /** Comes after the warm-up, with what the self-test found if there was one. */
  default void warmedUp(Optional<FoundCell> selfTest) {}

  default void onAir(Sfn first) {}

  /** Once a second on air. */
  default void status(AirStatus status) {}

  /** With the samples dropped since the last call. */
  default void underrun(AirStatus status, long droppedSamples) {}

  default void answer(Answer answer) {}
}
