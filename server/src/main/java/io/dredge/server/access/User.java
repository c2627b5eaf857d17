package io.dredge.server.access;

import io.dredge.server.fault.Refusal;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** One line of the user file: {@code name:role:pbkdf2-sha512:iterations:salt:hash}. */
public record User(String name, Role role, int iterations, byte[] salt, byte[] hash) {
  private static final String SCHEME = "pbkdf2-sha512";
  private static final int ITERATIONS = 210_000;
  private static final SecureRandom RANDOM = new SecureRandom();

  /** A user with a newly salted hash. */
  public static User of(String name, Role role, String secret) {
    byte[] salt = new byte[16];
    RANDOM.nextBytes(salt);
    return new User(checkName(name), role, ITERATIONS, salt, hash(secret, salt, ITERATIONS));
  }

  public static String checkName(String name) {
    if (!name.matches("[\\p{L}\\p{N}_][\\p{L}\\p{N}_.@+-]{0,99}")) {
      throw Refusal.Kind.BAD_REQUEST.because(
          "A user's name is up to 100 letters, digits and '_.@+-': '" + name + "' is not one");
    }
    return name;
  }

  static User parse(String line) {
    String[] fields = line.split(":", -1);
    if (fields.length != 6 || !fields[2].equals(SCHEME) || !fields[3].matches("[1-9]\\d{0,8}")) {
      throw new IllegalArgumentException("expected name:role:" + SCHEME + ":iterations:salt:hash");
    }
    byte[] salt = Base64.getDecoder().decode(fields[4]);
    if (fields[0].isEmpty() || salt.length == 0) {
      throw new IllegalArgumentException("the name or the salt is empty");
    }
    byte[] hash = Base64.getDecoder().decode(fields[5]);
    return new User(fields[0], Role.named(fields[1]), Integer.parseInt(fields[3]), salt, hash);
  }

  String line() {
    Base64.Encoder base64 = Base64.getEncoder();
    return String.join(
        ":",
        name,
        role.toString(),
        SCHEME,
        Integer.toString(iterations),
        base64.encodeToString(salt),
        base64.encodeToString(hash));
  }

  /** Slow on purpose. */
  boolean has(String secret) {
    return MessageDigest.isEqual(hash, hash(secret, salt, iterations));
  }

  private static byte[] hash(String secret, byte[] salt, int iterations) {
    try {
      return SecretKeyFactory.getInstance("PBKDF2WithHmacSHA512")
          .generateSecret(new PBEKeySpec(secret.toCharArray(), salt, iterations, 256))
          .getEncoded();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This Java has no PBKDF2", e);
    }
  }
}
