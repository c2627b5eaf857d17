package io.dredge.server.http;

import static java.util.Objects.requireNonNull;

import io.dredge.server.access.Caller;
import io.dredge.server.access.Gate;
import io.dredge.server.access.Role;
import io.dredge.server.fault.Printable;
import io.dredge.server.fault.Refusal;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.io.EofException;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.URIUtil;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Passes each request through the gate to its route, and turns failures into plain answers. */
public final class Router extends Handler.Abstract {
  /** The request attributes that say, for logs and metrics, who asked and which route answered. */
  static final String USER = "dredge.user";

  static final String PATTERN = "dredge.pattern";

  private static final Logger LOG = LoggerFactory.getLogger(Router.class);
  private static final String RDF4J_PREFIX = "/rdf4j-server";
  private static final int LONGEST_MESSAGE = 8000;

  /** A route, with the least role that it takes. It may require more once it sees the request. */
  public record Entry(String method, String pattern, Role role, Route route) {}

  record Match(String prefix, String pattern, Map<String, String> segments) {}

  private record Resource(List<String> segments, Map<String, Entry> byMethod) {}

  private final Map<String, Resource> resources = new LinkedHashMap<>();
  private final Gate gate;
  private final RequestLimits limits;

  public Router(Gate gate, RequestLimits limits) {
    this.gate = gate;
    this.limits = limits;
  }

  /**
   * Adds a route before the server starts. In a pattern, {@code {name}} stands for one segment and
   * a final {@code *} for all that remain. The first pattern that matches wins.
   */
  public void add(String method, String pattern, Role role, Route route) {
    resources
        .computeIfAbsent(pattern, key -> new Resource(split(key), new LinkedHashMap<>()))
        .byMethod()
        .put(method, new Entry(method, pattern, role, route));
  }

  public List<Entry> entries() {
    return resources.values().stream().flatMap(each -> each.byMethod().values().stream()).toList();
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    // Only waiting for the client counts as idle. Work has limits of its own.
    request.addIdleTimeoutListener(timeout -> false);
    Exchange exchange = null;
    try {
      gate.checkHost(Request.getServerName(request));
      Match match = match(request.getHttpURI().getCanonicalPath());
      request.setAttribute(PATTERN, match.pattern());
      addHeaders(request, response);
      Entry entry = entry(match, request, response);
      exchange = new Exchange(request, response, limits, admit(entry, request), match);
      try {
        entry.route().handle(exchange);
      } finally {
        exchange.body().close();
      }
      exchange.finish();
      callback.succeeded();
    } catch (IOException | RuntimeException | Error e) {
      fail(e, exchange, request, response, callback);
    }
    return true;
  }

  private Caller admit(Entry entry, Request request) {
    if (entry.role() == Role.NONE) {
      return Caller.NOBODY;
    }
    HttpFields headers = request.getHeaders();
    Caller caller =
        gate.identify(
            headers.get(HttpHeader.AUTHORIZATION),
            headers.get(HttpHeader.ORIGIN),
            Exchange.origin(request));
    request.setAttribute(USER, caller.name());
    caller.require(entry.role());
    return caller;
  }

  private static List<String> split(String path) {
    return Arrays.stream(path.split("/")).filter(segment -> !segment.isEmpty()).toList();
  }

  private Match match(String path) {
    boolean prefixed = (path + "/").startsWith(RDF4J_PREFIX + "/");
    String prefix = prefixed ? RDF4J_PREFIX : "";
    List<String> given = split(path.substring(prefix.length()));
    for (Map.Entry<String, Resource> resource : resources.entrySet()) {
      Map<String, String> bound = bind(resource.getValue().segments(), given);
      if (bound != null) {
        return new Match(prefix, resource.getKey(), bound);
      }
    }
    throw Refusal.Kind.NOT_FOUND.because("There is nothing at " + path);
  }

  private static @Nullable Map<String, String> bind(List<String> pattern, List<String> given) {
    Map<String, String> bound = new HashMap<>();
    for (int i = 0; i < pattern.size(); i++) {
      String segment = pattern.get(i);
      if (i == given.size()) {
        return null;
      } else if (segment.equals("*")) {
        bound.put("*", URIUtil.decodePath(String.join("/", given.subList(i, given.size()))));
        return bound;
      } else if (segment.startsWith("{")) {
        bound.put(segment.substring(1, segment.length() - 1), URIUtil.decodePath(given.get(i)));
      } else if (!segment.equals(given.get(i))) {
        return null;
      }
    }
    return pattern.size() == given.size() ? bound : null;
  }

  private Entry entry(Match match, Request request, Response response) {
    Map<String, Entry> byMethod = requireNonNull(resources.get(match.pattern())).byMethod();
    String method = request.getMethod();
    Entry entry = byMethod.get(method.equals("HEAD") ? "GET" : method);
    if (entry != null) {
      return entry;
    }
    String allowed = String.join(", ", byMethod.keySet());
    response.getHeaders().put(HttpHeader.ALLOW, allowed);
    if (!method.equals("OPTIONS")) {
      throw Refusal.Kind.WRONG_METHOD.because("This route takes " + allowed + ", not " + method);
    }
    if (response.getHeaders().contains(HttpHeader.ACCESS_CONTROL_ALLOW_ORIGIN)) {
      response
          .getHeaders()
          .put(HttpHeader.ACCESS_CONTROL_ALLOW_METHODS, allowed)
          .put(
              HttpHeader.ACCESS_CONTROL_ALLOW_HEADERS,
              "Accept, Authorization, Content-Encoding, Content-Type, Last-Event-ID")
          .put(HttpHeader.ACCESS_CONTROL_MAX_AGE, "600");
    }
    return new Entry(method, match.pattern(), Role.NONE, exchange -> {});
  }

  private void addHeaders(Request request, Response response) {
    HttpFields.Mutable headers = response.getHeaders();
    // No browser is to run what users stored. A route that serves a page sets its own policy.
    headers.put("X-Content-Type-Options", "nosniff");
    headers.put("Content-Security-Policy", "default-src 'none'; frame-ancestors 'none'");
    headers.put(HttpHeader.CACHE_CONTROL, "no-store");
    String origin = request.getHeaders().get(HttpHeader.ORIGIN);
    if (origin != null && gate.trusts(origin)) {
      headers.put(HttpHeader.ACCESS_CONTROL_ALLOW_ORIGIN, origin);
      headers.put(HttpHeader.ACCESS_CONTROL_ALLOW_CREDENTIALS, "true");
      headers.put(HttpHeader.ACCESS_CONTROL_EXPOSE_HEADERS, "Location, " + Exchange.WARNING);
      headers.add(HttpHeader.VARY, "Origin");
    } else if (origin != null && gate.anyOriginReads()) {
      headers.put(HttpHeader.ACCESS_CONTROL_ALLOW_ORIGIN, "*");
      headers.put(HttpHeader.ACCESS_CONTROL_EXPOSE_HEADERS, Exchange.WARNING);
    }
  }

  private static void fail(
      Throwable failure,
      @Nullable Exchange exchange,
      Request request,
      Response response,
      Callback callback) {
    Refusal refusal = Refusal.of(failure);
    boolean clientLeft = exchange != null && exchange.reply().isBroken();
    try {
      if (exchange != null) {
        exchange.reply().discard();
      }
    } catch (IOException e) {
      failure.addSuppressed(e);
    }
    String path = Printable.line(request.getHttpURI().getPath());
    if (refusal.kind() == Refusal.Kind.INTERNAL && !clientLeft) {
      LOG.error("Internal error at {}", path, failure);
    } else if (!clientLeft && (refusal.kind() == Refusal.Kind.FAILED || response.isCommitted())) {
      LOG.warn("{} failed: {}", path, Printable.line(refusal.getMessage()));
    }
    if (response.isCommitted() || clientLeft) {
      // Cutting the connection is the only way left to say that the body is not whole.
      callback.failed(new EofException(refusal.getMessage()));
      return;
    }
    if (refusal.kind() == Refusal.Kind.UNAUTHENTICATED) {
      response
          .getHeaders()
          .add(HttpHeader.WWW_AUTHENTICATE, "Basic realm=\"Dredge\", charset=\"UTF-8\"");
      response.getHeaders().add(HttpHeader.WWW_AUTHENTICATE, "Bearer realm=\"Dredge\"");
    }
    // Jetty may drop a connection whose body a route has left unread, even once the rest has come.
    // The client must be told, or its next request is lost.
    if (!request.consumeAvailable() || RequestBody.isSent(request)) {
      response.getHeaders().put(HttpHeader.CONNECTION, "close");
    }
    refuse(
        refusal.kind().status(), refusal.kind().label() + refusal.getMessage(), response, callback);
  }

  static void refuse(int status, String message, Response response, Callback callback) {
    String shown =
        message.length() > LONGEST_MESSAGE
            ? message.substring(0, LONGEST_MESSAGE) + "..."
            : message;
    response.setStatus(status);
    response.getHeaders().remove(HttpHeader.CONTENT_DISPOSITION);
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, "text/plain; charset=utf-8");
    response.getHeaders().put("X-Content-Type-Options", "nosniff");
    Content.Sink.write(response, true, Printable.lines(shown) + "\n", callback);
  }
}
