package io.dredge.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpResponse;

/** A response, with the checks that tests make of it. */
public record Answer(HttpResponse<String> response) {
  private static final ObjectMapper JSON = new ObjectMapper();

  public int status() {
    return response.statusCode();
  }

  public String body() {
    return response.body();
  }

  public String header(String name) {
    return String.join(", ", response.headers().allValues(name));
  }

  public JsonNode json() {
    return parse(expect(200).body());
  }

  public static JsonNode parse(String json) {
    try {
      return JSON.readTree(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Checks the status, that the body holds each part, and that an error is plain text. */
  public Answer expect(int status, String... parts) {
    assertThat(status()).as("%s gave: %s", response.request(), body()).isEqualTo(status);
    for (String part : parts) {
      assertThat(body()).contains(part);
    }
    if (status >= 400) {
      assertThat(header("Content-Type")).startsWith("text/plain");
      assertThat(body()).doesNotContain("\tat ", "Exception");
    }
    return this;
  }
}
