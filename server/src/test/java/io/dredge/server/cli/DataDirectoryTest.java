package io.dredge.server.cli;

import static io.dredge.server.TestServer.DEFAULT;
import static io.dredge.server.TestServer.EXAMPLE;
import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.server.Run;
import io.dredge.server.TestServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataDirectoryTest {
  private static final String FOR_SALE = "SELECT ?b { ?b a :ForSale } ORDER BY ?b";

  @TempDir Path folder;

  private String data() {
    return folder.resolve("data").toString();
  }

  @Test
  void repositoriesSurviveARestartAndFilesAreLoadedOnlyOnce() throws IOException {
    try (TestServer server = TestServer.start("--data", data(), EXAMPLE)) {
      server.update("DELETE DATA { :cellRecall :recalls :cell }").expect(204);
      server
          .send(
              "PUT",
              "/repositories/kept",
              "application/json",
              "{\"ruleset\": \"rdfs\", \"title\": \"Kept\"}")
          .expect(204);
      server.send("PUT", "/repositories/gone").expect(204);
      server.send("DELETE", "/repositories/gone").expect(204);
      Run.of("dump", "--data", data()).expect(2, "in use");
    }
    try (TestServer server = TestServer.start("--data", data(), EXAMPLE)) {
      assertThat(server.rows(FOR_SALE)).containsExactly("cargoBike", "cityBike", "roadBike");
      server.get("/repositories/kept/config").expect(200, "rdfs", "Kept");
      server.get("/repositories/gone/size").expect(404);
    }
  }

  @Test
  void aRepositoryIdCannotLeaveTheDirectory() throws IOException {
    Run.of("load", "--data", data(), EXAMPLE).expect(0);
    Run.of("load", "--data", data(), "--repository", "../out", EXAMPLE).expect(2, "repository id");
    assertThat(folder.toFile().list()).containsExactly("data");
    assertThat(Path.of(data(), "repositories").toFile().list()).containsExactly("default");
  }

  @Test
  void aDirectoryThatHoldsSomethingElseIsLeftAlone() throws IOException {
    Files.writeString(folder.resolve("notes.txt"), "mine");
    Run.of("load", "--data", folder, EXAMPLE).expect(2, "other files");
    Run.of("dump", "--data", data()).expect(2, "not a Dredge data directory");
    assertThat(folder.toFile().list()).containsExactly("notes.txt");
  }

  @Test
  void aUsersOwnFolderCalledScratchIsNotTakenForOurs() throws IOException {
    Path notes =
        Files.writeString(
            Files.createDirectory(folder.resolve("scratch")).resolve("notes.txt"), "mine");
    Run.of("load", "--data", folder, EXAMPLE).expect(2, "other files");
    assertThat(notes).hasContent("mine");
  }

  @Test
  void aFileOfUsersMayBeThereFirst() throws IOException {
    Files.writeString(folder.resolve("dredge.users"), "");
    Run.of("load", "--data", folder, EXAMPLE).expect(0);
    assertThat(folder.resolve("repositories/default")).isDirectory();
  }

  @Test
  void aLoadIsAllOrNothingSettingsIncluded() throws IOException {
    Path bad = Files.writeString(folder.resolve("z.ttl"), "<urn:a> <urn:b> 1 . oops");
    Run.of("serve", "--port", "0", "--data", data(), EXAMPLE, bad).expect(2, "z.ttl");
    try (TestServer server = TestServer.start("--data", data(), EXAMPLE)) {
      assertThat(server.rows(FOR_SALE)).hasSize(2);
    }
    String before = Run.of("dump", "--data", data()).expect(0).out();
    Run.of("load", "--data", data(), "--ruleset", "none", bad).expect(2, "z.ttl");
    assertThat(Run.of("dump", "--data", data()).out()).isEqualTo(before);
    assertThat(Run.of("check", "--data", data()).out()).contains("owl2-rl");
  }

  @Test
  void aStoredRepositoryKeepsItsSettingsUntilAnOptionDiffers() {
    Run.of("load", "--data", data(), "--ruleset", "rdfs", EXAMPLE).expect(0);
    String electric = "ASK { ?b a :ElectricBike }";
    assertThat(Run.of("query", "--data", data(), "-e", electric).expect(0).out())
        .isEqualTo("false\n");
    Run.of("load", "--data", data(), "--ruleset", "owl2-rl")
        .expect(0, "Changed the settings", "rdfs");
    assertThat(Run.of("query", "--data", data(), "-e", electric).expect(0).out())
        .isEqualTo("true\n");
  }

  @Test
  void aDumpLoadsBackWithItsGraphsAndRules() {
    Run.of("load", "--data", data(), "--graph", "urn:shop", EXAMPLE).expect(0);
    assertThat(Run.of("dump", "--data", data()).expect(0, "--rules").out().lines())
        .isNotEmpty()
        .allMatch(quad -> quad.endsWith("<urn:shop> ."));
    Run.of("dump", "--data", data(), "-o", folder + "/dump/").expect(0);
    String query =
        "SELECT ?b { ?b a <http://example.org/shop#ForSale> GRAPH <urn:shop> { ?b ?p 650 } }";
    assertThat(Run.of("query", "-e", query, folder.resolve("dump")).expect(0).out())
        .contains("cityBike");
  }

  @Test
  void aBackupRestoresAndNeverReplacesARepository() throws IOException {
    Path backup = folder.resolve("backup");
    try (TestServer server = TestServer.start(EXAMPLE)) {
      server.send(server.request(DEFAULT + "/backup"), HttpResponse.BodyHandlers.ofFile(backup));
    }
    byte[] whole = Files.readAllBytes(backup);
    Run.of(
            "restore",
            "--data",
            data(),
            Files.write(folder.resolve("half"), Arrays.copyOf(whole, whole.length / 2)))
        .expect(2);
    Run.of("restore", "--data", data(), backup).expect(0);
    Run.of("restore", "--data", data(), backup).expect(2, "already exists");
    try (TestServer server = TestServer.start("--data", data())) {
      assertThat(server.rows(FOR_SALE)).containsExactly("cityBike", "roadBike");
    }
    Path other = folder.resolve("other");
    Run.of("restore", "--data", other, "--ruleset", "rdfs", backup)
        .expect(0, "Changed the settings");
    assertThat(Run.of("dump", "--data", other, "--ruleset", "rdfs").expect(0).err())
        .doesNotContain("Changed the settings");
    Run.of("dump", "--data", other, "--algorithm", "dred").expect(0, "Changed the settings");
  }

  @Test
  void sigtermEndsSubscribersAndTransactionsAndKeepsCommits() throws Exception {
    try (TestServer server = TestServer.fork("--data", data());
        InputStream feed =
            server
                .send(
                    server.request(DEFAULT + "/changes"), HttpResponse.BodyHandlers.ofInputStream())
                .body()) {
      server.update("INSERT DATA { :kept :by :commit }").expect(204);
      String open =
          server
              .send("POST", DEFAULT + "/transactions")
              .header("Location")
              .substring(server.url().length());
      server
          .send("PUT", open + "?action=UPDATE", "application/sparql-update", "CLEAR ALL")
          .expect(200);
      server.process().toHandle().destroy();
      assertThat(feed.readAllBytes()).asString().contains("kept");
      server.process().waitFor();
      assertThat(server.log()).endsWith("Stopped\n").doesNotContain("WARN", "ERROR");
    }
    assertThat(Run.of("dump", "--data", data()).expect(0).out()).contains("kept");
  }

  @Test
  void theDefaultGraphIsStoredShownAndChanged() throws IOException {
    String config = "/repositories/default/config";
    Run.of("load", "--data", data(), "--default-graph", "both", EXAMPLE)
        .expect(2, "union, separate");
    Run.of("load", "--data", data(), "--default-graph", "separate", EXAMPLE).expect(0);
    try (TestServer server = TestServer.start("--data", data())) {
      assertThat(server.get(config).json().get("defaultGraph").asText()).isEqualTo("separate");
      assertThat(server.get("/repositories/default").expect(200).body())
          .doesNotContain("UnionDefaultGraph");
      String turtle = server.get(config + "?Accept=text/turtle").expect(200).body();
      server
          .send("POST", config, "application/json", "{\"defaultGraph\": true}")
          .expect(400, "union, separate");
      server.send("POST", config, "application/json", "{\"defaultGraph\": \"union\"}").expect(204);
      server.get("/repositories/default").expect(200, "UnionDefaultGraph");
      server.send("POST", config, "text/turtle", turtle).expect(204);
      assertThat(server.get(config).json().get("defaultGraph").asText()).isEqualTo("separate");
    }
  }
}
