package io.dredge.server.cli;

import static io.dredge.server.TestServer.DEFAULT;
import static io.dredge.server.TestServer.EXAMPLE;
import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.server.Run;
import io.dredge.server.TestServer;
import io.dredge.server.access.Role;
import io.dredge.server.http.Router;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --read-only}, on a directory that an ordinary opening would tidy. */
class ReadOnlyTest {
  private static final String ELECTRIC = "ASK { ?b a <http://example.org/shop#ElectricBike> }";

  @TempDir Path data;
  @TempDir Path elsewhere;
  private Map<Path, String> before = Map.of();

  @BeforeEach
  void fill() throws IOException {
    Run.of("load", "--data", data, EXAMPLE).expect(0);
    Path store = data.resolve("repositories/default");
    Files.writeString(store.resolve("000000000000000001.log"), "torn", StandardOpenOption.APPEND);
    Files.writeString(store.resolve("000000000000000002.checkpoint.tmp"), "unfinished");
    Files.writeString(data.resolve("scratch").resolve(UUID.randomUUID().toString()), "left");
    before = files();
  }

  @AfterEach
  void nothingHasChanged() throws IOException {
    assertThat(files()).isEqualTo(before);
  }

  private Map<Path, String> files() throws IOException {
    Map<Path, String> files = new TreeMap<>();
    try (Stream<Path> all = Files.walk(data)) {
      for (Path file : all.toList()) {
        files.put(file, Files.getLastModifiedTime(file) + " " + Files.size(file));
      }
    }
    return files;
  }

  @Test
  void optionsHoldForOneRun() {
    Run none = Run.of("query", "--data", data, "--read-only", "--ruleset", "none", "-e", ELECTRIC);
    assertThat(none.expect(0).out()).isEqualTo("false\n");
    assertThat(none.err()).doesNotContain("Changed");
    assertThat(Run.of("query", "--data", data, "--read-only", "-e", ELECTRIC).expect(0).out())
        .isEqualTo("true\n");
    for (String command : List.of("materialise", "check", "translate", "dump")) {
      Run run = Run.of(command, "--data", data, "--read-only", "--ruleset", "rdfs");
      assertThat(run.expect(0).out()).as(command).isNotEmpty();
    }
    Run.of("explain", "--data", data, "--read-only", "--triple", ":cityBike a :ForSale").expect(0);
    Run.of("check", "--data", data, "--read-only", "--entails", EXAMPLE + "/data.ttl").expect(0);
  }

  @Test
  void commandsThatOnlyWriteAreRefusedAndNoDirectoryIsMade() {
    Run.of("load", "--data", data, "--read-only", EXAMPLE).expect(2, "--read-only");
    Path missing = elsewhere.resolve("missing");
    Run.of("restore", "--data", missing, "--read-only", "-").expect(2, "--read-only");
    Run.of("serve", "--data", missing, "--read-only", "--port", "0").expect(2, "not a Dredge");
    assertThat(missing).doesNotExist();
  }

  @Test
  void aServerAnswersReadsAndRefusesEveryWrite() throws IOException {
    try (TestServer server =
        TestServer.start("--data", data.toString(), "--read-only", "--ruleset", "none")) {
      server.query(ELECTRIC).expect(200, "false");
      server.get("/repositories", "Accept", "text/csv").expect(200, ",true,false");
      server
          .send("POST", DEFAULT + "/preview", "application/sparql-update", "CLEAR ALL")
          .expect(200);
      // What holds for this run alone does not get out through a backup either.
      server.get(DEFAULT + "/backup").expect(200, "owl2-rl");
      server.update("CLEAR ALL").expect(403, "--read-only");
      for (Router.Entry route : server.routes()) {
        if (route.role() == Role.WRITE && !route.pattern().endsWith("preview")) {
          String path = route.pattern().replace("{id}", "default").replaceAll("\\{\\w+}|\\*", "x");
          String graph = path.matches(".*(sparql|service)") ? "?default" : "";
          String body = path.contains("namespaces") ? "urn:x:" : "";
          server.send(route.method(), path + graph, "text/plain", body).expect(403, "--read-only");
        }
      }
      String open = server.begin("");
      server
          .send("PUT", open + "?action=UPDATE", "application/sparql-update", "CLEAR ALL")
          .expect(403);
      server.send("PUT", open + "?action=SIZE").expect(200);
      server.send("PUT", open + "?action=COMMIT").expect(200);
    }
  }

  @Test
  void readersShareTheDirectoryAndKeepWritersOut() throws IOException {
    try (TestServer server = TestServer.fork("--data", data.toString(), "--read-only")) {
      server.query(ELECTRIC).expect(200, "true");
      Run.of("check", "--data", data, "--read-only").expect(0);
      Run.of("load", "--data", data, EXAMPLE).expect(2, "in use");
    }
  }
}
