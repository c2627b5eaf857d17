package io.dredge.server.cli;

import io.dredge.sail.DredgeSail;
import io.dredge.sail.Proof;
import io.dredge.sail.Triple;
import io.dredge.server.fault.Refusal;
import io.dredge.server.input.TermParser;
import io.dredge.server.output.Prefixes;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "explain", description = "Print why a triple holds.")
final class ExplainCommand implements Action {
  private static final Pattern TRIPLE =
      Pattern.compile(
          "(?s)\\s*(<[^>]*>|[^\\s<\"]+)\\s*(<[^>]*>|[^\\s<\"]+)\\s*(<[^>]*>|\".*\"\\S*?|[^\\s<\"]+?)\\s*\\.?\\s*");

  @Option(
      names = "--triple",
      required = true,
      paramLabel = "'S P O'",
      description =
          "Three N-Triples terms. Prefixes that the data declares, 'a' and numbers work too.")
  private String triple = "";

  @Option(
      names = "--proofs",
      paramLabel = "N",
      description = "Print up to this many proofs. Default: 1.")
  private int most = 1;

  @Mixin private Source source = new Source();

  @Override
  public int run(Terminal terminal) throws IOException {
    Matcher terms = TRIPLE.matcher(triple);
    boolean tooFew = triple.strip().split("\\s+|(?<=>)(?=[<\"])", 3).length < 3;
    if (tooFew || !terms.matches()) {
      throw Refusal.Kind.BAD_REQUEST.because(
          "--triple takes three terms, as in '<s> <p> <o>', not '" + triple + "'");
    }
    LimitOptions.atLeast(1, most, "--proofs");
    return source.use(terminal, repository -> explain(repository.sail(), terms, terminal));
  }

  private int explain(DredgeSail sail, Matcher terms, Terminal terminal) throws IOException {
    Prefixes prefixes = Prefixes.of(sail);
    Triple goal =
        new Triple(
            term(terms.group(1), prefixes),
            term(terms.group(2), prefixes),
            term(terms.group(3), prefixes));
    List<Proof> proofs = sail.explain(goal.subject(), goal.predicate(), goal.object(), most);
    if (proofs.isEmpty()) {
      terminal.note("This triple does not hold: " + goal);
      return Main.NEGATIVE;
    }
    for (int i = 0; i < proofs.size(); i++) {
      if (i > 0) {
        terminal.print("");
      }
      new ProofTree(proofs.get(i), prefixes, terminal).print("");
    }
    return 0;
  }

  /** Reads whatever a proof prints. */
  private static Value term(String text, Prefixes prefixes) {
    ValueFactory values = SimpleValueFactory.getInstance();
    int datatype = text.lastIndexOf("\"^^") + 3;
    if (text.equals("a")) {
      return RDF.TYPE;
    } else if (text.matches("true|false")) {
      return values.createLiteral(text, XSD.BOOLEAN);
    } else if (text.matches("[+-]?(\\d*\\.)?\\d+")) {
      return values.createLiteral(text, text.contains(".") ? XSD.DECIMAL : XSD.INTEGER);
    } else if (datatype > 2 && prefixes.expand(text.substring(datatype)).isPresent()) {
      IRI type = prefixes.expand(text.substring(datatype)).orElseThrow();
      return TermParser.term(text.substring(0, datatype) + "<" + type + ">", "--triple");
    }
    Optional<IRI> expanded = prefixes.expand(text);
    return expanded.isPresent() ? expanded.get() : TermParser.term(text, "Each part of --triple");
  }
}
