package io.dredge.server.shipping;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.server.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code bin/dredge}: when it builds, and how it starts Java. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  @TempDir Path folder;
  private Clone clone;

  @BeforeEach
  void makeAClone() throws IOException {
    clone = new Clone(folder);
  }

  private void edit(String source) throws IOException {
    Path file = Files.writeString(clone.root.resolve(source), "edited");
    Files.setLastModifiedTime(file, FileTime.from(Instant.now().plusSeconds(3600)));
  }

  @Test
  void itBuildsOnceAndKeepsTheBuildOffStandardOutput() throws Exception {
    assertThat(clone.run("check").expect(0, "Building", "Maven is talking").out())
        .doesNotContain("Building", "Maven");
    assertThat(clone.jar()).hasContent("a jar");
    Run second = clone.run("check").expect(0);
    assertThat(second.err()).isEmpty();
    assertThat(second.out()).contains("-XX:SharedArchiveFile=" + clone.root);
    assertThat(clone.builds()).containsExactly(clone.root.toString());
  }

  @ParameterizedTest
  @CsvSource({"pom.xml, 2", "sail/pom.xml, 2", "store/src/main/A.java, 2", "README.md, 1"})
  void itBuildsAgainOnlyAfterASourceHasChanged(String file, int builds) throws Exception {
    clone.run("check").expect(0);
    edit(file);
    clone.run("check").expect(0);
    assertThat(clone.builds()).hasSize(builds);
  }

  @Test
  void aBuildThatFailsRunsNothingAndLeavesTheOldJar() throws Exception {
    clone.run("check").expect(0);
    edit("pom.xml");
    clone.environment.put("BUILD_FAILS", "yes");
    assertThat(clone.run("check").expect(2, "the build failed").out()).isEmpty();
    assertThat(clone.jar()).hasContent("a jar");
  }

  @Test
  void argumentsAndTheExitStatusPassThroughALinkUnchanged() throws Exception {
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("a clone/bin/dredge"));
    clone.environment.put("JAVA_STATUS", "1");
    assertThat(
            clone
                .run(link, "query", "-e", "SELECT  * { ?s $p 'o' }", "*", "")
                .expect(1)
                .out()
                .lines())
        .endsWith(
            "-jar",
            clone.jar().toString(),
            "query",
            "-e",
            "SELECT  * { ?s $p 'o' }",
            "*",
            "",
            "LC_ALL=C.UTF-8");
  }

  @Test
  void theParallelCollectorIsForCommandsThatEndUnlessJavaIsTuned() throws Exception {
    assertThat(clone.run("load").out()).contains("UseParallelGC");
    assertThat(clone.run("serve").out())
        .contains("MaxRAMPercentage")
        .doesNotContain("UseParallelGC");
    clone.environment.put("JAVA_OPTS", "-Xmx1g -Da=*");
    assertThat(clone.run("load").out())
        .contains("-Xmx1g\n-Da=*\n-jar\n")
        .doesNotContain("UseParallelGC");
  }

  @Test
  void aMissingJavaIsNamedBeforeAnyBuild() throws Exception {
    clone.environment.put("JAVA_HOME", folder.resolve("none").toString());
    clone.run("check").expect(2, "Java 17 or later is needed", "none/bin/java");
    assertThat(clone.builds()).isEmpty();
  }
}
