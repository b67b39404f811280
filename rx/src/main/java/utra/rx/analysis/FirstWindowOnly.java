package utra.rx.analysis;

import java.util.List;
import utra.rx.front.Window;
import utra.rx.result.CellAnalysis;

/** A cell of which no more is measured than its first window. */
public record FirstWindowOnly(CellAnalysis result) implements UndescribedCell {
  @Override
  public void measure(Window window, boolean last) {}

  @Override
  public void shareCarrier() {}

  @Override
  public List<String> warnings() {
    return List.of();
  }
}
