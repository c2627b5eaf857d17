package io.dredge.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A request on a socket of its own, whose client can stall or leave. */
public final class Wire implements AutoCloseable {
  private final Socket socket = new Socket();

  /** Sends these characters as they are. */
  public Wire(TestServer server, String request) throws IOException {
    socket.setReceiveBufferSize(16 * 1024);
    socket.setSoTimeout(60_000);
    socket.connect(new InetSocketAddress("127.0.0.1", server.port()));
    socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
  }

  public static Wire get(TestServer server, String path, String version, String... headers)
      throws IOException {
    return new Wire(server, head("GET " + path + " " + version, headers));
  }

  /** Posts an ASCII body, and asks for the connection to be closed after the answer. */
  public static Wire post(TestServer server, String path, String type, String body, String... more)
      throws IOException {
    String[] headers =
        Stream.concat(
                Stream.of(
                    "Connection: close",
                    "Content-Type: " + type,
                    "Content-Length: " + body.length()),
                Stream.of(more))
            .toArray(String[]::new);
    return new Wire(server, head("POST " + path + " HTTP/1.1", headers) + body);
  }

  public static String head(String line, String... headers) {
    return Stream.concat(Stream.of(line, "Host: localhost"), Stream.of(headers))
        .collect(Collectors.joining("\r\n", "", "\r\n\r\n"));
  }

  /** What arrives up to and including some text. */
  public String readThrough(String end) throws IOException {
    StringBuilder text = new StringBuilder();
    while (!text.toString().endsWith(end)) {
      int next = socket.getInputStream().read();
      assertThat(next).as("the byte after: %s", text).isNotNegative();
      text.append((char) next);
    }
    return text.toString();
  }

  /** What arrives until the server closes the connection, a character for each byte. */
  public String rest() throws IOException {
    return new String(socket.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1);
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
