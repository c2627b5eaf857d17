package io.dredge.server.access;

import io.dredge.server.fault.Refusal;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The operator's rules on who gets in.
 *
 * @param credentials null if everyone may read and write
 * @param anonymousRead whether reading needs no credentials
 * @param origins the origins whose pages may use the server; {@code *} lets any page read
 * @param loopback whether the server listens on a loopback address only
 * @param serverNames the names, beside loopback's, that it answers to; beyond loopback, none means
 *     any
 */
public record Gate(
    @Nullable Credentials credentials,
    boolean anonymousRead,
    List<String> origins,
    boolean loopback,
    List<String> serverNames) {

  public Gate {
    origins = origins.stream().map(Gate::origin).toList();
    serverNames = serverNames.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
  }

  private static String origin(String listed) {
    String origin = listed.toLowerCase(Locale.ROOT).replaceFirst("/$", "");
    if (!origin.matches("\\*|[a-z][a-z0-9+.-]*://[^/*\\s]+")) {
      throw Refusal.Kind.BAD_REQUEST.because(
          "--cors-origin takes an origin such as https://example.org, or *, not '" + listed + "'");
    }
    return origin;
  }

  /** Stops a web page from reaching a loopback server by pointing its own name at 127.0.0.1. */
  public void checkHost(String host) {
    String name = host.toLowerCase(Locale.ROOT);
    if ((loopback || !serverNames.isEmpty())
        && !isLoopbackName(name)
        && !serverNames.contains(name)) {
      throw Refusal.Kind.FORBIDDEN.because(
          "This server does not answer to the host '" + host + "'. List it with --server-name");
    }
  }

  private static boolean isLoopbackName(String name) {
    return name.equals("127.0.0.1")
        || name.equals("localhost")
        || name.matches("127(\\.\\d{1,3}){3}|\\[(::1|0:0:0:0:0:0:0:1)]|.*\\.localhost");
  }

  /** Whether an origin is listed by name, so that its pages may send credentials and write. */
  public boolean trusts(String origin) {
    return !origin.equals("*") && origins.contains(origin.toLowerCase(Locale.ROOT));
  }

  public boolean anyOriginReads() {
    return origins.contains("*");
  }

  /** Identifies the sender of a request to a server whose own origin is {@code own}. */
  public Caller identify(@Nullable String authorization, @Nullable String origin, String own) {
    boolean foreign = origin != null && !origin.equalsIgnoreCase(own) && !trusts(origin);
    if (credentials == null) {
      return new Caller("", Role.WRITE, foreign);
    } else if (authorization == null) {
      return new Caller("", anonymousRead ? Role.READ : Role.NONE, foreign);
    }
    User user = credentials.check(authorization);
    return new Caller(user.name(), user.role(), foreign);
  }
}
