package io.dredge.server.access;

import static io.dredge.server.TestServer.DEFAULT;
import static io.dredge.server.TestServer.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.dredge.server.Run;
import io.dredge.server.TestServer;
import io.dredge.server.http.Router;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Access control, on servers with a heap of 128 MB. */
class AccessTest {
  private static final String[] READER = basic("reader:r-secret");
  private static final String[] WRITER = {"Authorization", "Bearer w-secret"};
  private static final String FRIEND = "https://friend.example";
  private static final String INSERT = "INSERT DATA { :a :b :c }";

  /** The routes that a reader may call by a method other than GET. */
  private static final String READING =
      "POST /sparql|POST /repositories/\\{id}(/plan)?|.* /repositories/\\{id}/transactions.*";

  @TempDir static Path folder;
  private static Path users;
  private static TestServer server;

  private static String[] basic(String pair) {
    return new String[] {
      "Authorization",
      "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(StandardCharsets.UTF_8))
    };
  }

  private static Run add(String name, String role, String secret) {
    return Run.with(
        secret + "\n", Map.of(), false, "user", "add", name, "--role", role, "--users", users);
  }

  /**
   * A line of the user file with a cheap hash, where the command's would take a second to check.
   */
  private static String line(String name, Role role, String secret)
      throws GeneralSecurityException {
    byte[] salt = name.getBytes(StandardCharsets.UTF_8);
    byte[] hash =
        SecretKeyFactory.getInstance("PBKDF2WithHmacSHA512")
            .generateSecret(new PBEKeySpec(secret.toCharArray(), salt, 10, 256))
            .getEncoded();
    return new User(name, role, 10, salt, hash).line();
  }

  @BeforeAll
  static void start() throws IOException, GeneralSecurityException {
    users = folder.resolve("users");
    Files.write(
        users,
        List.of(line("writer", Role.WRITE, "w-secret"), line("reader", Role.READ, "r-secret")));
    server =
        TestServer.fork(
            "--users",
            users.toString(),
            "--cors-origin",
            FRIEND,
            "--server-name",
            "proxy.example",
            "--max-transactions",
            "2");
  }

  @AfterAll
  static void stop() throws IOException {
    server.close();
  }

  private static int status(Router.Entry route, String... headers) throws IOException {
    String path = route.pattern().replace("{id}", "each").replaceAll("\\{\\w+}|\\*", "x");
    HttpResponse<InputStream> response =
        server.send(
            server
                .request(path, headers)
                .method(route.method(), HttpRequest.BodyPublishers.noBody()),
            HttpResponse.BodyHandlers.ofInputStream());
    response.body().close();
    return response.statusCode();
  }

  @Test
  void everyRouteAdmitsExactlyTheRolesThatItShould() throws IOException {
    List<Router.Entry> routes;
    try (TestServer twin = TestServer.start()) {
      routes = twin.routes();
    }
    assertThat(routes).hasSizeGreaterThan(45);
    for (Router.Entry route : routes) {
      String name = route.method() + " " + route.pattern();
      boolean open = Set.of("GET /health", "GET /protocol").contains(name);
      boolean reading =
          route.method().equals("GET")
              || name.matches(READING)
              || name.startsWith("DELETE /activity/");
      server.send("PUT", "/repositories/each", new byte[0], WRITER);
      assertThat(status(route)).as(name).isEqualTo(open ? 200 : 401);
      assertThat(status(route, READER))
          .as(name)
          .matches(status -> reading ? isAdmitted(status) : status == 403);
      assertThat(status(route, WRITER)).as(name).matches(AccessTest::isAdmitted);
      // That ends any transaction that was begun.
      server.send("DELETE", "/repositories/each", new byte[0], WRITER);
    }
  }

  @Test
  void aReaderSeesAndCancelsOnlyTheirOwnActivity() throws Exception {
    byte[] none = {};
    String readers = server.begin("", READER);
    String writers = server.begin("", WRITER);
    await(() -> server.get("/activity", WRITER).json().get("activity").size() == 2);
    JsonNode all = server.get("/activity", WRITER).json();
    assertThat(all.findValuesAsText("user")).containsExactly("reader", "writer");
    assertThat(server.get("/activity", READER).json().findValuesAsText("user"))
        .containsExactly("reader");
    List<String> paths = all.findValuesAsText("id").stream().map(id -> "/activity/" + id).toList();
    server.send("DELETE", paths.get(1), none, READER).expect(404);
    server
        .send("DELETE", paths.get(1), none, WRITER[0], WRITER[1], "Origin", "https://other.example")
        .expect(403);
    server.send("PUT", writers + "?action=COMMIT", none, WRITER).expect(200);
    server.send("DELETE", paths.get(0), none, READER).expect(204);
    server.send("PUT", readers + "?action=SIZE", none, READER).expect(503, "Cancelled by reader");
    server.send("DELETE", readers, none, READER).expect(204);
  }

  private static boolean isAdmitted(int status) {
    return status != 401 && status != 403 && status < 500;
  }

  @Test
  void aReaderCannotWriteThroughTheRoutesThatAlsoRead() {
    server.update(INSERT, READER).expect(403, "may only read");
    server
        .send("POST", DEFAULT, "application/x-www-form-urlencoded", "update=CLEAR+ALL", READER)
        .expect(403);
    server
        .send("POST", "/sparql?default", "text/turtle", "<urn:a> <urn:b> 1 .", READER)
        .expect(403);
    server
        .send("POST", DEFAULT + "/transactions?isolation-level=SERIALIZABLE", new byte[0], READER)
        .expect(403);
    String transaction = server.begin("", READER);
    for (String action : List.of("ADD", "delete", "UPDATE")) {
      server.send("PUT", transaction + "?action=" + action, new byte[0], READER).expect(403);
    }
    server.send("PUT", transaction + "?action=SIZE", new byte[0], READER).expect(200);
    server.send("DELETE", transaction, new byte[0], WRITER).expect(403, "another user");
    server.send("DELETE", transaction, new byte[0], READER).expect(204);
  }

  @Test
  void readersLeaveHalfOfTheTransactionsToWriters() {
    String reading = server.begin("", READER);
    server
        .send("POST", DEFAULT + "/transactions", new byte[0], READER)
        .expect(503, "--max-transactions");
    server.send("DELETE", server.begin("", WRITER), new byte[0], WRITER).expect(204);
    server.send("DELETE", reading, new byte[0], READER).expect(204);
  }

  @Test
  void wrongCredentialsAreChallenged() {
    assertThat(server.get("/repositories").expect(401).header("WWW-Authenticate"))
        .contains("Basic", "Bearer");
    server.get("/repositories", basic("writer:r-secret")).expect(401);
    server.get("/repositories", basic("nobody:w-secret")).expect(401);
    server.get("/repositories", "Authorization", "Bearer wrong").expect(401);
    server.get("/repositories", "Authorization", "Basic !").expect(401);
    server.get("/repositories", "Authorization", "Digest").expect(401);
  }

  @Test
  void theServerFollowsItsUserFileWhichHoldsNoSecret() throws IOException {
    add("guest", "read", "gäst").expect(0, "Added");
    server.get("/repositories", basic("guest:gäst")).expect(200);
    Run.of("user", "remove", "guest", "--users", users).expect(0);
    server.get("/repositories", basic("guest:gäst")).expect(401);
    Run.of("user", "remove", "guest", "--users", users).expect(2, "no user");
    add("twin", "read", "w-secret").expect(2, "Another user");
    add("a:b", "read", "x").expect(2, "name");
    add("blank", "read", "").expect(2, "empty");
    assertThat(Files.readString(users)).doesNotContain("secret");
  }

  @Test
  void theFirstUserMakesTheFileAndIsStoredWithTheirRoleAndASlowHash() throws IOException {
    Path made = folder.resolve("made");
    Run.with(
            "a-secret\n",
            Map.of(),
            false,
            "user",
            "add",
            "first",
            "--role",
            "write",
            "--users",
            made)
        .expect(0);
    assertThat(Files.readString(made))
        .startsWith("first:write:pbkdf2-sha512:210000:")
        .doesNotContain("secret");
  }

  @Test
  void onlyListedOriginsMayWriteOrReadTheAnswer() {
    server
        .update(INSERT, WRITER[0], WRITER[1], "Origin", "https://other.example")
        .expect(403, "--cors-origin");
    server.update(INSERT, WRITER[0], WRITER[1], "Origin", "null").expect(403);
    server.update(INSERT, WRITER[0], WRITER[1], "Origin", server.url()).expect(204);
    String allowed = "Access-Control-Allow-Origin";
    assertThat(
            server
                .update(INSERT, WRITER[0], WRITER[1], "Origin", FRIEND)
                .expect(204)
                .header(allowed))
        .isEqualTo(FRIEND);
    assertThat(server.get("/health", "Origin", "https://other.example").header(allowed)).isEmpty();
    assertThat(
            server
                .send("OPTIONS", "/sparql", new byte[0], "Origin", FRIEND)
                .expect(204)
                .header("Access-Control-Allow-Methods"))
        .contains("POST");
    assertThat(
            server
                .send("OPTIONS", "/sparql", new byte[0], "Origin", "https://other.example")
                .header("Access-Control-Allow-Methods"))
        .isEmpty();
  }

  @Test
  void anyOriginAndAnonymousUsersMayBeAllowedToReadOnly() throws IOException {
    try (TestServer open =
        TestServer.fork("--users", users.toString(), "--anonymous-read", "--cors-origin", "*")) {
      assertThat(
              open.get(DEFAULT + "/size", "Origin", FRIEND)
                  .expect(200)
                  .header("Access-Control-Allow-Origin"))
          .isEqualTo("*");
      open.update(INSERT).expect(401);
      open.update(INSERT, WRITER[0], WRITER[1], "Origin", FRIEND).expect(403);
    }
  }

  @Test
  void onLoopbackAForeignHostIsRefused() throws IOException {
    assertThat(server.raw("GET /health HTTP/1.1\r\nHost: other.example"))
        .startsWith("HTTP/1.1 403")
        .contains("--server-name");
    assertThat(server.raw("GET /health HTTP/1.1\r\nHost: 127.0.0.1.other.example"))
        .startsWith("HTTP/1.1 403");
    assertThat(server.raw("GET /health HTTP/1.1\r\nHost: proxy.example:443"))
        .startsWith("HTTP/1.1 200");
    assertThat(server.raw("GET /health HTTP/1.1\r\nHost: localhost:1")).startsWith("HTTP/1.1 200");
  }

  @Test
  void eachRequestIsOneLineOfTheLogWhateverItHolds() throws Exception {
    assertThat(server.raw("GET /a%0Aforged<b> HTTP/1.1\r\nHost: localhost"))
        .startsWith("HTTP/1.1 400")
        .contains("text/plain");
    server.get(DEFAULT + "/size?private=1", READER).expect(200);
    TestServer.await(() -> server.log().contains("reader GET /repositories/default/size 200"));
    assertThat(server.log()).doesNotContain("\nforged", "private", "secret", "\tat ");
  }

  @Test
  void listeningBeyondLoopbackWithoutUsersTakesAFlag() {
    assertThatThrownBy(() -> TestServer.fork("--host", "0.0.0.0").close())
        .hasMessageContainingAll("--users", "--no-auth");
  }

  @Test
  void aKeystoreTurnsOnTls() throws Exception {
    Path keystore = folder.resolve("keys.p12");
    String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
    Process making =
        new ProcessBuilder(
                keytool,
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=localhost",
                "-ext",
                "san=ip:127.0.0.1",
                "-keystore",
                keystore.toString(),
                "-storepass",
                "changeit")
            .start();
    assertThat(making.waitFor()).isZero();
    Run.with(
            "", Map.of("DREDGE_KEYSTORE_PASSWORD", "wrong"), false, "serve", "--keystore", keystore)
        .expect(2, "password");
    Path password = Files.writeString(folder.resolve("password"), "changeit\n");
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(KeyStore.getInstance(keystore.toFile(), "changeit".toCharArray()));
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(null, trust.getTrustManagers(), null);
    try (TestServer secure =
        TestServer.fork(
            "--keystore", keystore.toString(), "--keystore-password-file", password.toString())) {
      HttpResponse<String> list =
          HttpClient.newBuilder()
              .sslContext(context)
              .build()
              .send(secure.request("/repositories").build(), HttpResponse.BodyHandlers.ofString());
      assertThat(list.body()).contains("https://127.0.0.1:" + secure.port() + DEFAULT);
    }
  }
}
