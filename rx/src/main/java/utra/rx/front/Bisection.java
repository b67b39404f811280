package utra.rx.front;

import java.util.List;
import java.util.function.Predicate;

/** Finds a place in a list that is in the order of time. */
public final class Bisection {
  private Bisection() {}

  /** How many are early, where all of those come first. */
  public static <T> int count(List<T> list, Predicate<T> isEarly) {
    int low = 0;
    int high = list.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (isEarly.test(list.get(middle))) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
