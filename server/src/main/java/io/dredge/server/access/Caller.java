package io.dredge.server.access;

import io.dredge.server.fault.Refusal;

/**
 * Who sent a request.
 *
 * @param name the user, or empty without credentials
 * @param foreign whether a browser sent it for a page of another site
 */
public record Caller(String name, Role role, boolean foreign) {
  public static final Caller NOBODY = new Caller("", Role.NONE, false);

  public boolean may(Role needed) {
    return role.compareTo(needed) >= 0;
  }

  public void require(Role needed) {
    if (needed == Role.WRITE) {
      requireOwnOrigin();
    }
    if (!may(needed)) {
      throw name.isEmpty()
          ? Refusal.Kind.UNAUTHENTICATED.because("This needs Basic or Bearer credentials")
          : Refusal.Kind.FORBIDDEN.because("The user '" + name + "' may only read");
    }
  }

  public void requireOwnOrigin() {
    if (foreign) {
      throw Refusal.Kind.FORBIDDEN.because(
          "Writes from a page of another origin are refused unless it is listed with --cors-origin");
    }
  }
}
