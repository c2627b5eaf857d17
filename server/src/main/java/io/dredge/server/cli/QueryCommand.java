package io.dredge.server.cli;

import static java.util.Objects.requireNonNull;

import io.dredge.query.source.Request;
import io.dredge.sail.Ruleset;
import io.dredge.sail.Settings;
import io.dredge.server.catalog.HostedRepository;
import io.dredge.server.fault.Refusal;
import io.dredge.server.output.GraphFormat;
import io.dredge.server.output.PlanFormat;
import io.dredge.server.output.Prefixes;
import io.dredge.server.output.ResultFormat;
import io.dredge.server.output.RowWriter;
import io.dredge.server.output.TableRows;
import io.dredge.server.sparql.Query;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.rdf4j.model.Namespace;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "query", description = "Answer one SPARQL query.")
final class QueryCommand implements Action {
  @Option(
      names = {"-q", "--query"},
      paramLabel = "FILE",
      description = "The file that holds the query.")
  private @Nullable Path file;

  @Option(
      names = {"-e", "--expression"},
      paramLabel = "TEXT",
      description = "The query itself. It may use the prefixes that the data declares.")
  private @Nullable String inline;

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description =
          "table, csv, tsv, json or xml. Default: a table on a terminal, and otherwise tsv. For"
              + " CONSTRUCT and DESCRIBE, an RDF format. Default: turtle.")
  private @Nullable String format;

  @Option(names = "--no-infer", description = "See asserted triples only.")
  private boolean noInfer;

  @Option(
      names = "--bounds",
      description =
          "Mark each row as certain or possible under OWL 2 DL, in a last column 'bound'.")
  private boolean bounds;

  @Option(
      names = "--plan",
      description =
          "Print the plan with its estimated rows, as text or with --format json, and no results.")
  private boolean plan;

  @Option(
      names = "--analyse",
      description = "The same, but run the query and add real rows and times.")
  private boolean analyse;

  @Mixin private Source source = new Source();

  @Override
  public int run(Terminal terminal) throws IOException {
    if ((file == null) == (inline == null)) {
      throw Refusal.Kind.BAD_REQUEST.because("Give one query, with --query FILE or with -e TEXT");
    }
    if (bounds && showsPlan()) {
      throw Refusal.Kind.BAD_REQUEST.because(
          "--bounds gives rows, so it takes neither --plan nor --analyse");
    }
    String text = file != null ? source.input().text(file, terminal) : requireNonNull(inline);
    checkEarly(text);
    if (!bounds) {
      Source.Use use = repository -> answer(repository, text, terminal);
      return noInfer ? source.useAsserted(terminal, use) : source.use(terminal, use);
    } else if (source.isStored() || source.reasoning().namesRuleset() || noInfer) {
      throw Refusal.Kind.BAD_REQUEST.because(
          "--bounds chooses its own rulesets, so it takes files, and neither --ruleset nor --no-infer");
    }
    return source.use(
        terminal,
        Settings.DEFAULT.withRuleset(Ruleset.OWL2_RECURSIVE),
        repository -> answer(repository, text, terminal));
  }

  /** Finds what faults it can before a long load. A prefix may yet come with the data. */
  private void checkEarly(String text) throws IOException {
    try {
      parse(text, Set.of());
    } catch (Refusal e) {
      if (!e.getMessage().contains("undefined prefix")) {
        throw e;
      }
    }
  }

  private Query parse(String text, Set<Namespace> prefixes) throws IOException {
    String name = file == null ? "the query" : file.toString();
    String base = file == null ? null : file.toAbsolutePath().normalize().toUri().toString();
    Query query = Query.parse(name, text, base, prefixes, source.input().maxNesting());
    if (query.callsService()) {
      throw Refusal.Kind.FORBIDDEN.because(
          "SERVICE works only in 'dredge serve', with --allow-host");
    } else if (bounds) {
      BoundedQuery.check(query);
    }
    if (showsPlan()) {
      planFormat();
    } else if (query.form() == Query.Form.GRAPH) {
      graphFormat();
    } else {
      resultFormat();
    }
    return query;
  }

  private int answer(HostedRepository repository, String text, Terminal terminal)
      throws IOException {
    Prefixes prefixes = Prefixes.of(repository.sail());
    Query query = parse(text, prefixes.namespaces());
    query.warnings().forEach(terminal::warn);
    boolean table = format == null ? terminal.outIsScreen() : format.equalsIgnoreCase("table");
    Supplier<RowWriter> rows =
        () -> table ? new TableRows(terminal.out(), prefixes) : resultFormat().rows(terminal.out());
    if (bounds) {
      return new BoundedQuery(query, repository, terminal).write(rows.get());
    }
    Request request = new Request(null, Request.DEFAULT.bindings(), !noInfer);
    if (showsPlan()) {
      repository.read(
          connection ->
              planFormat().write(query.plan(connection, request, analyse), terminal.out()));
      return 0;
    }
    repository.read(
        connection -> {
          switch (query.form()) {
            case ROWS -> query.rows(connection, request, rows.get());
            case ANSWER -> resultFormat().answer(query.answer(connection, request), terminal.out());
            case GRAPH -> query.graph(connection, request, graphFormat().writer(terminal.out()));
          }
        });
    return 0;
  }

  private boolean showsPlan() {
    return plan || analyse;
  }

  private PlanFormat planFormat() {
    return switch (format == null ? "text" : format.toLowerCase(Locale.ROOT)) {
      case "text" -> PlanFormat.TEXT;
      case "json" -> PlanFormat.JSON;
      default ->
          throw Refusal.Kind.BAD_REQUEST.because(
              "Unknown format '" + format + "' for a plan. Choose one of: text, json");
    };
  }

  private GraphFormat graphFormat() {
    return "json".equalsIgnoreCase(format)
        ? GraphFormat.named("jsonld")
        : Destination.format(format, null, GraphFormat.TURTLE);
  }

  private ResultFormat resultFormat() {
    return switch (format == null ? "tsv" : format.toLowerCase(Locale.ROOT)) {
      case "tsv", "table" -> ResultFormat.TSV;
      case "csv" -> ResultFormat.CSV;
      case "json" -> ResultFormat.JSON;
      case "xml" -> ResultFormat.XML;
      default ->
          throw Refusal.Kind.BAD_REQUEST.because(
              "Unknown format '"
                  + format
                  + "' for this query. Choose one of: table, csv, tsv, json, xml");
    };
  }
}
