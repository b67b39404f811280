package utra.core;

/** The text of the 3.84 Mcps TDD standard that a cell follows. */
public enum Edition {
  /** The change requests of the year 2000. */
  YEAR_2000("2000"),
  /** The final text, which commercial UEs follow. Parts of it are unconfirmed. */
  FINAL("final");

  private final String id;

  Edition(String id) {
    this.id = id;
  }

  /** The name on the command line and in JSON. */
  public String id() {
    return id;
  }
}
