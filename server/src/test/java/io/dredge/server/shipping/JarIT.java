package io.dredge.server.shipping;

import static io.dredge.server.TestServer.EXAMPLE;
import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.server.TestServer;
import io.dredge.server.output.GraphFormat;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The runnable jar, away from the build. */
class JarIT {
  @TempDir Path folder;

  private String jar() throws IOException {
    return Files.copy(Path.of(System.getProperty("dredge.jar")), folder.resolve("copy.jar"))
        .toString();
  }

  @Test
  void theJarServesTheExampleEvenAfterItIsReplaced() throws IOException {
    String jar = jar();
    try (TestServer server =
        TestServer.fork(List.of("-XX:TieredStopAtLevel=1", "-jar", jar), EXAMPLE)) {
      Files.delete(Path.of(jar));
      jar();
      assertThat(server.rows("SELECT ?b { ?b a :ForSale FILTER(STRLEN(STR(?b)) > 1) } ORDER BY ?b"))
          .containsExactly("cityBike", "roadBike");
      server.get("/").expect(200, "<html");
      server.get("/console/ace/ace.js").expect(200);
      server.get("/metrics").expect(200, "dredge_commit");
      for (GraphFormat format : GraphFormat.preferring(GraphFormat.TURTLE)) {
        server
            .get(TestServer.DEFAULT + "/statements", "Accept", format.mediaTypes().get(0))
            .expect(200);
      }
      server
          .send(
              "POST",
              TestServer.DEFAULT + "/statements",
              "text/owl-functional",
              "Ontology(SubClassOf(<urn:a> <urn:b>))")
          .expect(204);
      server
          .send(
              "POST",
              TestServer.DEFAULT + "/config",
              "application/json",
              "{\"ruleset\": \"owl2-recursive\"}")
          .expect(204);
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theLauncherRunsTheJarWithOptionsThatJavaTakes() throws Exception {
    Clone clone = new Clone(folder);
    clone.environment.put("BUILT_JAR", jar());
    clone.environment.put("JAVA_HOME", System.getProperty("java.home"));
    assertThat(clone.run("query", "-e", "ASK { ?bike a :ElectricBike }", EXAMPLE).expect(0).out())
        .isEqualTo("true\n");
  }

  @Test
  void materialisingRdfLoadsNeitherTheWebServerNorOwlApi() throws Exception {
    Process run =
        new ProcessBuilder(
                TestServer.JAVA,
                "-verbose:class",
                "-XX:TieredStopAtLevel=1",
                "-jar",
                jar(),
                "materialise",
                EXAMPLE)
            .redirectErrorStream(true)
            .start();
    String output = new String(run.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(run.waitFor()).isZero();
    assertThat(output).contains("ElectricBike", " io.dredge.sail.DredgeSail ");
    assertThat(
            output
                .lines()
                .filter(
                    line ->
                        line.matches(
                            ".* (org.eclipse.jetty|io.micrometer|org.semanticweb|com.fasterxml)\\..*")))
        .isEmpty();
  }
}
