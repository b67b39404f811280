package utra.rx.measure;

/** A limit, and where it comes from. {@code source} says so if it is unconfirmed. */
public record Limit(double value, String source) {
  public Limit noting(String remark) {
    return new Limit(value, source + "; " + remark);
  }
}
