package io.dredge.server.cli;

import io.dredge.sail.Algorithm;
import io.dredge.sail.DefaultGraph;
import io.dredge.sail.Ruleset;
import io.dredge.server.access.Role;
import io.dredge.server.fault.Refusal;
import io.dredge.server.http.Listener;
import io.dredge.server.input.Charsets;
import io.dredge.server.route.Server;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code dredge} command. */
@Command(
    name = "dredge",
    description = "An RDF triple store with incremental OWL 2 RL and datalog reasoning.",
    footer = {
      "",
      "Every option is also an environment variable: --max-body is DREDGE_MAX_BODY.",
      "Exit status: 0 success, 1 a negative answer, 2 bad input or usage."
    },
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    scope = ScopeType.INHERIT)
public final class Main {
  static final int NEGATIVE = 1;
  static final int BAD_INPUT = 2;

  private static final List<String> COMMANDS =
      List.of(
          "serve",
          "materialise",
          "query",
          "check",
          "explain",
          "translate",
          "load",
          "dump",
          "restore",
          "user");

  private Main() {}

  public static void main(String[] args) throws InterruptedException {
    configureLog();
    AtomicInteger status = new AtomicInteger(BAD_INPUT);
    Runnable command = () -> status.set(run(Terminal.ofProcess(), args));
    Thread thread = new Thread(null, command, "dredge", Listener.STACK_BYTES);
    thread.start();
    thread.join();
    System.exit(status.get());
  }

  /** Runs a command, and gives its exit status. */
  public static int run(Terminal terminal, String... args) {
    try {
      ParseResult parsed = parse(terminal, args);
      CommandLine last = parsed.asCommandLineList().get(parsed.asCommandLineList().size() - 1);
      int status = 0;
      if (!CommandLine.printHelpIfRequested(parsed)) {
        if (!(last.getCommand() instanceof Action action)) {
          last.usage(terminal.err());
          return BAD_INPUT;
        }
        status = action.run(terminal);
      }
      terminal.out().flush();
      return status;
    } catch (ParameterException e) {
      terminal.note("dredge: " + e.getMessage());
      if (!UnmatchedArgumentException.printSuggestions(e, terminal.err())) {
        terminal.note("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
      }
      return BAD_INPUT;
    } catch (IOException | RuntimeException | VirtualMachineError e) {
      return report(e, terminal, args);
    }
  }

  /** Starts a server from the arguments of {@code serve}, and leaves it to the caller to close. */
  public static Server serve(Terminal terminal, String... args) throws IOException {
    String[] all = Stream.concat(Stream.of("serve"), Stream.of(args)).toArray(String[]::new);
    return ((ServeCommand) parse(terminal, all).subcommand().commandSpec().userObject())
        .start(terminal);
  }

  private static int report(Throwable failure, Terminal terminal, String... args) {
    Refusal refusal = Refusal.of(failure);
    // The status of check is its answer, which must not turn into success.
    boolean checking = args.length > 0 && args[0].equals("check");
    if (!checking
        && refusal.kind() == Refusal.Kind.FAILED
        && refusal.getMessage().endsWith("Broken pipe")) {
      // The reader, such as head, has all that it wants.
      return 0;
    }
    terminal.note("dredge: " + refusal.getMessage());
    LoggerFactory.getLogger(Main.class).debug("The cause", failure);
    return refusal.kind() == Refusal.Kind.INCONSISTENT ? NEGATIVE : BAD_INPUT;
  }

  private static ParseResult parse(Terminal terminal, String... args) {
    if (Stream.of(args).anyMatch(arg -> arg.indexOf(0xFFFD) >= 0)) {
      throw Refusal.Kind.BAD_REQUEST.because(
          "An argument is not in the locale's encoding. Run with a UTF-8 locale, such as LC_ALL=C.UTF-8");
    }
    CommandLine line = new CommandLine(new Main());
    // Reading a command's annotations takes time, so only the one that is called for is added.
    String first = args.length == 0 ? "" : args[0].replace("materialize", "materialise");
    for (String name : COMMANDS.contains(first) ? List.of(first) : COMMANDS) {
      line.addSubcommand(command(name));
    }
    if (!COMMANDS.contains(first)) {
      line.addSubcommand(new CommandLine.HelpCommand());
    }
    return line.setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOut(
            new PrintWriter(new OutputStreamWriter(terminal.out(), StandardCharsets.UTF_8), true))
        .registerConverter(Ruleset.class, converter(Ruleset::named))
        .registerConverter(Algorithm.class, converter(Algorithm::named))
        .registerConverter(DefaultGraph.class, converter(DefaultGraph::named))
        .registerConverter(Role.class, converter(Role::named))
        .registerConverter(Charset.class, converter(Charsets::named))
        .parseArgs(Environment.addTo(List.of(args), line, terminal.environment()));
  }

  private static Object command(String name) {
    return switch (name) {
      case "serve" -> new ServeCommand();
      case "materialise" -> new MaterialiseCommand();
      case "query" -> new QueryCommand();
      case "check" -> new CheckCommand();
      case "explain" -> new ExplainCommand();
      case "translate" -> new TranslateCommand();
      case "load" -> new LoadCommand();
      case "dump" -> new DumpCommand();
      case "restore" -> new RestoreCommand();
      default -> new UserCommand();
    };
  }

  private static <T> CommandLine.ITypeConverter<T> converter(Function<String, T> named) {
    return text -> {
      try {
        return named.apply(text);
      } catch (IllegalArgumentException | Refusal e) {
        throw new TypeConversionException(e.getMessage());
      }
    };
  }

  private static void configureLog() {
    Map.of(
            "showDateTime", "true",
            "dateTimeFormat", "yyyy-MM-dd'T'HH:mm:ss.SSSXXX",
            "showThreadName", "false",
            "showShortLogName", "true",
            "log.org.eclipse.jetty", "warn",
            "log.org.eclipse.rdf4j", "error",
            "log.org.apache.http", "error",
            "log.org.semanticweb", "off",
            "log.io.micrometer", "error")
        .forEach(
            (key, value) ->
                System.getProperties().putIfAbsent("org.slf4j.simpleLogger." + key, value));
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"Dredge " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }
}
