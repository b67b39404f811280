package utra.rx.uplink.fdd;

import static utra.rx.uplink.fdd.BranchTree.LEAVES;

import java.util.BitSet;
import utra.core.code.Ovsf;
import utra.core.fdd.Preambles;
import utra.rx.uplink.UplinkCode.Branch;

/** The nodes of a {@link BranchTree} that TS 25.213 4.3.1 gives to a UE's channels. */
final class CodePlaces {
  private static final int LEAST_MESSAGE_SF = 32;

  private final BitSet inPhase = new BitSet();
  private final BitSet quadrature = new BitSet();

  /** Code 0 is a DPCCH, and any other the control part of a PRACH's message. */
  CodePlaces(int controlCode) {
    quadrature.set(node(LEAVES, controlCode));
    if (controlCode == 0) {
      addDedicated();
    } else {
      int signature = controlCode / Preambles.SIGNATURES;
      for (int sf = LEAST_MESSAGE_SF; sf <= LEAVES; sf *= 2) {
        inPhase.set(node(sf, sf * signature / Preambles.SIGNATURES));
      }
    }
  }

  static int node(int sf, int code) {
    return sf + Ovsf.hadamardRow(sf, code);
  }

  boolean has(Branch branch, int node) {
    return (branch == Branch.I ? inPhase : quadrature).get(node);
  }

  private void addDedicated() {
    // One DPDCH, and an E-DPDCH alone or beside it.
    for (int sf = 4; sf <= LEAVES; sf *= 2) {
      inPhase.set(node(sf, sf / 4));
      addToBoth(sf, sf / 2);
    }
    // Several of either.
    addToBoth(4, 1);
    addToBoth(4, 3);
    addToBoth(2, 1);
    // The E-DPCCH and the HS-DPCCH.
    inPhase.set(node(LEAVES, 1));
    quadrature.set(node(LEAVES, 32));
    quadrature.set(node(LEAVES, 33));
    quadrature.set(node(LEAVES, 64));
    quadrature.set(node(128, 16));
    quadrature.set(node(128, 32));
  }

  private void addToBoth(int sf, int code) {
    inPhase.set(node(sf, code));
    quadrature.set(node(sf, code));
  }
}
