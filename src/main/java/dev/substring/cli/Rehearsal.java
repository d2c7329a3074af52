package dev.substring.cli;

import dev.substring.cli.system.Console;
import dev.substring.cli.system.Host;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Runs the usual commands on a little text, so that bin/substring can list the classes that they
 * load and put those in a class-data archive.
 */
public final class Rehearsal {
  private static final List<String> COMMANDS =
      List.of(
          "index text",
          "index text/0 --lines",
          "search wizard",
          "search -c -t ar",
          "search -i -w -l Гарри",
          "search -n 2 -a -C 1 --color always --rank волшебный",
          "search -e wizard -e number --format json --include *",
          "search -E wiz(ard|en)\\s\\w+ --format offsets",
          "search --wildcard young*number --ignore-accents",
          "scan wizard text",
          "explain wizard",
          "stats");

  private Rehearsal() {}

  /** The one argument is an empty folder to work in. */
  public static void main(String[] words) throws IOException {
    Host.silenceLucene();
    Path folder = Path.of(words[0]);
    Path text = Files.createDirectory(folder.resolve("text"));
    String line = "The young wizard number one. Гарри и волшебный фонарь.\n";
    for (int file = 0; file < 3; file++) {
      Files.writeString(text.resolve(Integer.toString(file)), line.repeat(1 + 150 * file));
    }
    OutputStream nowhere = OutputStream.nullOutputStream();
    Console console =
        new Console(
            InputStream.nullInputStream(), nowhere, nowhere, folder, Host.console().terminal());
    SearchCommand.warmUp();
    Main.run(new String[] {"search", "nothing"}, console);
    for (String command : COMMANDS) {
      Main.run(command.split(" ", -1), console);
    }
  }
}
