package io.dredge.sail;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** How the constants of a setting are spelled outside Java. */
final class Names {
  private Names() {}

  static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static <E extends Enum<E>> E find(E[] constants, String name, String setting) {
    for (E constant : constants) {
      if (of(constant).equalsIgnoreCase(name)) {
        return constant;
      }
    }
    String known = Arrays.stream(constants).map(Names::of).collect(Collectors.joining(", "));
    throw new IllegalArgumentException(
        "Unknown " + setting + " '" + name + "'. Choose one of: " + known);
  }
}
