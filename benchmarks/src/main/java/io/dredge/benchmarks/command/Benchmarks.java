package io.dredge.benchmarks.command;

import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Child;
import io.dredge.benchmarks.harness.Scale;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs scenarios one after another, each in a Java of its own. */
@Command(
    name = "benchmarks/run",
    mixinStandardHelpOptions = true,
    description = "Measures Dredge beside its peers. DREDGE_CORPUS names the folder of data.")
public final class Benchmarks implements Callable<Integer> {
  @Parameters(
      paramLabel = "SCENARIO",
      description = "Any of ${COMPLETION-CANDIDATES}. All by default.")
  private List<Catalogue> scenarios = new ArrayList<>();

  @Option(names = "--quick", description = "Smaller data and fewer repeats, for daily use.")
  private boolean quick;

  @Option(
      names = "--only",
      paramLabel = "REGEX",
      description = "Only the workloads, query shapes or edits in whose names this is found.")
  private Pattern only = Pattern.compile("");

  @Option(names = "--alone", description = "Run query shapes on Dredge only, without its peers.")
  private boolean alone;

  @Option(
      names = "--time-factor",
      paramLabel = "NUMBER",
      description = "Multiply the time spent on each query shape or kind of edit by this.")
  private double timeFactor = 1;

  @Option(names = "--jmh", description = "Run the JMH benchmarks of the inner loops instead.")
  private boolean jmh;

  @Option(names = "--work", paramLabel = "DIR", required = true, hidden = true)
  private Path work = Path.of("");

  @Option(names = "--here", description = "Run in this Java, as a profiler needs.")
  private boolean here;

  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new Benchmarks())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExecutionExceptionHandler(
                (e, command, parsed) -> {
                  command.getErr().println(e);
                  return 1;
                })
            .execute(arguments));
  }

  @Override
  public Integer call() throws Exception {
    if (jmh) {
      org.openjdk.jmh.Main.main(new String[0]);
      return 0;
    }
    String corpus = System.getenv("DREDGE_CORPUS");
    Bench bench =
        new Bench(
            quick ? Scale.QUICK : Scale.FULL,
            corpus == null ? null : Path.of(corpus),
            Files.createDirectories(work),
            only,
            alone,
            timeFactor,
            System.out);
    int status = 0;
    for (Catalogue entry : scenarios.isEmpty() ? List.of(Catalogue.values()) : scenarios) {
      if (here) {
        System.out.println("\n## " + entry + "\n");
        entry.scenario().run(bench);
      } else {
        List<String> arguments =
            List.of(
                "--here",
                "--quick=" + quick,
                "--only=" + only,
                "--alone=" + alone,
                "--time-factor=" + timeFactor,
                "--work=" + work,
                entry.toString());
        Process child =
            new ProcessBuilder(
                    Child.java(entry.heapOptions(), Benchmarks.class.getName(), arguments))
                .inheritIO()
                .start();
        Runtime.getRuntime()
            .addShutdownHook(
                new Thread(
                    () -> {
                      child.descendants().forEach(ProcessHandle::destroy);
                      child.destroy();
                    }));
        status = Math.max(status, child.waitFor());
      }
    }
    return status;
  }
}
