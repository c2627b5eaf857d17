package io.dredge.server.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.server.TestServer;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ConsoleHandlerTest {
  @Test
  void thePageAndAllThatItNamesComeFromTheJarUnderAStrictPolicy() throws IOException {
    try (TestServer server = TestServer.start()) {
      HttpResponse<String> page =
          server.send(server.request("/"), HttpResponse.BodyHandlers.ofString());
      assertThat(page.headers().allValues("Content-Security-Policy"))
          .singleElement()
          .asString()
          .contains("default-src 'none'", "script-src 'self';", "frame-ancestors 'none'")
          .doesNotContain("unsafe");
      assertThat(Pattern.compile("(?:src|href)=\"([^#\"]+)\"").matcher(page.body()).results())
          .isNotEmpty()
          .allSatisfy(link -> server.get("/" + link.group(1)).expect(200));

      server.get("/", "If-None-Match", page.headers().firstValue("ETag").orElseThrow()).expect(304);
      server.get("/console/absent.js").expect(404);
      server.get("/console/ConsoleHandler.class").expect(404);
    }
  }
}
