package utra.lab.uetest;

import java.util.OptionalDouble;

/**
 * One level of the search for a UE's sensitivity.
 *
 * @param callAfterSeconds empty if the UE did not call
 */
public record SensitivityTrial(
    String cell, double levelDbm, double startSeconds, OptionalDouble callAfterSeconds) {
  public boolean heard() {
    return callAfterSeconds.isPresent();
  }
}
