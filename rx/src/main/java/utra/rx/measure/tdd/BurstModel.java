package utra.rx.measure.tdd;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * The ideal chips of one slot, from one antenna or two.
 *
 * @param beacon what a second antenna sends of the beacon
 * @param sch an SCH that comes with a phase or a delay of its own, as with TSTD
 */
record BurstModel(IdealBurst first, Optional<SecondBeacon> beacon, Optional<SecondPath> sch) {
  /** Its codes, and its m(2), have a power of 1 before their path. */
  record SecondBeacon(BeaconDiversity kind, List<DecidedCode> codes, SecondPath path) {}

  /** The beacon's first. */
  List<SecondPath> others() {
    return Stream.concat(beacon.map(SecondBeacon::path).stream(), sch.stream()).toList();
  }

  /** With the other antenna's gains and delays fitted to these chips. */
  BurstModel fittedTo(IqBuffer received, Kernels kernels) {
    List<SecondPath> paths = SecondPath.fit(received, first.chips(), others(), kernels);
    return new BurstModel(
        first,
        beacon.map(one -> new SecondBeacon(one.kind(), one.codes(), paths.get(0))),
        sch.map(one -> paths.get(paths.size() - 1)));
  }

  /** As they arrive, at the first antenna's scale. */
  IqBuffer chips(Kernels kernels) {
    return SecondPath.sum(first.chips(), others(), kernels);
  }
}
