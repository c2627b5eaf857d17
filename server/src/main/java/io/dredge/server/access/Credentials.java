package io.dredge.server.access;

import com.google.common.hash.HashCode;
import com.google.common.hash.HashFunction;
import com.google.common.hash.Hashing;
import io.dredge.server.fault.Printable;
import io.dredge.server.fault.Refusal;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Checks Authorization headers against the user file, which it reads again when it changes. A hash
 * is slow, so a header that passed is remembered, and guesses wait their turn for one core.
 */
public final class Credentials {
  private static final Logger LOG = LoggerFactory.getLogger(Credentials.class);
  private static final int PATIENCE_SECONDS = 10;
  private static final int MOST_WAITING = 64;

  /** The users as of one version of the file. Headers are remembered by a keyed digest only. */
  private record Edition(Object version, List<User> users, Map<HashCode, User> passed) {}

  private final UserFile file;
  private final HashFunction digest = Hashing.hmacSha256(new SecureRandom().generateSeed(32));
  private final Semaphore hashing = new Semaphore(1, true);
  private volatile Edition edition;

  public Credentials(UserFile file) throws IOException {
    this.file = file;
    edition = new Edition(version(file), file.read(), new ConcurrentHashMap<>());
  }

  /** The user whom a header proves. */
  User check(String header) {
    String[] parts = header.strip().split(" +", 2);
    String name = null;
    // Header bytes arrive as Latin-1.
    String secret = parts.length < 2 ? "" : utf8(parts[1].getBytes(StandardCharsets.ISO_8859_1));
    if (parts[0].equalsIgnoreCase("Basic")) {
      String[] pair = basic(secret).split(":", 2);
      name = pair[0];
      secret = pair.length < 2 ? "" : pair[1];
    } else if (!parts[0].equalsIgnoreCase("Bearer")) {
      throw Refusal.Kind.UNAUTHENTICATED.because("Credentials must be Basic or Bearer");
    }
    Edition current = current();
    HashCode key = digest.hashUnencodedChars((name == null ? "" : name + ":") + "\n" + secret);
    User user = current.passed().get(key);
    return user != null ? user : verify(current, key, name, secret);
  }

  private User verify(Edition current, HashCode key, @Nullable String name, String secret) {
    takeTurn();
    try {
      User passed = current.passed().get(key);
      if (passed != null) {
        return passed;
      }
      List<User> candidates =
          current.users().stream()
              .filter(user -> name == null || user.name().equals(name))
              .toList();
      if (candidates.isEmpty()) {
        // An unknown name takes as long as a wrong secret.
        User.of("nobody", Role.NONE, secret);
      }
      User user =
          candidates.stream()
              .filter(candidate -> candidate.has(secret))
              .findFirst()
              .orElseThrow(() -> Refusal.Kind.UNAUTHENTICATED.because("Wrong name or secret"));
      current.passed().put(key, user);
      return user;
    } finally {
      hashing.release();
    }
  }

  private void takeTurn() {
    try {
      if (hashing.getQueueLength() < MOST_WAITING
          && hashing.tryAcquire(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        return;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw Refusal.Kind.UNAVAILABLE.because("Too many new credentials are being checked");
  }

  /** A file that cannot be read admits nobody. */
  private Edition current() {
    Edition known = edition;
    try {
      Object version = version(file);
      if (!version.equals(known.version())) {
        known = new Edition(version, file.read(), new ConcurrentHashMap<>());
        edition = known;
      }
      return known;
    } catch (IOException | Refusal e) {
      LOG.error("Cannot read the users: {}", Printable.line(Refusal.sentence(e)));
      throw Refusal.Kind.UNAVAILABLE.because("The server cannot read its user file", e);
    }
  }

  private static Object version(UserFile file) throws IOException {
    BasicFileAttributes about = Files.readAttributes(file.path(), BasicFileAttributes.class);
    return Arrays.asList(about.fileKey(), about.lastModifiedTime(), about.size());
  }

  private static String basic(String encoded) {
    try {
      return utf8(Base64.getDecoder().decode(encoded));
    } catch (IllegalArgumentException e) {
      throw Refusal.Kind.UNAUTHENTICATED.because("The Basic credentials are not Base64", e);
    }
  }

  /** Older clients send Latin-1. */
  private static String utf8(byte[] bytes) {
    String text = new String(bytes, StandardCharsets.UTF_8);
    return text.indexOf(0xFFFD) < 0 ? text : new String(bytes, StandardCharsets.ISO_8859_1);
  }
}
