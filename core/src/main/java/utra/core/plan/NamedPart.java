package utra.core.plan;

import utra.core.UtraException;

/** A part of a description, such as a channel, that a refusal can speak of by its name. */
public interface NamedPart {
  String name();

  Origin origin();

  /** {@code predicate} goes on from the name. */
  default UtraException refusal(String predicate, String clause, String cure) {
    return origin().refusal(name() + " " + predicate, clause, cure);
  }
}
