package utra.rx.result;

/** How many things were compared with the description, and how many differed. */
public interface ErrorCount {
  long total();

  long errors();
}
