package io.dredge.benchmarks.peer;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.common.io.Resources;
import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Child;
import io.dredge.benchmarks.race.Contender;
import io.dredge.benchmarks.race.HttpContender;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * OpenLink's server as Debian builds it, on the loopback address. It has buffers for the whole
 * database and no limit on rows or time. The database is kept beside the file that it holds.
 */
public final class Virtuoso implements AutoCloseable {
  private static final String GRAPH = "urn:bench:data";

  private final Path file;
  private final Path folder;
  private final int sqlPort;
  private final int httpPort;
  private final Child server;

  /** Starts the server, which is empty or not yet ready until {@link #loaded} returns. */
  public Virtuoso(Path data) throws IOException {
    file = data.toRealPath();
    folder = file.resolveSibling("virtuoso");
    if (Files.exists(folder) && !Files.exists(marker())) {
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
    try (ServerSocket sql = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        ServerSocket http = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      sqlPort = sql.getLocalPort();
      httpPort = http.getLocalPort();
    }
    Path settings = Files.createDirectories(folder).resolve("virtuoso.ini");
    Files.writeString(
        settings,
        Resources.toString(Resources.getResource("virtuoso.ini"), StandardCharsets.UTF_8)
            .replace("{data}", String.valueOf(file.getParent()))
            .replace("{sql}", String.valueOf(sqlPort))
            .replace("{http}", String.valueOf(httpPort)));
    // It keeps its files in its working directory, wherever its settings are.
    server =
        Child.start(
            new ProcessBuilder("virtuoso-t", "+foreground").directory(folder.toFile()), log());
  }

  public static boolean isInstalled() {
    return Child.isOnPath("virtuoso-t");
  }

  /** Waits for the server, and loads the file unless an earlier run did. */
  public Contender loaded() throws IOException, InterruptedException {
    while (!Files.readString(log()).contains("Server online")) {
      Bench.check(server.isAlive(), "Virtuoso ended before it was ready: see " + log());
      Thread.sleep(100);
    }
    if (!Files.exists(marker())) {
      load();
      Files.createFile(marker());
    }
    return new HttpContender(
        "Virtuoso",
        URI.create("http://127.0.0.1:" + httpPort + "/sparql?default-graph-uri=" + GRAPH),
        1000);
  }

  @Override
  public void close() {
    server.close();
  }

  /** Logs in as the administrator that every new database has. */
  private void load() throws IOException, InterruptedException {
    String script =
        "exec=ld_add('%s', '%s'); rdf_loader_run(); checkpoint;"
                .formatted(file.toString().replace("'", "''"), GRAPH)
            + " select 'loaded ' || cast(count(*) as varchar) from DB.DBA.load_list"
            + " where ll_state = 2 and ll_error is null;";
    try (Child client =
        Child.start(
            List.of("isql-vt", "127.0.0.1:" + sqlPort, "dba", "dba", script),
            folder.resolve("load.log"))) {
      List<String> output = client.output().lines().map(String::strip).toList();
      client.awaitSuccess();
      Bench.check(output.contains("loaded 1"), "Virtuoso did not load " + file + ": " + output);
    }
  }

  private Path marker() {
    return folder.resolve("loaded");
  }

  private Path log() {
    return folder.resolve("server.log");
  }
}
