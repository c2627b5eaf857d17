package io.dredge.server.activity;

/**
 * Whose work something is.
 *
 * @param user empty without credentials
 */
public record Owner(String user, String address) {
  /** Of what the server does by itself. No client has this address. */
  public static final Owner SERVER = new Owner("", "");

  /** Whether both are the same user. Only their address tells anonymous users apart. */
  public boolean isSameUser(Owner other) {
    return user.isEmpty() ? equals(other) : user.equals(other.user);
  }
}
