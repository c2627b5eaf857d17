package io.dredge.server.released;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.dredge.server.Answer;
import io.dredge.server.TestServer;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Requests in order, each with what its answer must hold. An answer may hold more.
 *
 * <pre>
 * METHOD /path?name=value     values are not encoded; {location} is the last Location given
 *   send Name: value          a header of the request
 *   body text                 the request's body
 *   status 200
 *   header Name: text         a header of the answer that contains the text
 *   has text                  the body contains the text
 *   lacks text
 *   field steps[].id number   a JSON field and its type; in an event stream, of the first event
 *   metric name label...      a Prometheus sample with these labels
 * </pre>
 */
final class Transcript {
  private final TestServer server;
  private final String root;
  private String location = "";

  Transcript(TestServer server, String root) {
    this.server = server;
    this.root = root;
  }

  void replay(Path list) throws IOException {
    for (String block : String.join("\n", Lists.lines(list)).split("\n(?! )")) {
      List<String[]> lines = block.lines().map(line -> line.strip().split(" ", 2)).toList();
      HttpResponse<Stream<String>> response =
          server.send(request(lines), HttpResponse.BodyHandlers.ofLines());
      String body = body(response);
      response
          .headers()
          .firstValue("Location")
          .ifPresent(url -> location = url.replace(server.url() + root, ""));
      for (String[] line : lines.subList(1, lines.size())) {
        assertThat(holds(line[0], line[1], response, body))
            .withFailMessage(
                "%s: no longer '%s %s' in%n%s%nThe answer was %d %s%n%s",
                list, line[0], line[1], block, response.statusCode(), response.headers(), body)
            .isTrue();
      }
    }
  }

  private HttpRequest.Builder request(List<String[]> lines) {
    String method = lines.get(0)[0];
    HttpRequest.Builder request =
        server.request(root + encode(lines.get(0)[1].replace("{location}", location)));
    String body = "";
    for (String[] line : lines) {
      if (line[0].equals("send")) {
        request.headers(line[1].split(": ", 2));
      } else if (line[0].equals("body")) {
        body = line[1];
      }
    }
    return request.method(method, HttpRequest.BodyPublishers.ofString(body));
  }

  private static String encode(String target) {
    String[] parts = target.split("\\?", 2);
    return parts.length == 1
        ? target
        : Stream.of(parts[1].split("&"))
            .map(pair -> Stream.of(pair.split("=", 2)).map(TestServer::encode))
            .map(pair -> pair.collect(joining("=")))
            .collect(joining("&", parts[0] + "?", ""));
  }

  /** An event stream has no end, so it is read up to its first data. */
  private static String body(HttpResponse<Stream<String>> response) {
    try (Stream<String> lines = response.body()) {
      if (!header(response, "Content-Type").startsWith("text/event-stream")) {
        return lines.collect(joining("\n"));
      }
      return lines
          .filter(line -> line.startsWith("data:"))
          .findFirst()
          .orElseThrow()
          .substring("data:".length());
    }
  }

  private static boolean holds(String kind, String text, HttpResponse<?> response, String body) {
    return switch (kind) {
      case "send", "body" -> true;
      case "status" -> response.statusCode() == Integer.parseInt(text);
      case "header" -> {
        String[] header = text.split(": ", 2);
        yield header(response, header[0]).contains(header[1]);
      }
      case "has" -> body.contains(text);
      case "lacks" -> !body.contains(text);
      case "field" -> fields("", Answer.parse(body), new TreeSet<>()).contains(text);
      case "metric" -> body.lines().anyMatch(sample -> isSample(sample, text.split(" ")));
      default -> throw new IllegalArgumentException("A transcript has no line '" + kind + "'");
    };
  }

  private static String header(HttpResponse<?> response, String name) {
    return String.join(", ", response.headers().allValues(name));
  }

  private static Set<String> fields(String path, JsonNode node, Set<String> fields) {
    fields.add(path + " " + node.getNodeType().name().toLowerCase(Locale.ROOT));
    if (node.isArray()) {
      node.forEach(element -> fields(path + "[]", element, fields));
    }
    String parent = path.isEmpty() ? "" : path + ".";
    node.properties().forEach(field -> fields(parent + field.getKey(), field.getValue(), fields));
    return fields;
  }

  private static boolean isSample(String sample, String[] nameAndLabels) {
    return sample.split("[{ ]")[0].equals(nameAndLabels[0])
        && Stream.of(nameAndLabels)
            .skip(1)
            .allMatch(label -> sample.matches(".*[{,]" + label + "=.*"));
  }
}
