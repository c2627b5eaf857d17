package io.dredge.server.input;

import io.dredge.server.fault.Refusal;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files that some paths stand for. A directory stands for all below it, in order of name. */
public final class FileSet {
  /** The name for standard input. */
  private static final Path STANDARD_INPUT = Path.of("-");

  private record Entry(Path path, long size, boolean listed) {}

  private final List<Entry> entries = new ArrayList<>();

  /** Finds the files, so that a missing one is refused before any is read. */
  public FileSet(List<Path> paths) throws IOException {
    for (Path path : paths) {
      if (path.equals(STANDARD_INPUT)) {
        entries.add(new Entry(path, -1, false));
      } else if (Files.isDirectory(path)) {
        addDirectory(path);
      } else if (Files.exists(path)) {
        entries.add(new Entry(path, Files.isRegularFile(path) ? Files.size(path) : -1, false));
      } else {
        throw Refusal.Kind.NOT_FOUND.because(path + ": no such file or directory");
      }
    }
  }

  private void addDirectory(Path directory) throws IOException {
    boolean readable = false;
    try (Stream<Path> below = Files.walk(directory, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : below.filter(Files::isRegularFile).sorted().toList()) {
        String name = directory.relativize(file).toString().replace(File.separatorChar, '/');
        if (!Archives.isHidden(name)) {
          entries.add(new Entry(file, Files.size(file), true));
          readable |= Syntax.ofName(name) != null || Syntax.extension(name).equals("zip");
        }
      }
    }
    if (!readable) {
      throw Refusal.Kind.NOT_FOUND.because(directory + ": no RDF or .dlog file in this directory");
    }
  }

  /** The bytes in all, not counting pipes. */
  public long size() {
    return entries.stream().mapToLong(entry -> Math.max(0, entry.size())).sum();
  }

  /** Reads every file, telling {@code progress} of each run of bytes. */
  public void read(
      DocumentReader reader,
      @Nullable Charset charset,
      InputStream standardInput,
      LongConsumer progress,
      Sink sink)
      throws IOException {
    for (Entry entry : entries) {
      Path path = entry.path();
      boolean piped = path.equals(STANDARD_INPUT);
      try (InputStream in = piped ? standardInput : Files.newInputStream(path)) {
        Document document =
            new Document(
                piped ? "standard input" : path.toString(),
                path.toAbsolutePath().normalize().toUri().toString(),
                new CountedStream(in, progress),
                entry.size(),
                null,
                charset);
        reader.read(document, entry.listed(), sink);
      }
    }
  }
}
