package io.dredge.translator.swrl;

import static io.dredge.translator.emit.Atoms.classOf;
import static io.dredge.translator.emit.Atoms.constant;
import static io.dredge.translator.emit.Atoms.edge;
import static io.dredge.translator.emit.Atoms.predicateOf;
import static io.dredge.translator.emit.Atoms.type;

import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Condition;
import io.dredge.reasoner.rule.Term;
import io.dredge.translator.datatype.DataValues;
import io.dredge.translator.emit.GeneratedRule;
import io.dredge.translator.emit.GeneratedRules;
import io.dredge.translator.program.Fact;
import io.dredge.translator.schema.Axiom;
import io.dredge.translator.schema.Schema;
import io.dredge.translator.schema.Terms;
import io.dredge.translator.schema.Twins;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.model.BNode;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/** Translates the SWRL rules that are asserted in the store. */
public record SwrlRules(Schema schema, GeneratedRules program, Twins twins) {
  /** The class of SWRL rules. */
  public static final IRI RULE = Swrl.IMP;

  /** Points from an atom to its data range. */
  public static final IRI DATA_RANGE = Swrl.DATA_RANGE;

  /** Whether the term is part of how SWRL rules are written down. */
  public static boolean isVocabulary(Value term) {
    return term.stringValue().startsWith(Swrl.NAMESPACE) || term.equals(Swrl.ENABLED);
  }

  public void declare() {
    schema.eachTyped(
        Swrl.IMP,
        rule -> {
          if (rule.asserted() && isEnabled(rule.subject())) {
            try {
              add(rule);
            } catch (UnusableRuleException e) {
              schema
                  .warnings()
                  .add(
                      "A SWRL rule is ignored because " + e.reason(),
                      name(rule.subject()) + " (" + e.detail() + ")");
            }
          }
        });
  }

  private void add(Fact rule) throws UnusableRuleException {
    SwrlReader reader = new SwrlReader(schema, rule);
    List<SwrlAtom> premises = reader.atoms(Swrl.BODY);
    List<SwrlAtom> conclusions = reader.atoms(Swrl.HEAD);
    List<Atom> heads = new ArrayList<>();
    for (SwrlAtom atom : conclusions) {
      heads.add(head(atom));
    }
    Axiom axiom = reader.axiom();
    List<GeneratedRule> made = new ArrayList<>();
    GeneratedRules own = program.into(made::add);
    SwrlBody body = new SwrlBody(schema, own, twins, axiom);
    List<Condition> conditions = body.translate(premises);
    if (heads.isEmpty()) {
      heads.add(GeneratedRules.contradiction(constant(rule.subject()), rule.terms()));
    }
    for (Atom head : heads) {
      for (Term term : head.terms()) {
        if (!body.isBound(term)) {
          throw new UnusableRuleException(SwrlBody.UNSAFE, term.toString());
        }
      }
      own.add("swrl", axiom, head, conditions);
    }
    made.forEach(program::add);
    // Like the user's other rules, it runs whether or not its head is shown.
    heads.stream()
        .filter(head -> classOf(head) instanceof BNode || predicateOf(head) instanceof BNode)
        .forEach(program.output()::observe);
  }

  private Atom head(SwrlAtom atom) throws UnusableRuleException {
    return switch (atom.kind()) {
      case CLASS, DATA_RANGE -> type(atom.first(), twins.representative(atom.predicate()));
      case OBJECT_PROPERTY, DATA_PROPERTY, SAME, DIFFERENT ->
          edge(atom.first(), atom.predicate(), atom.second());
      case BUILT_IN ->
          throw new UnusableRuleException(
              "it has a built-in in its head, as a query does", Terms.show(atom.predicate()));
    };
  }

  private boolean isEnabled(Value rule) {
    return schema.match(rule, Swrl.ENABLED, null).stream()
        .noneMatch(
            fact -> fact.asserted() && DataValues.key(fact.object()).stringValue().equals("false"));
  }

  private String name(Value rule) {
    List<Fact> labels = rule.isBNode() ? schema.match(rule, RDFS.LABEL, null) : List.of();
    return Terms.show(labels.isEmpty() ? rule : labels.get(0).object());
  }
}
