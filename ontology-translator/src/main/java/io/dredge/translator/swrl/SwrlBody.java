package io.dredge.translator.swrl;

import static io.dredge.translator.emit.Atoms.Y;
import static io.dredge.translator.emit.Atoms.constant;
import static io.dredge.translator.emit.Atoms.distinct;
import static io.dredge.translator.emit.Atoms.edge;
import static io.dredge.translator.emit.Atoms.filter;
import static io.dredge.translator.emit.Atoms.helper;
import static io.dredge.translator.emit.Atoms.type;

import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Bind;
import io.dredge.reasoner.rule.Call;
import io.dredge.reasoner.rule.Condition;
import io.dredge.reasoner.rule.Constant;
import io.dredge.reasoner.rule.Expression;
import io.dredge.reasoner.rule.Term;
import io.dredge.reasoner.rule.Variable;
import io.dredge.translator.clause.DataRange;
import io.dredge.translator.datatype.ByValue;
import io.dredge.translator.emit.Digest;
import io.dredge.translator.emit.GeneratedRules;
import io.dredge.translator.emit.Substitution;
import io.dredge.translator.program.Fact;
import io.dredge.translator.schema.Axiom;
import io.dredge.translator.schema.Listing;
import io.dredge.translator.schema.Schema;
import io.dredge.translator.schema.Terms;
import io.dredge.translator.schema.Twins;
import io.dredge.translator.swrl.BuiltIns.BuiltIn;
import io.dredge.translator.swrl.SwrlAtom.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;

/** Translates the body of one SWRL rule. Literals are compared by value throughout. */
final class SwrlBody {
  static final String UNSAFE = "its body gives a variable no value";

  private final Schema schema;
  private final GeneratedRules program;
  private final Twins twins;
  private final Axiom axiom;
  private final Set<Term> bound = new LinkedHashSet<>();
  private List<Condition> conditions = new ArrayList<>();

  SwrlBody(Schema schema, GeneratedRules program, Twins twins, Axiom axiom) {
    this.schema = schema;
    this.program = program;
    this.twins = twins;
    this.axiom = axiom;
  }

  List<Condition> translate(List<SwrlAtom> atoms) throws UnusableRuleException {
    List<Term> values =
        atoms.stream()
            .filter(atom -> atom.kind() == Kind.DATA_PROPERTY)
            .map(SwrlAtom::second)
            .toList();
    List<SwrlAtom> waiting = new ArrayList<>();
    for (SwrlAtom atom : atoms) {
      switch (atom.kind()) {
        case CLASS -> add(member(atom));
        case OBJECT_PROPERTY -> add(edge(atom.first(), atom.predicate(), atom.second()));
        case DATA_PROPERTY -> addValue(atom, Collections.frequency(values, atom.second()) > 1);
        default -> waiting.add(atom);
      }
    }
    while (!waiting.isEmpty()) {
      waiting.remove(next(waiting));
    }
    return conditions;
  }

  boolean isBound(Term term) {
    return term instanceof Constant || bound.contains(term);
  }

  /** SWRL means all individuals by {@code owl:Thing}; OWL 2 RL knows those of declared classes. */
  private Atom member(SwrlAtom atom) {
    return type(atom.first(), twins.representative(atom.predicate()));
  }

  private void addValue(SwrlAtom atom, boolean joins) {
    Variable spare = new Variable("literal_" + conditions.size());
    if (atom.second() instanceof Constant value) {
      add(ByValue.has(program, atom.first(), atom.predicate(), value.value(), spare));
    } else if (joins && atom.second() instanceof Variable value) {
      Variable key = new Variable(value.name() + "_value");
      add(
          ByValue.edge(
              program, atom.first(), atom.predicate(), isBound(value) ? spare : value, key));
    } else {
      add(edge(atom.first(), atom.predicate(), atom.second()));
    }
  }

  /**
   * Adds an atom that can be evaluated now, and returns its place. Tests come before generators.
   */
  private int next(List<SwrlAtom> waiting) throws UnusableRuleException {
    for (int i = 0; i < waiting.size(); i++) {
      if (tryToAdd(waiting.get(i))) {
        return i;
      }
    }
    for (int i = 0; i < waiting.size(); i++) {
      SwrlAtom atom = waiting.get(i);
      if (atom.kind() == Kind.DIFFERENT || atom.kind() == Kind.SAME) {
        addEquality(atom);
        return i;
      }
    }
    Term unbound =
        waiting.get(0).arguments().stream()
            .filter(term -> !isBound(term))
            .reduce((a, b) -> b)
            .orElseThrow();
    throw new UnusableRuleException(UNSAFE, unbound.toString());
  }

  private boolean tryToAdd(SwrlAtom atom) throws UnusableRuleException {
    if (atom.kind() == Kind.BUILT_IN) {
      return tryBuiltIn(atom);
    }
    if (!atom.arguments().stream().allMatch(this::isBound)) {
      return false;
    }
    if (atom.kind() == Kind.DATA_RANGE) {
      add(filter(new Substitution(Map.of(Y, atom.first())).apply(range(atom.predicate()).in())));
    } else {
      addEquality(atom);
    }
    return true;
  }

  /** A datatype, perhaps with facets, or an enumeration. */
  private DataRange range(Value node) throws UnusableRuleException {
    if (node instanceof IRI datatype && Terms.isStandard(datatype)) {
      return DataRange.datatype(datatype);
    }
    List<Listing> enumerations = lists(node, OWL.ONEOF);
    if (!enumerations.isEmpty()) {
      return DataRange.oneOf(enumerations.get(0).members());
    }
    List<DataRange> parts = new ArrayList<>();
    for (Fact on : schema.about(node, OWL.ONDATATYPE)) {
      for (Listing facets : lists(node, OWL.WITHRESTRICTIONS)) {
        if (on.asserted() && on.object() instanceof IRI datatype) {
          parts.add(DataRange.datatype(datatype));
          facets.members().stream()
              .flatMap(facet -> schema.asserted(facet, null, null).stream())
              .filter(fact -> fact.object().isLiteral())
              .forEach(
                  fact ->
                      parts.add(
                          DataRange.facet(
                              datatype, ((IRI) fact.predicate()).getLocalName(), fact.object())));
        }
      }
    }
    if (parts.isEmpty() || parts.contains(DataRange.UNKNOWN)) {
      throw new UnusableRuleException(
          "it has an unsupported atom", "the data range " + Terms.show(node));
    }
    return DataRange.intersection(parts);
  }

  private List<Listing> lists(Value node, IRI predicate) {
    return schema.about(node, predicate).stream()
        .flatMap(link -> schema.list(link).stream())
        .filter(list -> list.axiom().isAsserted())
        .toList();
  }

  private boolean tryBuiltIn(SwrlAtom atom) throws UnusableRuleException {
    List<Term> arguments = atom.arguments();
    BuiltIn builtIn = BuiltIns.find(atom.predicate(), arguments.size());
    List<Term> inputs = builtIn.isTest() ? arguments : arguments.subList(1, arguments.size());
    if (!inputs.stream().allMatch(this::isBound)) {
      return atom.predicate().stringValue().equals(Swrl.BUILT_INS + "equal")
          && (tryToBind(atom.first(), atom.second()) || tryToBind(atom.second(), atom.first()));
    }
    Expression expression = builtIn.form().apply(List.copyOf(inputs));
    if (builtIn.isTest()) {
      add(filter(expression));
    } else if (isBound(atom.first())) {
      add(filter(BuiltIns.equal(atom.first(), expression)));
    } else {
      add(new Bind(expression, (Variable) atom.first()));
    }
    return true;
  }

  private boolean tryToBind(Term from, Term to) {
    if (!isBound(from) || !(to instanceof Variable variable)) {
      return false;
    }
    add(new Bind(from, variable));
    return true;
  }

  /** Each way in which the atom can hold gets a rule, and a helper relation joins them up again. */
  private void addEquality(SwrlAtom atom) {
    Term one = atom.first();
    Term other = atom.second();
    List<List<Condition>> ways = new ArrayList<>();
    ways.add(List.of(edge(one, atom.predicate(), other)));
    if (atom.kind() == Kind.DIFFERENT) {
      ways.add(List.of(edge(other, atom.predicate(), one)));
      addListedWays(ways, one, other);
    } else if (isBound(one) && isBound(other)) {
      ways.add(List.of(filter(Call.of("SAMETERM", one, other))));
    } else if (isBound(one)) {
      ways.add(List.of(new Bind(one, (Variable) other)));
    } else if (isBound(other)) {
      ways.add(List.of(new Bind(other, (Variable) one)));
    }
    bound.addAll(one.variables());
    bound.addAll(other.variables());
    Atom stage =
        helper(
            "swrl_" + Digest.of(conditions, ways.get(0)), bound.isEmpty() ? List.of(one) : bound);
    for (List<Condition> way : ways) {
      program.add("swrl", axiom, stage, Stream.concat(conditions.stream(), way.stream()).toList());
    }
    conditions = new ArrayList<>(List.of(stage));
  }

  private void addListedWays(List<List<Condition>> ways, Term one, Term other) {
    boolean any = false;
    for (IRI predicate : List.of(OWL.MEMBERS, OWL.DISTINCTMEMBERS)) {
      for (Listing list : schema.lists(OWL.ALLDIFFERENT, predicate)) {
        any = true;
        for (Fact cell : list.cells()) {
          Constant member = constant(cell.object());
          program.add(
              "swrl",
              list.axiomFor(cell),
              helper("different", constant(list.owner()), member, member));
        }
      }
    }
    if (any) {
      Variable list = new Variable("list_");
      Variable first = new Variable("first_");
      Variable second = new Variable("second_");
      program.add(
          "eq-rep-o",
          Axiom.NONE,
          helper("different", list, first, Y),
          helper("different", list, first, first),
          edge(first, OWL.SAMEAS, Y),
          filter(distinct(first, Y)));
      ways.add(
          List.of(
              helper("different", list, first, one),
              helper("different", list, second, other),
              filter(distinct(first, second))));
    }
  }

  private void add(Condition condition) {
    conditions.add(condition);
    bound.addAll(condition.binds());
  }
}
