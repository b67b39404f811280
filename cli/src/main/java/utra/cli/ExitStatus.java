package utra.cli;

import utra.core.UtraException;

/** The statuses that scripts rely on. */
final class ExitStatus {
  static final int DONE = 0;
  static final int NOT_FOUND = 1;
  static final int BAD_INPUT = 2;
  static final int STREAM_FAILED = 3;

  /** Stands for the status of the signal that stopped the command: 130 or 143. */
  static final int SIGNALLED = 130;

  private ExitStatus() {}

  static int of(UtraException failure) {
    return switch (failure.kind()) {
      case BAD_INPUT -> BAD_INPUT;
      case STREAM_FAILED -> STREAM_FAILED;
    };
  }
}
