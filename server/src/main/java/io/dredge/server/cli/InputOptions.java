package io.dredge.server.cli;

import io.dredge.sail.Status;
import io.dredge.server.catalog.ConnectionWork;
import io.dredge.server.catalog.HostedRepository;
import io.dredge.server.fault.Refusal;
import io.dredge.server.input.Archives;
import io.dredge.server.input.ConnectionSink;
import io.dredge.server.input.Document;
import io.dredge.server.input.DocumentReader;
import io.dredge.server.input.FileSet;
import io.dredge.server.input.ReadOptions;
import io.dredge.server.input.Sink;
import io.dredge.server.input.Size;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.eclipse.rdf4j.model.Resource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how files are read, and the reading. */
final class InputOptions {
  @Option(
      names = "--lenient",
      description = "Let malformed IRIs and XML names through, and report them.")
  private boolean lenient;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description =
          "The encoding of files without a byte-order mark, such as windows-1252. Default: UTF-8.")
  private @Nullable Charset encoding;

  @Option(
      names = "--max-nesting",
      paramLabel = "N",
      description = "How deep brackets and elements may nest. Default: ${DEFAULT-VALUE}.")
  private int maxNesting = ReadOptions.DEFAULT_NESTING;

  boolean lenient() {
    return lenient;
  }

  int maxNesting() {
    return (int) LimitOptions.atLeast(1, maxNesting, "--max-nesting");
  }

  /** The text of a file such as a query. */
  String text(Path file, Terminal terminal) throws IOException {
    if (Files.isDirectory(file)) {
      throw Refusal.Kind.BAD_REQUEST.because(file + " is a directory");
    }
    try (InputStream in =
        file.toString().equals("-") ? terminal.in() : Files.newInputStream(file)) {
      return Archives.text(
          new Document(file.toString(), "", in, -1, null, encoding), Size.UNLIMITED);
    }
  }

  void read(FileSet files, Terminal terminal, Progress progress, Sink sink) throws IOException {
    ReadOptions reading = new ReadOptions(lenient, false, maxNesting(), Size.UNLIMITED);
    files.read(
        new DocumentReader(reading, progress::warn),
        encoding,
        terminal.in(),
        progress::advance,
        sink);
  }

  /** Loads files in one commit, after {@code first}, into their own graphs or the given one. */
  void load(
      FileSet files,
      HostedRepository repository,
      Terminal terminal,
      ConnectionWork first,
      Resource... graph)
      throws IOException {
    long start = System.nanoTime();
    try (Progress progress = new Progress(terminal, files.size())) {
      repository.write(
          connection -> {
            first.on(connection);
            read(files, terminal, progress, new ConnectionSink(connection, false, graph));
            progress.reasoning();
          });
    }
    report(repository, start, terminal);
  }

  /** Says what a repository holds after a load that began at this nano time. */
  static void report(HostedRepository repository, long start, Terminal terminal) {
    Status status = repository.sail().status();
    terminal.note(
        String.format(
            Locale.ROOT,
            "Loaded in %.1f s: %,d asserted and %,d inferred triples",
            (System.nanoTime() - start) / 1e9,
            status.explicit(),
            status.inferred()));
  }
}
