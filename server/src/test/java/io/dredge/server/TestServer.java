package io.dredge.server;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.dredge.server.cli.Main;
import io.dredge.server.cli.Terminal;
import io.dredge.server.http.Router;
import io.dredge.server.route.Server;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A server on a free loopback port, started from the arguments of {@code serve}. */
public final class TestServer implements AutoCloseable {
  public static final String DEFAULT = "/repositories/default";
  public static final String EXAMPLE =
      Path.of("../examples/shop").toAbsolutePath().normalize().toString();
  public static final String PREFIXES =
      "PREFIX : <http://example.org/shop#> PREFIX owl: <http://www.w3.org/2002/07/owl#>"
          + " PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>\n";

  public static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  public static final List<String> SMALL_HEAP = List.of("-Xmx128m", "-XX:TieredStopAtLevel=1");

  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private final String url;
  private final @Nullable Server server;
  private final @Nullable Process process;
  private final @Nullable Path log;

  private TestServer(
      String announcement, @Nullable Server server, @Nullable Process process, @Nullable Path log) {
    assertThat(announcement.strip()).matches("Listening on https?://[^:]+:\\d+");
    this.url = announcement.strip().substring("Listening on ".length());
    this.server = server;
    this.process = process;
    this.log = log;
  }

  /** A server that something else starts and stops. */
  public static TestServer at(String url) {
    return new TestServer("Listening on " + url, null, null, null);
  }

  /** Starts a server in this process. */
  public static TestServer start(String... args) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(
            InputStream.nullInputStream(),
            out,
            new PrintStream(OutputStream.nullOutputStream()),
            Map.of("DREDGE_PORT", "0"),
            false,
            false);
    Server server = Main.serve(terminal, args);
    return new TestServer(out.toString(StandardCharsets.UTF_8), server, null, null);
  }

  /** Starts a server in a process of its own, with a heap of 128 MB. */
  public static TestServer fork(String... args) throws IOException {
    return fork(SMALL_HEAP, args);
  }

  public static TestServer fork(List<String> javaOptions, String... args) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(JAVA);
    command.addAll(javaOptions);
    if (!javaOptions.contains("-jar")) {
      command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    }
    command.addAll(List.of("serve", "--port", "0"));
    command.addAll(List.of(args));
    Path log = Files.createTempFile("dredge", ".log");
    Process process = new ProcessBuilder(command).redirectError(log.toFile()).start();
    String line = process.inputReader().readLine();
    if (line == null) {
      String refusal = Files.readString(log);
      Files.delete(log);
      throw new IOException("The server did not start: " + refusal);
    }
    return new TestServer(line, null, process, log);
  }

  /** The same server under another name. Closing either stops it. */
  public TestServer reachedAt(String host) {
    return new TestServer("Listening on http://" + host + ":" + port(), server, process, log);
  }

  /** The root, with no final slash. */
  public String url() {
    return url;
  }

  public int port() {
    return URI.create(url).getPort();
  }

  public List<Router.Entry> routes() {
    return requireNonNull(server).routes();
  }

  public Process process() {
    return requireNonNull(process);
  }

  /** What a forked server has written to standard error. */
  public String log() throws IOException {
    return Files.readString(requireNonNull(log));
  }

  public static String encode(String text) {
    return URLEncoder.encode(text, StandardCharsets.UTF_8);
  }

  public HttpRequest.Builder request(String path, String... headers) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url + path)).timeout(Duration.ofMinutes(2));
    return headers.length == 0 ? request : request.headers(headers);
  }

  public <T> HttpResponse<T> send(
      HttpRequest.Builder request, HttpResponse.BodyHandler<T> handler) {
    try {
      return CLIENT.send(request.build(), handler);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Sends a request with headers given as names and values in turn. */
  public Answer send(String method, String path, byte[] body, String... headers) {
    HttpRequest.Builder request =
        request(path, headers).method(method, HttpRequest.BodyPublishers.ofByteArray(body));
    return new Answer(send(request, HttpResponse.BodyHandlers.ofString()));
  }

  public Answer send(String method, String path, String type, String body, String... headers) {
    String[] all =
        Stream.concat(Stream.of("Content-Type", type), Stream.of(headers)).toArray(String[]::new);
    return send(method, path, body.getBytes(StandardCharsets.UTF_8), all);
  }

  public Answer send(String method, String path) {
    return send(method, path, new byte[0]);
  }

  public Answer get(String path, String... headers) {
    return send("GET", path, new byte[0], headers);
  }

  /** Sends an update that may use the example's prefixes. */
  public Answer update(String update, String... headers) {
    return send("POST", "/sparql", "application/sparql-update", PREFIXES + update, headers);
  }

  /** Sends a query that may use the example's prefixes, and asks for CSV. */
  public Answer query(String query) {
    return send(
        "POST", "/sparql", "application/sparql-query", PREFIXES + query, "Accept", "text/csv");
  }

  /** The rows of a query, without the example's namespace. */
  public List<String> rows(String query) {
    return query(query)
        .expect(200)
        .body()
        .replace("http://example.org/shop#", "")
        .lines()
        .skip(1)
        .toList();
  }

  /** Begins a transaction, and returns its path. */
  public String begin(String query, String... headers) {
    return send("POST", DEFAULT + "/transactions" + query, new byte[0], headers)
        .expect(201)
        .header("Location")
        .substring(url.length());
  }

  /** Sends a request line and headers as they are, and returns the whole response. */
  public String raw(String request) throws IOException {
    try (Socket socket = new Socket("127.0.0.1", port())) {
      socket
          .getOutputStream()
          .write((request + "\r\nConnection: close\r\n\r\n").getBytes(StandardCharsets.UTF_8));
      return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  /** Waits until an activity of this kind is listed, and gives the oldest. */
  public JsonNode awaitActivity(String kind, String... headers) throws Exception {
    List<JsonNode> found = new ArrayList<>();
    await(
        () -> {
          for (JsonNode each : get("/activity", headers).json().get("activity")) {
            if (each.get("kind").asText().equals(kind)) {
              found.add(each);
            }
          }
          return !found.isEmpty();
        });
    return found.get(0);
  }

  /** Cancels the oldest activity of a kind, once there is one, and waits for it to end. */
  public void cancel(String kind) throws Exception {
    String id = awaitActivity(kind).get("id").asText();
    send("DELETE", "/activity/" + id).expect(204);
    await(() -> !get("/activity").body().contains(id));
  }

  public void awaitIdle(String... headers) throws Exception {
    await(() -> get("/activity", headers).json().get("activity").isEmpty());
  }

  public long size() {
    return Long.parseLong(get(DEFAULT + "/size").expect(200).body());
  }

  /** Waits for something that another thread is sure to bring about. */
  public static void await(Callable<Boolean> condition) throws Exception {
    for (int tries = 0; !condition.call(); tries++) {
      assertThat(tries).as("tries").isLessThan(3000);
      Thread.sleep(20);
    }
  }

  @Override
  public void close() throws IOException {
    if (server != null) {
      server.close();
    } else if (process != null) {
      process.destroyForcibly().onExit().join();
      Files.deleteIfExists(requireNonNull(log));
    }
  }
}
