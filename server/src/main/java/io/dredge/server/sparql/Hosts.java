package io.dredge.server.sparql;

import io.dredge.server.fault.Refusal;
import java.net.URI;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The hosts that the operator has listed, each with one port or all. */
final class Hosts {
  private final Set<String> listed = new HashSet<>();

  Hosts(List<String> hosts) {
    for (String host : hosts) {
      if (!host.matches("([\\w.-]+|\\[[0-9a-fA-F:]+])(:\\d+)?")) {
        throw Refusal.Kind.BAD_REQUEST.because(
            "--allow-host takes HOST or HOST:PORT, not '" + host + "'");
      }
      listed.add(host.toLowerCase(Locale.ROOT));
    }
  }

  void check(URI address) {
    String scheme = String.valueOf(address.getScheme());
    String authority = address.getRawAuthority();
    if (!scheme.matches("(?i)https?") || authority == null) {
      throw Refusal.Kind.FORBIDDEN.because(
          "LOAD and SERVICE reach only http and https hosts that are listed with --allow-host, not <"
              + address
              + ">");
    }
    // URI finds no host in a name with an underscore, which containers often have.
    String[] parts = authority.replaceFirst(".*@", "").split(":(?=\\d{1,5}$)", 2);
    check(scheme, parts[0], parts.length > 1 ? Integer.parseInt(parts[1]) : -1);
  }

  /** Takes -1 for the scheme's own port. */
  void check(String scheme, String host, int port) {
    String name = host.toLowerCase(Locale.ROOT);
    String withPort = name + ":" + (port >= 0 ? port : scheme.equalsIgnoreCase("https") ? 443 : 80);
    if (!listed.contains(name) && !listed.contains(withPort)) {
      throw Refusal.Kind.FORBIDDEN.because(
          "LOAD and SERVICE may not reach " + withPort + " until it is listed with --allow-host");
    }
  }
}
