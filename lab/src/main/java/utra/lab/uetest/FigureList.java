package utra.lab.uetest;

import java.util.ArrayList;
import java.util.List;
import utra.rx.result.Figure;

/** Collects a test's figures, and why it cannot pass. */
final class FigureList {
  private final List<Figure> figures = new ArrayList<>();
  private final List<String> doubts = new ArrayList<>();

  void add(Figure figure) {
    figures.add(figure);
  }

  /** For a figure that has no verdict, and without whose verdict the test is incomplete. */
  void addInDoubt(Figure figure) {
    figures.add(figure);
    doubt(figure.title() + " has no verdict: " + figure.note());
  }

  void doubt(String why) {
    doubts.add(why);
  }

  List<Figure> figures() {
    return List.copyOf(figures);
  }

  List<String> doubts() {
    return List.copyOf(doubts);
  }
}
