package io.dredge.benchmarks.load;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import io.dredge.benchmarks.data.Lubm;
import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Sample;
import io.dredge.benchmarks.harness.Scenario;
import io.dredge.benchmarks.harness.Subject;
import io.dredge.sail.DredgeSail;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Opening a data directory, against the load that made it. */
public final class Reopening implements Scenario {
  @Override
  public void run(Bench bench) throws Exception {
    Lubm lubm = Lubm.large(bench);
    Path file = lubm.dataFile(bench);
    Sample loading = new Sample();
    Sample opening = new Sample();
    for (int round = 0; round < bench.repeats(); round++) {
      Path folder = Files.createTempDirectory(bench.work(), "data");
      List<Long> fingerprint = load(folder, lubm, file, loading);
      DredgeSail sail = new DredgeSail(folder);
      opening.add(Bench.millis(sail::init));
      try (Subject dredge = new Subject(sail)) {
        Bench.checkEqual(fingerprint, dredge.fingerprint(), "the reopened store");
      }
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
    bench.line("Loading " + lubm + " from N-Triples into a data directory", loading);
    bench.line("Reopening it, which reasons again", opening);
    bench.atMost("Reopening / loading", opening.median() / loading.median(), 0.5);
  }

  private static List<Long> load(Path folder, Lubm lubm, Path file, Sample loading)
      throws Exception {
    try (Subject dredge = new Subject(new DredgeSail(folder))) {
      loading.add(LoadAndReason.load(dredge, lubm.ontology(), file));
      return dredge.fingerprint();
    }
  }
}
