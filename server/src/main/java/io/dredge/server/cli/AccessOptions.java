package io.dredge.server.cli;

import io.dredge.server.access.Credentials;
import io.dredge.server.access.Gate;
import io.dredge.server.access.UserFile;
import io.dredge.server.fault.Refusal;
import io.dredge.server.http.Tls;
import io.dredge.server.input.Text;
import io.dredge.server.sparql.Reach;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say who may reach the server, and what the server may reach. */
final class AccessOptions {
  private static final String PASSWORD_VARIABLE = "DREDGE_KEYSTORE_PASSWORD";

  @Option(
      names = "--users",
      paramLabel = "FILE",
      description = "Require credentials from this file, which 'dredge user' edits.")
  private @Nullable Path users;

  @Option(names = "--anonymous-read", description = "With --users, let anyone read.")
  private boolean anonymousRead;

  @Option(
      names = "--no-auth",
      description = "Listen beyond loopback without --users, so that anyone may write.")
  private boolean noAuth;

  @Option(
      names = "--keystore",
      paramLabel = "FILE",
      description = "Serve HTTPS with the key in this PKCS #12 or JKS file.")
  private @Nullable Path keystore;

  @Option(
      names = "--keystore-password-file",
      paramLabel = "FILE",
      description =
          "The file that holds its password. Default: the variable " + PASSWORD_VARIABLE + ".")
  private @Nullable Path passwordFile;

  @Option(
      names = "--cors-origin",
      split = ",",
      paramLabel = "ORIGIN",
      description = "Let pages of this origin use the server. * lets any page read.")
  private List<String> origins = new ArrayList<>();

  @Option(
      names = "--server-name",
      split = ",",
      paramLabel = "NAME",
      description = "Answer to this host name beside localhost, and to no other.")
  private List<String> serverNames = new ArrayList<>();

  @Option(
      names = "--allow-dir",
      split = ",",
      paramLabel = "DIR",
      description = "Let LOAD read files below this directory.")
  private List<Path> directories = new ArrayList<>();

  @Option(
      names = "--allow-host",
      split = ",",
      paramLabel = "HOST[:PORT]",
      description = "Let LOAD and SERVICE call this host.")
  private List<String> hosts = new ArrayList<>();

  Gate gate(String host, InetAddress address, Terminal terminal) throws IOException {
    boolean loopback = address.isLoopbackAddress();
    if (users == null && anonymousRead) {
      throw Refusal.Kind.BAD_REQUEST.because(
          "--anonymous-read needs --users. Without it, anyone may write");
    } else if (users == null && !loopback && !noAuth) {
      throw Refusal.Kind.BAD_REQUEST.because(
          "On "
              + address.getHostAddress()
              + ", anyone who reaches the port could write. Give --users FILE (see 'dredge user"
              + " add'), or --no-auth if that is what you want");
    } else if (users != null && !loopback && keystore == null) {
      terminal.warn(
          "without --keystore or a TLS proxy, credentials cross the network in the clear");
    }
    Credentials credentials = users == null ? null : new Credentials(new UserFile(users));
    List<String> names = new ArrayList<>(serverNames);
    if (loopback) {
      // The name that the server announces may be any that resolves to this machine.
      names.add(host);
    }
    return new Gate(credentials, anonymousRead, origins, loopback, names);
  }

  @Nullable Tls tls(Terminal terminal) throws IOException {
    if (keystore == null) {
      return null;
    }
    String password =
        passwordFile == null
            ? terminal.environment().get(PASSWORD_VARIABLE)
            : Text.decode(passwordFile.toString(), Files.readAllBytes(passwordFile), null)
                .lines()
                .findFirst()
                .orElse("");
    if (password == null) {
      throw Refusal.Kind.BAD_REQUEST.because(
          "--keystore needs its password, from --keystore-password-file or " + PASSWORD_VARIABLE);
    }
    return new Tls(keystore, password);
  }

  Reach reach() throws IOException {
    return new Reach(directories, hosts);
  }
}
