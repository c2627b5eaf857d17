package io.dredge.benchmarks.data;

import io.dredge.benchmarks.harness.Bench;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;

/**
 * The Lehigh University Benchmark (Guo, Pan and Heflin), without its files' headers. Sizes above 5
 * are copies of LUBM(5) with the universities renumbered. Size 0 is one department.
 */
public record Lubm(int universities, DataSource ontology, DataSource data) {
  public static final String NAMESPACE = "http://www.lehigh.edu/~zhp2/2004/0401/univ-bench.owl#";

  private static final Pattern UNIVERSITY = Pattern.compile("University([0-4])(?![0-9])");

  public static Lubm of(Bench bench, int universities) throws IOException {
    List<Path> files = RdfFiles.in(bench.corpus(universities < 5 ? "lubm/lubm1" : "lubm/lubm5"));
    List<Statement> data =
        RdfFiles.read(universities == 0 ? files.subList(0, 1) : files).stream()
            .filter(statement -> !statement.getSubject().stringValue().startsWith("file:"))
            .toList();
    return new Lubm(
        universities,
        DataSource.of(RdfFiles.read(List.of(bench.corpus("lubm/univ-bench.owl")))),
        Copies.of(data, universities / 5, copy -> term -> renumber(term, 5 * copy)));
  }

  /** LUBM(5) in a full run. */
  public static Lubm small(Bench bench) throws IOException {
    return of(bench, bench.size().of(0, 1, 5));
  }

  /** LUBM-50 in a full run. */
  public static Lubm large(Bench bench) throws IOException {
    return of(bench, bench.size().of(0, 5, 50));
  }

  public static String rules(Bench bench, String program) throws IOException {
    return Files.readString(bench.corpus("rules/" + program + ".dlog"));
  }

  /** The 14 queries. */
  public static List<String> queries(Bench bench) throws IOException {
    List<String> queries = new ArrayList<>();
    for (int number = 1; number <= 14; number++) {
      queries.add(Files.readString(bench.corpus("lubm/queries/q" + number + ".rq")));
    }
    return queries;
  }

  public DataSource all() {
    return ontology.plus(data);
  }

  public Path dataFile(Bench bench) throws IOException {
    return data.file(bench.work().resolve("lubm-" + universities + ".nt"));
  }

  @Override
  public String toString() {
    return universities > 5 ? "LUBM-" + universities : "LUBM(" + universities + ")";
  }

  private static Value renumber(Value term, int by) {
    Matcher matcher = UNIVERSITY.matcher(term.stringValue());
    String text =
        matcher.replaceAll(found -> "University" + (Integer.parseInt(found.group(1)) + by));
    return term.isIRI()
        ? SimpleValueFactory.getInstance().createIRI(text)
        : SimpleValueFactory.getInstance().createLiteral(text);
  }
}
