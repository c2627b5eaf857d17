package io.dredge.server.access;

import java.util.Locale;

/** What a caller may do. Each role includes those before it. */
public enum Role {
  /** Ask whether the server is up. */
  NONE,
  READ,
  WRITE;

  /** The role of a user, by its name. */
  public static Role named(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "read" -> READ;
      case "write" -> WRITE;
      default -> throw new IllegalArgumentException("A role is read or write, not '" + name + "'");
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
