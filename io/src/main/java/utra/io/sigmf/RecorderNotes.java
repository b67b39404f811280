package utra.io.sigmf;

import utra.io.file.FileNames;
import utra.io.samples.Opening;

/** The fields of our extension that the user of a recording must be told of. */
final class RecorderNotes {
  /** Why {@code utra record} did not end well, and what is known of its samples. */
  static final String ENDED_EARLY = "utra:ended_early";

  /** True for samples of the simulated bench. */
  static final String SIMULATED = "utra:simulated";

  private static final int LONGEST_ACCOUNT_CHARS = 300;

  private RecorderNotes() {}

  static void passOn(SigmfMetadata metadata, Opening input) {
    Object account = metadata.global(ENDED_EARLY);
    if (account != null) {
      input.warn(
          "the recording ended early: "
              + FileNames.excerpt(account.toString(), LONGEST_ACCOUNT_CHARS));
    }
    if ("true".equals(metadata.global(SIMULATED))) {
      input.stateSimulated();
    }
  }
}
