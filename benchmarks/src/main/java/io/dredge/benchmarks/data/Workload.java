package io.dredge.benchmarks.data;

import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Scale;
import io.dredge.benchmarks.harness.Subject;
import io.dredge.sail.Algorithm;
import io.dredge.sail.Ruleset;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.RDF;

/**
 * A row of the paper's tables: a program, and data to delete from. The ontology is never deleted
 * from.
 */
public record Workload(
    String name, Ruleset ruleset, String rules, DataSource ontology, DataSource data) {
  public static final List<String> NAMES =
      List.of(
          "LUBM_L",
          "LUBM_U",
          "LUBM_LE",
          "UOBM-U",
          "UOBM-R",
          "Reactome-U",
          "Reactome-R",
          "UniProt-U",
          "UniProt-R",
          "SSPE");

  /** Sizes are such that the slowest algorithm finishes in minutes. */
  public static Workload named(String name, Bench bench) throws IOException {
    Scale size = bench.size();
    Ruleset bound = name.endsWith("-U") ? Ruleset.OWL2_UPPER : Ruleset.OWL2_RECURSIVE;
    return switch (name) {
      case "LUBM_L", "LUBM_U" -> lubm(name, Lubm.small(bench), bench);
      case "LUBM_LE" -> lubm(name, Lubm.of(bench, size.of(0, 0, 1)), bench);
      case "UOBM-U", "UOBM-R" -> {
        List<Path> files = RdfFiles.in(bench.corpus("uobm/dl1"));
        yield copied(
            name,
            bound,
            bench.corpus("uobm/univ-bench-dl.owl"),
            size.of(files.subList(20, 21), files.subList(0, 4), files),
            1);
      }
      case "Reactome-U", "Reactome-R" ->
          copied(
              name,
              bound,
              bench.corpus("reactome/biopax-level3.owl"),
              List.of(bench.corpus("reactome/UreaCycle.owl")),
              bound == Ruleset.OWL2_UPPER ? size.of(1, 5, 10) : size.of(1, 5, 50));
      case "UniProt-U", "UniProt-R" -> {
        Path core = bench.corpus("uniprot/core.ttl");
        List<Path> files =
            RdfFiles.in(bench.corpus("uniprot")).stream()
                .filter(file -> !file.equals(core))
                .toList();
        yield copied(
            name,
            bound,
            core,
            size.of(files.subList(0, 7), files, files),
            bound == Ruleset.OWL2_UPPER ? 1 : size.of(1, 3, 30));
      }
      default -> sspe(size.of(60, 500, 2000));
    };
  }

  public static Workload sspe(int nodes) {
    return new Workload(
        "SSPE, " + nodes + " nodes",
        Ruleset.NONE,
        Sspe.RULES,
        DataSource.of(List.of()),
        Sspe.graph(nodes));
  }

  /** An empty Dredge with the program. */
  public Subject open(Algorithm algorithm) {
    return Subject.dredge(ruleset, algorithm, rules);
  }

  public DataSource all() {
    return ontology.plus(data);
  }

  /**
   * Copies of the data with other individuals: blank nodes, and IRIs that are no class and that the
   * ontology does not mention.
   */
  private static Workload copied(
      String name, Ruleset ruleset, Path ontologyFile, List<Path> dataFiles, int copies)
      throws IOException {
    List<Statement> ontology = RdfFiles.read(List.of(ontologyFile));
    Set<Statement> axioms = new HashSet<>(ontology);
    List<Statement> data =
        RdfFiles.read(dataFiles).stream().filter(statement -> !axioms.contains(statement)).toList();
    Set<Value> vocabulary = new HashSet<>();
    ontology.forEach(
        statement -> vocabulary.addAll(List.of(statement.getSubject(), statement.getObject())));
    data.forEach(
        statement ->
            vocabulary.add(
                statement.getPredicate().equals(RDF.TYPE)
                    ? statement.getObject()
                    : statement.getPredicate()));
    ValueFactory values = SimpleValueFactory.getInstance();
    return new Workload(
        name + (copies > 1 ? ", " + copies + " copies" : ""),
        ruleset,
        "",
        DataSource.of(ontology),
        Copies.of(
            data,
            copies,
            copy ->
                term -> {
                  if (term.isLiteral() || vocabulary.contains(term)) {
                    return term;
                  }
                  return term.isIRI()
                      ? values.createIRI(term.stringValue() + "-" + copy)
                      : values.createBNode(term.stringValue() + "-" + copy);
                }));
  }

  private static Workload lubm(String program, Lubm lubm, Bench bench) throws IOException {
    return new Workload(
        program + ", " + lubm,
        Ruleset.NONE,
        Lubm.rules(bench, program),
        DataSource.of(List.of()),
        lubm.data());
  }
}
