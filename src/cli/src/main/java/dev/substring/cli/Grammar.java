package dev.substring.cli;

import dev.substring.cli.system.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.Stack;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/**
 * Parsing, help and completion, by picocli. Reading picocli's annotations would take longer than a
 * search, so the model is built by hand, and only for the command that runs.
 */
final class Grammar {
  static final Flag HELP = Flag.toggle("Show this help.", "-h", "--help");

  private static final String PROGRAM = "substring";
  private static final List<String> COMMANDS =
      List.of("index", "update", "search", "scan", "serve", "explain", "stats", "completion");
  private static final int HELP_WIDTH = 100;

  /** Gives a flag the next word whatever it looks like, as grep does: "-e --" is a pattern. */
  private static final class Values implements IParameterConsumer {
    // Not a record: picocli hashes it, and linking a record's hashCode is slow.
    private final Flag flag;
    private final List<Arguments.Given> given;

    Values(Flag flag, List<Arguments.Given> given) {
      this.flag = flag;
      this.given = given;
    }

    @Override
    public void consumeParameters(Stack<String> words, ArgSpec option, CommandSpec command) {
      if (words.isEmpty()) {
        throw new Failure(flag.name() + " needs a value: " + flag.label);
      }
      boolean afterOperand =
          !command.positionalParameters().get(0).originalStringValues().isEmpty();
      given.add(new Arguments.Given(flag, words.pop(), afterOperand));
    }
  }

  private Grammar() {}

  static Command command(String name) {
    return switch (name) {
      case "index" -> new IndexCommand();
      case "update" -> new UpdateCommand();
      case "serve" -> new ServeCommand();
      case "search" -> new SearchCommand(null);
      case "scan" -> new ScanCommand();
      case "explain" -> new ExplainCommand();
      case "stats" -> new StatsCommand();
      case "completion" -> new CompletionCommand();
      default ->
          throw new Failure(
              "unknown command " + name + "; the commands are " + String.join(", ", COMMANDS));
    };
  }

  static Arguments parse(String name, Command command, String[] words) {
    List<Arguments.Given> flags = new ArrayList<>();
    CommandSpec spec = spec(name, command, flags);
    ParseResult parsed;
    try {
      parsed = new CommandLine(spec).parseArgs(words);
    } catch (ParameterException error) {
      if (error.getCause() instanceof Failure failure) {
        throw failure;
      }
      boolean unknown = error instanceof CommandLine.UnmatchedArgumentException;
      throw new Failure(
          error.getMessage()
              + (unknown ? "; put -- before a pattern or path that starts with a dash" : "")
              + ("; see 'substring " + name + " --help'"));
    }
    for (OptionSpec option : parsed.matchedOptions()) {
      if (option.userObject() instanceof Flag flag && flag.label == null) {
        flags.add(new Arguments.Given(flag, "", false));
      }
    }
    PositionalParamSpec operands = spec.positionalParameters().get(0);
    return new Arguments(flags, operands.originalStringValues());
  }

  static String help(String name, Command command) {
    CommandSpec spec = spec(name, command, new ArrayList<>());
    Command.Help help = command.help();
    spec.usageMessage()
        .customSynopsis((PROGRAM + " " + name + " [FLAG...] " + help.operands()).strip())
        .description(help.summary())
        .optionListHeading("%nFlags:%n")
        .footerHeading("%nExamples:%n")
        .footer(help.examples().stream().map(line -> "  " + line).toArray(String[]::new));
    return render(spec);
  }

  static String overview() {
    CommandSpec spec = whole();
    spec.usageMessage()
        .customSynopsis(PROGRAM + " COMMAND [FLAG...] [ARGUMENT...]")
        .description("Exact substring, wildcard and regex search, with or without an index.")
        .commandListHeading("%nCommands:%n")
        .footer(
            "",
            "'substring COMMAND --help' lists a command's flags.",
            "Exit status: 0 for matches or success, 1 for no match, 2 for an error.");
    return render(spec);
  }

  static String completionScript() {
    return AutoComplete.bash(PROGRAM, new CommandLine(whole()));
  }

  private static String render(CommandSpec spec) {
    spec.usageMessage().width(HELP_WIDTH).longOptionsMaxWidth(24).sortOptions(false);
    return new CommandLine(spec).setSeparator(" ").getUsageMessage(Ansi.OFF);
  }

  private static CommandSpec whole() {
    CommandSpec whole = CommandSpec.create().name(PROGRAM);
    whole.addOption(option(HELP).build());
    whole.addOption(option(Flag.toggle("Show the version.", "-V", "--version")).build());
    for (String name : COMMANDS) {
      Command command = command(name);
      CommandSpec spec = spec(name, command, new ArrayList<>());
      spec.usageMessage().description(command.help().summary());
      whole.addSubcommand(name, spec);
    }
    return whole;
  }

  /** Parsing adds each flag that has a value to {@code given}. */
  private static CommandSpec spec(String name, Command command, List<Arguments.Given> given) {
    CommandSpec spec = CommandSpec.create().name(name).interpolateVariables(false);
    // A pattern may look like anything, so "@name" must not be read as a file of arguments.
    spec.parser().expandAtFiles(false).overwrittenOptionsAllowed(true);
    for (Flag flag : command.flags()) {
      OptionSpec.Builder option = option(flag);
      if (flag.label != null) {
        option.paramLabel(flag.label).parameterConsumer(new Values(flag, given));
      }
      spec.addOption(option.build());
    }
    spec.addOption(option(HELP).build());
    return spec.addPositional(
        PositionalParamSpec.builder()
            .index("0..*")
            .arity("0..*")
            .type(List.class)
            .auxiliaryTypes(String.class)
            .hidden(true)
            .build());
  }

  private static OptionSpec.Builder option(Flag flag) {
    OptionSpec.Builder option =
        OptionSpec.builder(flag.names.toArray(new String[0]))
            .userObject(flag)
            .description(flag.help)
            .type(flag.label == null ? boolean.class : String.class);
    if (!flag.choices.isEmpty()) {
      option.completionCandidates(flag.choices);
    }
    return option;
  }
}
