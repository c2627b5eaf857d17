package io.dredge.benchmarks.harness;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;

/** Clients that each send one SPARQL request after another to a server on this machine. */
public final class Clients {
  /** A client's work; {@code turn} counts its requests. */
  public interface Request {
    void send(int client, int turn) throws IOException;
  }

  private Clients() {}

  /**
   * Posts on a connection that is kept alive, and returns the answer. The plain blocking client
   * leaves most of the processor to the server.
   */
  public static String post(URI endpoint, String type, String body) throws IOException {
    return post(endpoint, type, "application/sparql-results+json", body);
  }

  public static String post(URI endpoint, String type, String accept, String body)
      throws IOException {
    HttpURLConnection connection = (HttpURLConnection) endpoint.toURL().openConnection();
    connection.setRequestProperty("Content-Type", type);
    connection.setRequestProperty("Accept", accept);
    connection.setDoOutput(true);
    try (OutputStream out = connection.getOutputStream()) {
      out.write(body.getBytes(StandardCharsets.UTF_8));
    }
    try (InputStream in = connection.getInputStream()) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  /** Requests a second, over a fixed time. */
  public static double throughput(int clients, Duration time, Request request) throws Exception {
    System.setProperty("http.maxConnections", "64");
    ExecutorService pool = Executors.newFixedThreadPool(clients);
    try {
      long start = System.nanoTime();
      List<Callable<Integer>> loops =
          IntStream.range(0, clients)
              .<Callable<Integer>>mapToObj(
                  client ->
                      () -> {
                        int turn = 0;
                        do {
                          request.send(client, turn++);
                        } while (System.nanoTime() - start < time.toNanos());
                        return turn;
                      })
              .toList();
      long requests = 0;
      for (Future<Integer> loop : pool.invokeAll(loops)) {
        requests += loop.get();
      }
      return requests / ((System.nanoTime() - start) / 1e9);
    } finally {
      pool.shutdownNow();
    }
  }
}
