package io.dredge.server.sparql;

import static java.util.Objects.requireNonNull;

import io.dredge.query.algebra.Element;
import io.dredge.query.algebra.Expr.Const;
import io.dredge.query.algebra.Op;
import io.dredge.query.algebra.Operation;
import io.dredge.query.algebra.Parts;
import io.dredge.sail.DredgeSail;
import io.dredge.server.fault.Printable;
import io.dredge.server.fault.Refusal;
import io.dredge.server.input.Document;
import io.dredge.server.input.DocumentReader;
import io.dredge.server.input.ReadOptions;
import io.dredge.server.input.Sink;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The directories and hosts that {@code LOAD} and {@code SERVICE} may open. By default, none. */
public final class Reach implements Closeable {
  private final List<Path> directories = new ArrayList<>();
  private final Hosts hosts;
  private final @Nullable Remote remote;

  /** Takes hosts as {@code HOST} or {@code HOST:PORT}. */
  public Reach(List<Path> directories, List<String> hosts) throws IOException {
    for (Path directory : directories) {
      if (!Files.isDirectory(directory)) {
        throw Refusal.Kind.NOT_FOUND.because("--allow-dir " + directory + ": no such directory");
      }
      this.directories.add(directory.toAbsolutePath().normalize());
      this.directories.add(directory.toRealPath());
    }
    this.hosts = new Hosts(hosts);
    remote = hosts.isEmpty() ? null : new Remote(this.hosts);
  }

  /** Lets a repository call the listed hosts. */
  public void grant(DredgeSail sail) {
    if (remote != null) {
      sail.setFederatedServiceResolver(remote.services());
    }
  }

  /** Refuses a source that is out of reach, even under {@code SILENT}. */
  void check(Operation.Load load) {
    URI source = uri(load.source().stringValue());
    if (isFile(source)) {
      checkListed(path(source));
    } else {
      hosts.check(source);
    }
  }

  /**
   * The same for the services of a pattern. One that is a variable is checked when it is called.
   */
  public void check(Op pattern) {
    for (Op.Service service : services(pattern)) {
      if (service.endpoint() instanceof Const endpoint) {
        hosts.check(uri(endpoint.value().stringValue()));
      } else if (remote == null) {
        throw Refusal.Kind.FORBIDDEN.because(
            "SERVICE is off until hosts are listed with --allow-host");
      }
    }
  }

  /** Those that this server would call. What is inside one is the other server's to run. */
  static List<Op.Service> services(Op pattern) {
    List<Op.Service> called = new ArrayList<>();
    Set<Element> inside = Collections.newSetFromMap(new IdentityHashMap<>(0));
    Parts.walk(
        pattern,
        element -> {
          if (element instanceof Op.Service service && !inside.remove(service)) {
            called.add(service);
            Parts.walk(service.pattern(), inside::add, expression -> {});
          }
        },
        expression -> {});
    return called;
  }

  /** Reads the source of a {@code LOAD} that has passed {@link #check}. */
  void read(String source, ReadOptions reading, Sink sink) {
    URI uri = uri(source);
    DocumentReader reader =
        new DocumentReader(
            reading,
            note -> LoggerFactory.getLogger(Reach.class).warn("LOAD: {}", Printable.line(note)));
    try {
      if (isFile(uri)) {
        // A link may lead out of the directory.
        Path file = checkListed(path(uri).toRealPath());
        try (InputStream in = Files.newInputStream(file)) {
          reader.read(new Document(source, source, in, Files.size(file), null, null), sink);
        }
      } else {
        requireNonNull(remote).read(uri, reader, reading.maxUnpacked(), sink);
      }
    } catch (IOException e) {
      Refusal cause = Refusal.of(e);
      throw cause.kind() != Refusal.Kind.FAILED
          ? cause
          : Refusal.Kind.BAD_REQUEST.because(
              "Cannot LOAD <" + source + ">: " + cause.getMessage(), e);
    }
  }

  private Path checkListed(Path file) {
    if (directories.stream().noneMatch(file::startsWith)) {
      throw Refusal.Kind.FORBIDDEN.because(
          "LOAD reads only files in the directories that are listed with --allow-dir");
    }
    return file;
  }

  private static boolean isFile(URI source) {
    return "file".equalsIgnoreCase(source.getScheme());
  }

  private static Path path(URI source) {
    try {
      return Path.of(URI.create(source.toASCIIString())).normalize();
    } catch (IllegalArgumentException e) {
      throw Refusal.Kind.FORBIDDEN.because(
          "LOAD takes local files as file:///path, in a directory listed with --allow-dir", e);
    }
  }

  private static URI uri(String text) {
    try {
      return new URI(text);
    } catch (URISyntaxException e) {
      throw Refusal.Kind.BAD_REQUEST.because("Malformed address: " + e.getMessage(), e);
    }
  }

  @Override
  public void close() throws IOException {
    if (remote != null) {
      remote.close();
    }
  }
}
