package dev.substring.cli.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.substring.PassageFormat;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A command's streams and working folder. All output is UTF-8. Results come from one thread; notes
 * may come from any.
 */
public final class Console {
  /**
   * The reason of a write that failed only because the pipe's reader has gone, which is not an
   * error.
   */
  public static final String CLOSED_PIPE = "Broken pipe";

  private static final int BUFFER_BYTES = 1 << 16;
  private static final String CLEAR_LINE = "\r\u001b[K";

  /**
   * What is at the other end of the streams.
   *
   * @param out whether standard output is a terminal
   * @param err whether standard error is one that can redraw a line
   * @param color whether colour is wanted when the flags leave it open
   */
  public record Terminal(boolean out, boolean err, boolean color) {
    public static final Terminal NONE = new Terminal(false, false, false);

    /**
     * Describes the terminal, given which streams are terminals and the variables TERM and
     * NO_COLOR.
     */
    public static Terminal of(
        boolean out, boolean err, @Nullable String term, @Nullable String noColor) {
      boolean capable = !"dumb".equals(term);
      return new Terminal(
          out, capable && err, out && capable && (noColor == null || noColor.isEmpty()));
    }
  }

  /** Standard output took no more: its reader has gone, or its disk is full. */
  public static final class OutputClosed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    OutputClosed(IOException cause) {
      super(Failure.reason(cause), cause);
    }
  }

  private final InputStream in;
  private final OutputStream out;
  private final PrintStream err;
  private final Path folder;
  private final Terminal terminal;
  private boolean statusShown;

  public Console(
      InputStream in, OutputStream out, OutputStream err, Path folder, Terminal terminal) {
    this.in = in;
    this.out = new BufferedOutputStream(out, BUFFER_BYTES);
    this.err = new PrintStream(err, true, UTF_8);
    this.folder = folder;
    this.terminal = terminal;
  }

  /** A console in the same folder that prints nothing. */
  public Console silent() {
    OutputStream nowhere = OutputStream.nullOutputStream();
    return new Console(InputStream.nullInputStream(), nowhere, nowhere, folder, Terminal.NONE);
  }

  public InputStream in() {
    return in;
  }

  public Terminal terminal() {
    return terminal;
  }

  public Path folder() {
    return folder;
  }

  /** The file that a path on the command line names. */
  public Path resolve(String path) {

    return FileNames.resolve(folder, path);
  }

  /** Writes to standard output. The caller has made the text safe. */
  public void print(String text) {
    try {
      out.write(text.getBytes(UTF_8));
    } catch (IOException closed) {
      throw new OutputClosed(closed);
    }
    if (terminal.out) {
      flush();
    }
  }

  public void flush() {
    try {
      out.flush();
    } catch (IOException closed) {
      throw new OutputClosed(closed);
    }
  }

  /** Writes one line to standard error, whatever characters the message holds. */
  public synchronized void note(String message) {
    status("");
    err.print("substring: " + oneLine(message) + "\n");
  }

  /** Replaces the line of progress on a terminal. An empty one clears it. */
  public synchronized void status(String line) {
    if (terminal.err && (statusShown || !line.isEmpty())) {
      err.print(CLEAR_LINE + line);
      err.flush();
      statusShown = !line.isEmpty();
    }
  }

  /** The text with visible stand-ins for all control characters, line ends included. */
  public static String oneLine(String text) {
    return PassageFormat.ANSI.escape(text.replace('\n', '␊').replace('\r', '␍'));
  }
}
