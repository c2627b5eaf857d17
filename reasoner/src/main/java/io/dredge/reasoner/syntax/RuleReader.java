package io.dredge.reasoner.syntax;

import io.dredge.reasoner.rule.Aggregate;
import io.dredge.reasoner.rule.Aggregation;
import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Bind;
import io.dredge.reasoner.rule.Call;
import io.dredge.reasoner.rule.Condition;
import io.dredge.reasoner.rule.Constant;
import io.dredge.reasoner.rule.Filter;
import io.dredge.reasoner.rule.Negation;
import io.dredge.reasoner.rule.Origin;
import io.dredge.reasoner.rule.Relation;
import io.dredge.reasoner.rule.Rule;
import io.dredge.reasoner.rule.StatedRule;
import io.dredge.reasoner.rule.Term;
import io.dredge.reasoner.rule.UnsafeRuleException;
import io.dredge.reasoner.rule.Variable;
import io.dredge.reasoner.syntax.DatalogParser.AggregateContext;
import io.dredge.reasoner.syntax.DatalogParser.AggregationContext;
import io.dredge.reasoner.syntax.DatalogParser.AtomContext;
import io.dredge.reasoner.syntax.DatalogParser.BodyContext;
import io.dredge.reasoner.syntax.DatalogParser.BracketAtomContext;
import io.dredge.reasoner.syntax.DatalogParser.ClauseContext;
import io.dredge.reasoner.syntax.DatalogParser.ConditionContext;
import io.dredge.reasoner.syntax.DatalogParser.FilterContext;
import io.dredge.reasoner.syntax.DatalogParser.HelperAtomContext;
import io.dredge.reasoner.syntax.DatalogParser.TermsContext;
import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.antlr.v4.runtime.tree.Trees;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.jspecify.annotations.Nullable;

/** Turns a parsed clause into a rule. */
final class RuleReader {
  private final TermReader terms;
  private final ExpressionReader expressions;

  RuleReader(TermReader terms) {
    this.terms = terms;
    this.expressions = new ExpressionReader(terms);
  }

  StatedRule rule(ClauseContext clause) {
    List<Atom> head = atoms(clause.atom());
    List<Condition> body = body(clause.body());
    try {
      return new StatedRule(
          new Rule(head, body),
          new Origin.Written(clause.start.getLine(), clause.start.getCharPositionInLine() + 1));
    } catch (UnsafeRuleException e) {
      throw unsafe(clause, e.variable());
    }
  }

  private List<Condition> body(@Nullable BodyContext body) {
    return body == null ? List.of() : body.condition().stream().map(this::condition).toList();
  }

  private Condition condition(ConditionContext condition) {
    if (condition.atom() instanceof HelperAtomContext helper && isSkolem(helper)) {
      return skolem(helper);
    } else if (condition.atom() != null) {
      return atom(condition.atom());
    } else if (condition.negation() != null) {
      return new Negation(
          variables(condition.negation().VARIABLE()), atoms(condition.negation().atom()));
    } else if (condition.filter() != null) {
      FilterContext filter = condition.filter();
      return new Filter(
          filter.call() != null
              ? expressions.read(filter.call())
              : expressions.read(filter.expression()));
    } else if (condition.bind() != null) {
      return new Bind(
          expressions.read(condition.bind().expression()),
          TermReader.variable(condition.bind().VARIABLE()));
    }
    return aggregate(condition.aggregate());
  }

  private static boolean isSkolem(HelperAtomContext atom) {
    return atom.name().getText().equalsIgnoreCase("SKOLEM");
  }

  private Bind skolem(HelperAtomContext atom) {
    List<Term> all = terms(atom.terms());
    if (all.isEmpty() || !(all.get(all.size() - 1) instanceof Variable node)) {
      throw new RuleSyntaxException(
          atom.start,
          "the last argument of SKOLEM must be a variable",
          "it receives the blank node, as ?e does in SKOLEM(\"link\", ?x, ?e)");
    }
    return new Bind(new Call("SKOLEM", List.copyOf(all.subList(0, all.size() - 1))), node);
  }

  private Aggregate aggregate(AggregateContext aggregate) {
    if (Trees.getAncestors(aggregate).stream().filter(AggregateContext.class::isInstance).count()
        >= RuleParser.MAX_AGGREGATES) {
      throw new RuleSyntaxException(
          aggregate.start,
          "aggregates are nested more than " + RuleParser.MAX_AGGREGATES + " deep",
          "derive the inner ones into helper relations");
    }
    List<Condition> body = body(aggregate.body());
    List<Aggregation> results = aggregate.aggregation().stream().map(this::aggregation).toList();
    try {
      return new Aggregate(body, variables(aggregate.VARIABLE()), results);
    } catch (UnsafeRuleException e) {
      throw unsafe(aggregate, e.variable());
    }
  }

  private Aggregation aggregation(AggregationContext aggregation) {
    Token name = aggregation.NAME().getSymbol();
    Aggregation.Kind kind;
    try {
      kind = Aggregation.Kind.valueOf(name.getText().toUpperCase(Locale.ROOT));
    } catch (IllegalArgumentException e) {
      throw new RuleSyntaxException(
          name,
          "unknown aggregate function " + Escapes.brief(name.getText()),
          "use COUNT, SUM, AVG, MIN or MAX");
    }
    if (aggregation.expression() == null && kind != Aggregation.Kind.COUNT) {
      throw new RuleSyntaxException(name, "only COUNT takes *", "write " + kind + "(?x)");
    }
    return new Aggregation(
        kind,
        aggregation.DISTINCT() != null,
        aggregation.expression() == null ? null : expressions.read(aggregation.expression()),
        TermReader.variable(aggregation.VARIABLE()));
  }

  private List<Atom> atoms(List<AtomContext> atoms) {
    return atoms.stream().map(this::atom).toList();
  }

  private Atom atom(AtomContext atom) {
    if (atom instanceof BracketAtomContext bracket) {
      return triple(bracket);
    } else if (atom instanceof HelperAtomContext helper) {
      return helper(helper);
    }
    throw new RuleSyntaxException(
        atom.start,
        "an IRI before parentheses is an atom on a named graph, and those are not supported yet",
        "a class or a property takes square brackets, as in :Class[?x], and a helper relation has"
            + " a plain name, as in hop(?x, ?y)");
  }

  private Atom helper(HelperAtomContext atom) {
    if (isSkolem(atom)) {
      throw new RuleSyntaxException(
          atom.start, "SKOLEM cannot stand in a head or under NOT", "move it into the rule's body");
    }
    List<Term> arguments = terms(atom.terms());
    // RDFox's own tables. Taken as helper relations, they would silently match nothing.
    String written = atom.name().getText();
    if (written.equals("Quads") && arguments.size() == 4) {
      throw SyntaxErrors.namedGraph(atom.start);
    } else if (written.equals("DefaultTriples") && arguments.size() == 3) {
      return new Atom(Relation.TRIPLES, arguments);
    }
    String name = TermReader.name(atom.start, 0);
    if (name.isEmpty()) {
      throw new RuleSyntaxException(atom.start, "the relation has no name", "write hop(?x, ?y)");
    }
    return new Atom(new Relation(Relation.Kind.WRITTEN, name, arguments.size()), arguments);
  }

  private Atom triple(BracketAtomContext atom) {
    Constant name = atom.iri() == null ? null : new Constant(terms.iri(atom.iri()));
    List<Term> arguments = terms(atom.terms());
    if (atom.graph != null) {
      throw SyntaxErrors.namedGraph(atom.graph.start);
    }
    int count = arguments.size();
    if (name == null && count == 3) {
      return new Atom(Relation.TRIPLES, arguments);
    } else if (name == null && count == 4) {
      throw SyntaxErrors.namedGraph(atom.terms().term(3).start);
    } else if (name == null) {
      throw new RuleSyntaxException(
          atom.start, "a triple atom takes 3 terms, not " + count, "write [?s, ?p, ?o]");
    } else if (count == 1) {
      return Atom.triple(arguments.get(0), new Constant(RDF.TYPE), name);
    } else if (count == 2) {
      return Atom.triple(arguments.get(0), name, arguments.get(1));
    }
    throw new RuleSyntaxException(
        atom.start,
        "a class takes 1 term and a property 2, not " + count,
        "a helper relation takes any number, as in hop(?x, ?y, ?n)");
  }

  private List<Term> terms(@Nullable TermsContext list) {
    return list == null ? List.of() : list.term().stream().map(terms::term).toList();
  }

  private static List<Variable> variables(List<TerminalNode> nodes) {
    return nodes.stream().map(TermReader::variable).toList();
  }

  private static RuleSyntaxException unsafe(ParserRuleContext scope, Variable variable) {
    Token first = null;
    boolean negated = false;
    boolean aggregated = false;
    for (ParseTree tree : Trees.findAllTokenNodes(scope, DatalogLexer.VARIABLE)) {
      if (tree instanceof TerminalNode node && TermReader.variable(node).equals(variable)) {
        first = first == null ? node.getSymbol() : first;
        for (ParseTree above = node; above != null; above = above.getParent()) {
          negated |= above instanceof DatalogParser.NegationContext;
          aggregated |= above instanceof AggregateContext;
        }
      }
    }
    String name = Escapes.brief(variable.toString());
    String hint = "use " + name + " in an atom of the body, or give it a value with BIND";
    if (negated) {
      hint = "use " + name + " in an atom outside NOT, or write NOT EXISTS " + name + " IN (...)";
    } else if (scope instanceof AggregateContext) {
      hint = "an aggregate sees only its own atoms, so use " + name + " in one of them";
    } else if (aggregated) {
      hint = "a variable is local to its aggregate unless it is listed after ON";
    }
    return new RuleSyntaxException(
        first == null ? scope.start : first,
        "the rule is unsafe: nothing in its body gives " + name + " a value",
        hint);
  }
}
