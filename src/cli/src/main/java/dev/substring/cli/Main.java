package dev.substring.cli;

import dev.substring.InvalidPatternException;
import dev.substring.cli.system.Console;
import dev.substring.cli.system.Failure;
import dev.substring.cli.system.Host;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.apache.lucene.util.Version;
import org.jspecify.annotations.Nullable;

/** Runs a command, and turns whatever goes wrong into one line and an exit status. */
public final class Main {
  static {
    // Every value is read as a string, and picocli would load java.sql and java.time to convert.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time).*");
    System.setProperty("picocli.disable.closures", "true");
  }

  private Main() {}

  public static void main(String[] words) {
    if (words.length > 0 && words[0].equals("search")) {
      LuceneLoader.begin();
    } else {
      Host.silenceLucene();
    }
    Console console = Host.console();
    int status;
    try {
      status = run(Host.arguments(words), console);
    } catch (Failure undecodable) {
      status = fail(console, Failure.reason(undecodable));
    }
    System.exit(status);
  }

  /** Returns the exit status. */
  static int run(String[] words, Console console) {
    return run(words, console, null);
  }

  /** Runs {@code given}, unless it is null, in place of the command that the first word names. */
  static int run(String[] words, Console console, @Nullable Command given) {
    try {
      int status = dispatch(words, console, given);
      console.flush();
      return status;
    } catch (Console.OutputClosed closed) {
      String reason = Failure.reason(closed);
      return reason.equals(Console.CLOSED_PIPE)
          ? Command.SUCCESS
          : fail(console, "cannot write the output: " + reason);
    } catch (Failure | InvalidPatternException | IOException error) {
      return fail(console, Failure.reason(error));
    } catch (OutOfMemoryError error) {
      String heap = (Runtime.getRuntime().maxMemory() >> 20) + " MiB";
      return fail(
          console,
          "out of memory in a heap of " + heap + "; give it more, as in SUBSTRING_OPTS=-Xmx4g");
    } catch (RuntimeException | Error bug) {
      // An uncaught error would exit with status 1, which means that nothing matched.
      StackTraceElement[] trace = bug.getStackTrace();
      return fail(console, "internal error: " + bug + (trace.length > 0 ? " at " + trace[0] : ""));
    }
  }

  private static int dispatch(String[] words, Console console, @Nullable Command given)
      throws IOException {
    if (words.length == 0) {
      throw new Failure("give a command, such as index, search or scan; see 'substring --help'");
    }
    String name = words[0];
    if (name.equals("--help") || name.equals("-h") || name.equals("help")) {
      console.print(
          words.length > 1
              ? Grammar.help(words[1], Grammar.command(words[1]))
              : Grammar.overview());
      return Command.SUCCESS;
    }
    if (name.equals("--version") || name.equals("-V")) {
      String version = Main.class.getPackage().getImplementationVersion();
      console.print("substring " + Objects.requireNonNullElse(version, "(not packaged)"));
      console.print(", Lucene " + Version.LATEST + ", Java " + Runtime.version() + "\n");
      return Command.SUCCESS;
    }
    Command command = given != null ? given : Grammar.command(name);
    Arguments arguments = Grammar.parse(name, command, Arrays.copyOfRange(words, 1, words.length));
    if (arguments.has(Grammar.HELP)) {
      console.print(Grammar.help(name, command));
      return Command.SUCCESS;
    }
    return command.run(arguments, console);
  }

  private static int fail(Console console, String message) {
    try {
      console.flush();
    } catch (Console.OutputClosed closed) {
      // The message matters more than the results that came before it.
    }
    console.note(message);
    return Command.ERROR;
  }
}
