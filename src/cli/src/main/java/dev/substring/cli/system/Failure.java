package dev.substring.cli.system;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;

/** Ends a command with exit status 2. The message is the one line that the user sees. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Failure(String message) {
    super(message);
  }

  /** A failure that says what could not be done, and then why. */
  public Failure(String what, Throwable cause) {
    super(what + ": " + reason(cause), cause);
  }

  /** Why something failed, in plain words and without the file's name. */
  public static String reason(Throwable error) {
    if (error instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (error instanceof AccessDeniedException) {
      return "permission denied";
    } else if (error instanceof NotDirectoryException
        || error instanceof FileAlreadyExistsException) {
      return "not a folder";
    } else if (error instanceof EOFException) {
      return "it ends too soon";
    }
    String message =
        error instanceof FileSystemException system ? system.getReason() : error.getMessage();
    return message == null ? error.getClass().getSimpleName() : message;
  }

  /** Rethrows an error from another thread on this thread. */
  public static RuntimeException rethrow(Throwable error) throws IOException {
    if (error instanceof IOException checked) {
      throw checked;
    } else if (error instanceof Error fatal) {
      throw fatal;
    }
    throw error instanceof RuntimeException unchecked ? unchecked : new Failure("stopped", error);
  }
}
