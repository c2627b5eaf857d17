package io.dredge.benchmarks.command;

import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Child;
import io.dredge.benchmarks.harness.Scale;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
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
      paramLabel = "TEXT",
      description = "In scenarios with several workloads, only those whose names contain this.")
  private String only = "";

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
            System.out);
    int status = 0;
    for (Catalogue entry : scenarios.isEmpty() ? List.of(Catalogue.values()) : scenarios) {
      if (here) {
        System.out.println("\n## " + entry + "\n");
        entry.scenario().run(bench);
      } else {
        List<String> arguments =
            List.of(
                "--here", "--quick=" + quick, "--only=" + only, "--work=" + work, entry.toString());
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
