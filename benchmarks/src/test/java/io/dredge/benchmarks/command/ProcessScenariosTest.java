package io.dredge.benchmarks.command;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The scenarios that start other programs. As a class of their own they run beside the rest. */
class ProcessScenariosTest {
  @TempDir static Path folder;

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_ALL, names = ScenariosTest.WITH_PROCESSES)
  void aScenarioPassesItsChecksAndReportsFigures(Catalogue entry) throws Exception {
    ScenariosTest.check(entry, folder);
  }
}
