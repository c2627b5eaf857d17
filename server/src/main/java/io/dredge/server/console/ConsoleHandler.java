package io.dredge.server.console;

import static java.util.Objects.requireNonNull;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpMethod;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;

/** Serves {@code /} and the files under {@code /console/} from the jar, and declines all else. */
public final class ConsoleHandler extends Handler.Abstract {
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:;"
          + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
  private static final String ACE = "/META-INF/resources/webjars/ace/1.23.4/";
  private static final Pattern OWN_FILE = Pattern.compile("/console/[a-z0-9-]+\\.(js|css|svg)");
  private static final Pattern ACE_FILE =
      Pattern.compile(
          "/console/ace/((ace|mode-sparql|ext-searchbox)\\.js|ace\\.css|main-[0-9]+\\.(png|svg))");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html;charset=utf-8",
          "js", "text/javascript;charset=utf-8",
          "css", "text/css;charset=utf-8",
          "svg", "image/svg+xml",
          "png", "image/png");

  private final Map<String, Asset> assets = new ConcurrentHashMap<>();

  private record Asset(byte[] content, String type, String tag) {}

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    String resource = resource(Request.getPathInContext(request));
    boolean reading =
        HttpMethod.GET.is(request.getMethod()) || HttpMethod.HEAD.is(request.getMethod());
    Asset asset =
        resource != null && reading ? assets.computeIfAbsent(resource, ConsoleHandler::load) : null;
    if (asset == null) {
      return false;
    }
    HttpFields.Mutable headers = response.getHeaders();
    headers.put("Content-Security-Policy", POLICY);
    headers.put("X-Content-Type-Options", "nosniff");
    headers.put("Referrer-Policy", "same-origin");
    headers.put(HttpHeader.CACHE_CONTROL, "no-cache");
    headers.put(HttpHeader.ETAG, asset.tag());
    if (asset.tag().equals(request.getHeaders().get(HttpHeader.IF_NONE_MATCH))) {
      response.setStatus(HttpStatus.NOT_MODIFIED_304);
      callback.succeeded();
    } else {
      headers.put(HttpHeader.CONTENT_TYPE, asset.type());
      response.write(true, ByteBuffer.wrap(asset.content()), callback);
    }
    return true;
  }

  private static @Nullable String resource(String path) {
    String name = path.substring(path.lastIndexOf('/') + 1);
    if (path.equals("/")) {
      return "index.html";
    } else if (ACE_FILE.matcher(path).matches()) {
      return ACE + (name.endsWith(".js") ? "src-min-noconflict/" : "css/") + name;
    }
    return OWN_FILE.matcher(path).matches() ? name : null;
  }

  private static @Nullable Asset load(String resource) {
    try (InputStream in = ConsoleHandler.class.getResourceAsStream(resource)) {
      if (in == null) {
        return null;
      }
      byte[] content = in.readAllBytes();
      String type = requireNonNull(TYPES.get(resource.substring(resource.lastIndexOf('.') + 1)));
      return new Asset(content, type, "\"" + Hashing.murmur3_128().hashBytes(content) + "\"");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
