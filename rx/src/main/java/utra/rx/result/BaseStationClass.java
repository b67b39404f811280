package utra.rx.result;

/** The class of a base station, which chooses some of its limits. */
public enum BaseStationClass {
  WIDE_AREA,
  MEDIUM_RANGE,
  LOCAL_AREA
}
