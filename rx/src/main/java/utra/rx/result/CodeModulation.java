package utra.rx.result;

import java.util.Arrays;

/** The constellation of a code's symbols. More may be added. */
public enum CodeModulation {
  BPSK("bpsk"),
  QPSK("qpsk"),
  PSK8("8psk"),
  QAM16("16qam"),
  QAM64("64qam"),

  /** The symbols are too noisy to tell. */
  UNKNOWN("unknown");

  private final String id;

  CodeModulation(String id) {
    this.id = id;
  }

  /** Its name in JSON. */
  public String id() {
    return id;
  }

  static CodeModulation ofId(String id) {
    return Arrays.stream(values()).filter(one -> one.id.equals(id)).findAny().orElse(UNKNOWN);
  }
}
