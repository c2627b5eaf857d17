package io.dredge.server.cli;

import static java.util.Objects.requireNonNull;

import io.dredge.sail.DredgeSail;
import io.dredge.server.access.Gate;
import io.dredge.server.activity.Watchdog;
import io.dredge.server.catalog.Catalog;
import io.dredge.server.catalog.CatalogDirectory;
import io.dredge.server.catalog.Transactions;
import io.dredge.server.fault.Refusal;
import io.dredge.server.http.Listener;
import io.dredge.server.http.RequestLimits;
import io.dredge.server.http.Tls;
import io.dredge.server.input.FileSet;
import io.dredge.server.route.Backend;
import io.dredge.server.route.Server;
import io.dredge.server.sparql.Reach;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "serve", description = "Serve SPARQL, the RDF4J REST API and the web console.")
final class ServeCommand implements Action {
  @Parameters(
      paramLabel = "FILE",
      description = Source.FILES + " With --data, only a new repository loads them.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "0 picks a free one. Default: ${DEFAULT-VALUE}.")
  private int port = 7373;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Where to listen. Default: ${DEFAULT-VALUE}.")
  private String host = "127.0.0.1";

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Keep the repositories here. Default: in memory.")
  private @Nullable Path data;

  @Option(names = "--quiet", description = "Log no line for each request.")
  private boolean quiet;

  @Mixin private ReasoningOptions reasoning = new ReasoningOptions();
  @Mixin private InputOptions input = new InputOptions();
  @Mixin private AccessOptions access = new AccessOptions();
  @Mixin private LimitOptions limitOptions = new LimitOptions();

  @Override
  public int run(Terminal terminal) throws IOException {
    Server server = start(terminal);
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                new Shutdown(server, server::isBusy, Shutdown.PATIENCE, terminal), "dredge-stop"));
    try {
      new CountDownLatch(1).await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return 0;
  }

  Server start(Terminal terminal) throws IOException {
    RequestLimits limits = limitOptions.limits(input.maxNesting());
    // A repository that opens in the background would take a bad option for a fault of its own.
    limit(new DredgeSail());
    InetAddress address = address();
    Gate gate = access.gate(host, address, terminal);
    Tls tls = access.tls(terminal);
    // Without --data the files are sure to be needed, so a missing one is refused at once.
    FileSet found = data == null ? new FileSet(files) : null;
    Deque<AutoCloseable> opened = new ArrayDeque<>();
    try {
      Listener listener = new Listener(address, port, tls, limits.subscribers());
      opened.push(listener);
      Reach reach = access.reach();
      opened.push(reach);
      CatalogDirectory directory = data == null ? null : directory(data);
      Catalog catalog = catalog(directory, reach);
      opened.push(catalog);
      Watchdog watchdog = new Watchdog(limits.heapPercent(), catalog::dropEarlierStores);
      opened.push(watchdog);
      Startup startup = new Startup(catalog, reasoning, input, files, terminal);
      if (found != null) {
        startup.inMemory(found);
      } else {
        startup.from(requireNonNull(directory), requireNonNull(data), watchdog);
      }
      Transactions transactions =
          new Transactions(limits.transactions(), limits.transactionTimeout(), watchdog);
      Backend backend = new Backend(catalog, transactions, watchdog, reach, input.lenient());
      Server server = new Server(listener, backend, gate, limits, !quiet);
      String name = host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host;
      terminal.print(
          "Listening on " + (tls == null ? "http" : "https") + "://" + name + ":" + server.port());
      terminal.out().flush();
      return server;
    } catch (IOException | RuntimeException e) {
      closeAll(opened, e);
      throw e;
    }
  }

  private InetAddress address() {
    if (port < 0 || port > 65_535) {
      throw Refusal.Kind.BAD_REQUEST.because("--port must be from 0 to 65535, not " + port);
    }
    try {
      return InetAddress.getAllByName(host)[0];
    } catch (UnknownHostException e) {
      throw Refusal.Kind.BAD_REQUEST.because("--host " + host + " is not a known address", e);
    }
  }

  private CatalogDirectory directory(Path root) throws IOException {
    return reasoning.isReadOnly()
        ? CatalogDirectory.existing(root, true)
        : CatalogDirectory.open(root);
  }

  private Catalog catalog(@Nullable CatalogDirectory directory, Reach reach) {
    return new Catalog(
        directory,
        sail -> {
          limit(sail);
          reach.grant(sail);
        },
        limitOptions.keptChanges());
  }

  private void limit(DredgeSail sail) {
    reasoning.limit(sail);
    limitOptions.limit(sail);
  }

  private static void closeAll(Deque<AutoCloseable> opened, Exception failure) {
    for (AutoCloseable each : opened) {
      try {
        each.close();
      } catch (Exception e) {
        failure.addSuppressed(e);
      }
    }
  }
}
