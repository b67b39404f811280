package utra.io.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import utra.core.UtraException;

/** Tells what an {@link IOException} means to the user. */
public final class IoFailures {
  private IoFailures() {}

  /**
   * Whether a write failed because the reader has gone. Java gives no error number, and the text is
   * in the system's language, so this breaks a pipe of its own and compares the two texts.
   */
  public static boolean isClosedPipe(IOException failure) {
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
      return false;
    } catch (IOException closed) {
      return closed.getMessage() != null
          && String.valueOf(failure.getMessage()).contains(closed.getMessage());
    }
  }

  /** For a failure after the output was opened. */
  public static UtraException writing(String name, IOException failure) {
    String reason = reason(failure);
    // Java gives no error number. In another language EFBIG gets the general cure.
    String cure =
        reason.contains("File too large")
            ? "raise the limit on a file's size (ulimit -f), or write to a disk that takes larger files"
            : "free some space on the disk, or write somewhere else";
    return UtraException.streamFailed("cannot write " + name + ": " + reason, cure, failure);
  }

  public static UtraException reading(String name, IOException failure) {
    return UtraException.streamFailed(
        "cannot read " + name + ": " + reason(failure),
        "check the disk or the program that it comes from",
        failure);
  }

  /** The system's words for it. */
  public static String reason(IOException failure) {
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    String reason =
        failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
    return reason == null ? "the system gave no reason" : reason;
  }
}
