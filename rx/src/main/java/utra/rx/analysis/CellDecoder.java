package utra.rx.analysis;

import java.util.List;
import utra.rx.front.Window;
import utra.rx.result.CellAnalysis;

/** Takes one cell apart, through consecutive windows. */
public interface CellDecoder {
  /** Decodes the slots that end in this window. It may overlap the one before. */
  void decode(Window window, boolean last);

  /** Gives whatever it still holds back, as no more windows will come. */
  default void finish() {}

  CellAnalysis result();

  /** What differs from the description, apart from the errors that the result counts. */
  List<String> differences();
}
