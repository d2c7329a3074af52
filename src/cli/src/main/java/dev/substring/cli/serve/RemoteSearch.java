package dev.substring.cli.serve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.substring.cli.serve.Exchange.Refusal;
import dev.substring.cli.system.Console;
import dev.substring.cli.system.FileNames;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Runs a search for bin/substring. The request holds the launcher's working folder, which of the
 * file descriptors 1 and 2 are terminals, TERM, NO_COLOR and the arguments, each ending in a NUL.
 * The reply is standard output. Its HTTP trailers carry standard error, one {@code Line} for each
 * line, preceded by {@code Part} trailers if the line is long. The last trailer is {@code Status},
 * the exit status. After any other reply than 200, the launcher searches by itself.
 */
public final class RemoteSearch {
  private static final int FIRST_ARGUMENT = 4;

  /** curl takes trailers of 4 KiB at most. */
  private static final int PART_BYTES = 2_000;

  /** The command line. */
  public interface Commands {
    /**
     * Whether the words are a search of this server's index that needs no input from the calling
     * process, such as a pipe.
     */
    boolean accepts(String[] words, Console console);

    /** Returns the exit status. */
    int run(String[] words, Console console);
  }

  private final Commands commands;

  public RemoteSearch(Commands commands) {
    this.commands = commands;
  }

  void answer(Exchange exchange, byte[] body) throws IOException {
    String[] fields;
    try {
      fields = UTF_8.newDecoder().decode(ByteBuffer.wrap(body)).toString().split("\0", -1);
    } catch (CharacterCodingException malformed) {
      throw new Refusal(400, "the request is not UTF-8");
    }
    if (fields.length < FIRST_ARGUMENT + 2) {
      throw new Refusal(400, "the request has no command");
    }
    String[] words = Arrays.copyOfRange(fields, FIRST_ARGUMENT, fields.length - 1);
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    Console console =
        new Console(
            InputStream.nullInputStream(),
            exchange.stream(),
            errors,
            realFolder(fields[0]),
            Console.Terminal.of(
                fields[1].contains("1"), fields[1].contains("2"), fields[2], fields[3]));
    if (!commands.accepts(words, console)) {
      throw new Refusal(409, "this server cannot run that command");
    }
    int status = commands.run(words, console);
    StringBuilder trailers = new StringBuilder();
    for (String line : errors.toString(ISO_8859_1).lines().toList()) {
      for (int at = 0; at < line.length(); at += PART_BYTES) {
        int end = Math.min(line.length(), at + PART_BYTES);
        trailers
            .append(end < line.length() ? "Part: " : "Line: ")
            .append(line, at, end)
            .append("\r\n");
      }
    }
    exchange.endWith(trailers + "Status: " + status + "\r\n");
  }

  private static Path realFolder(String folder) {
    try {
      return FileNames.path(folder).toRealPath();
    } catch (IOException unreachable) {
      throw new Refusal(409, "this server cannot reach that folder");
    }
  }
}
