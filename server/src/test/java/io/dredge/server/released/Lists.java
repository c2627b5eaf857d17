package io.dredge.server.released;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The lists of what was released: one folder for each release. */
final class Lists {
  private static final Path ROOT = Path.of("src", "test", "resources", "released");

  private Lists() {}

  /** The files of all releases whose names end in this way. */
  static List<Path> endingIn(String suffix) throws IOException {
    try (Stream<Path> files = Files.walk(ROOT)) {
      return files.filter(file -> file.toString().endsWith(suffix)).sorted().toList();
    }
  }

  /** The lines that are neither blank nor comments. */
  static List<String> lines(Path list) throws IOException {
    return Files.readAllLines(list).stream()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .toList();
  }
}
