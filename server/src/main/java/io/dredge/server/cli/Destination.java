package io.dredge.server.cli;

import io.dredge.server.fault.Refusal;
import io.dredge.server.output.GraphFormat;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.UUID;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** Writes a result to standard output, or to a file that is replaced only once it is whole. */
final class Destination {
  /** Writes to a stream, and leaves it open. */
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private Destination() {}

  /** The format that was named, or else the one of the file's extension, or else the default. */
  static GraphFormat format(@Nullable String named, @Nullable Path file, GraphFormat otherwise) {
    if (named != null) {
      return GraphFormat.named(named);
    }
    return file == null ? otherwise : GraphFormat.ofFile(file).orElse(otherwise);
  }

  /** Refuses, before any long work, a file that could not be written. */
  static void check(@Nullable Path file) {
    if (file == null) {
      return;
    }
    Path parent = file.toAbsolutePath().getParent();
    if (Files.isDirectory(file) || parent == null) {
      throw Refusal.Kind.BAD_REQUEST.because(file + " is a directory");
    } else if (!Files.isDirectory(parent)) {
      throw Refusal.Kind.NOT_FOUND.because(file + ": there is no directory " + parent);
    }
  }

  static void write(@Nullable Path file, Terminal terminal, Content content) throws IOException {
    if (file == null || file.toString().equals("-")) {
      content.writeTo(terminal.out());
      return;
    }
    boolean gzip = file.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
    if (Files.isSymbolicLink(file) || (Files.exists(file) && !Files.isRegularFile(file))) {
      write(file, gzip, content);
      return;
    }
    Path partial = file.resolveSibling("." + UUID.randomUUID() + ".part");
    // A signal ends the process without running what follows a failure.
    partial.toFile().deleteOnExit();
    try {
      if (Files.exists(file)
          && file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(
            Files.createFile(partial), Files.getPosixFilePermissions(file));
      }
      write(partial, gzip, content);
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private static void write(Path file, boolean gzip, Content content) throws IOException {
    try (OutputStream raw = Files.newOutputStream(file);
        OutputStream out =
            new BufferedOutputStream(gzip ? new GZIPOutputStream(raw, 1 << 16) : raw, 1 << 16)) {
      content.writeTo(out);
    }
  }
}
