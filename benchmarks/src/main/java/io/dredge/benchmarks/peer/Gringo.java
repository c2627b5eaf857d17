package io.dredge.benchmarks.peer;

import io.dredge.benchmarks.data.DataSource;
import io.dredge.benchmarks.harness.Child;
import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Constant;
import io.dredge.reasoner.rule.StatedRule;
import io.dredge.reasoner.rule.Term;
import io.dredge.reasoner.rule.Variable;
import io.dredge.reasoner.syntax.RuleParser;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.rio.helpers.NTriplesUtil;

/**
 * The grounder of the Potassco project, which materialises a positive program. Each class and
 * property is a relation, and each term a string.
 */
public final class Gringo {
  private final Map<Value, String> relations = new HashMap<>();
  private final Path program;
  private final Path log;

  /** Writes the rules and data in gringo's syntax. */
  public Gringo(String rules, DataSource data, Path work) throws IOException {
    program = work.resolve("gringo.lp");
    log = work.resolve("gringo.log");
    try (PrintStream out =
        new PrintStream(
            new BufferedOutputStream(Files.newOutputStream(program)),
            false,
            StandardCharsets.UTF_8)) {
      out.println("#show.");
      for (StatedRule rule : RuleParser.parse(rules).rules()) {
        String body =
            rule.rule().body().stream()
                .map(condition -> atom((Atom) condition))
                .collect(Collectors.joining(", "));
        rule.rule().head().forEach(head -> out.println(atom(head) + " :- " + body + "."));
      }
      data.accept(
          statement ->
              out.println(
                  atom(
                          Atom.triple(
                              new Constant(statement.getSubject()),
                              new Constant(statement.getPredicate()),
                              new Constant(statement.getObject())))
                      + "."));
    }
  }

  public static boolean isInstalled() {
    return Child.isOnPath("gringo");
  }

  /**
   * Runs it, and returns the number of facts. Its numeric output has a short line for each, and no
   * names.
   */
  public long materialise() throws Exception {
    try (Child gringo = Child.start(List.of("gringo", "--warn=none", program.toString()), log)) {
      long facts = gringo.output().lines().filter(line -> line.startsWith("1 ")).count();
      gringo.awaitSuccess();
      return facts;
    }
  }

  private String atom(Atom atom) {
    List<Term> terms = atom.terms();
    boolean isClass = terms.get(1).equals(new Constant(RDF.TYPE));
    String relation =
        relations.computeIfAbsent(
            ((Constant) terms.get(isClass ? 2 : 1)).value(), name -> "r" + relations.size());
    return relation + "(" + term(terms.get(0)) + (isClass ? "" : "," + term(terms.get(2))) + ")";
  }

  private static String term(Term term) {
    return term instanceof Constant constant
        ? '"'
            + NTriplesUtil.toNTriplesString(constant.value())
                .replace("\\", "\\\\")
                .replace("\"", "\\\"")
            + '"'
        : "V" + ((Variable) term).name();
  }
}
