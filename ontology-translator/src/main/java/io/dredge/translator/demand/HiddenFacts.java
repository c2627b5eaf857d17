package io.dredge.translator.demand;

import static io.dredge.translator.emit.Atoms.classOf;
import static io.dredge.translator.emit.Atoms.predicateOf;

import io.dredge.reasoner.rule.Atom;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.RDF;

/**
 * A set of facts that users never see.
 *
 * @param name a relation, a class or a predicate
 */
record HiddenFacts(Kind kind, Object name) {

  enum Kind {
    RELATION,
    MEMBERS,
    TRIPLES,
    /** The members of a visible class that are literals. */
    LITERALS,
    /** Stands for what an atom with a variable reads, or for what users see. */
    MANY
  }

  static final HiddenFacts VISIBLE = new HiddenFacts(Kind.MANY, "visible");
  static final HiddenFacts ALL_MEMBERS = new HiddenFacts(Kind.MANY, "members");
  static final HiddenFacts ALL_TRIPLES = new HiddenFacts(Kind.MANY, "triples");

  /** Where the facts of a head go. */
  static HiddenFacts writtenBy(Atom head, Predicate<Value> hidesClass) {
    if (!head.relation().isTriples()) {
      return new HiddenFacts(Kind.RELATION, head.relation());
    }
    Value type = classOf(head);
    Value predicate = predicateOf(head);
    if (type != null && hidesClass.test(type)) {
      return new HiddenFacts(Kind.MEMBERS, type);
    }
    return predicate != null && !predicate.isIRI()
        ? new HiddenFacts(Kind.TRIPLES, predicate)
        : VISIBLE;
  }

  /** The hidden facts that an atom of a body can match. */
  static List<HiddenFacts> readBy(Atom atom, Predicate<Value> hidesClass) {
    if (atom.relation().isTriples() && predicateOf(atom) == null) {
      return List.of(ALL_MEMBERS, ALL_TRIPLES);
    } else if (RDF.TYPE.equals(predicateOf(atom)) && classOf(atom) == null) {
      return List.of(ALL_MEMBERS);
    }
    HiddenFacts facts = writtenBy(atom, hidesClass);
    return facts.equals(VISIBLE) ? List.of() : List.of(facts);
  }

  /** What an atom with a variable reads that has these facts among it. */
  Optional<HiddenFacts> whole() {
    return switch (kind) {
      case MEMBERS -> Optional.of(ALL_MEMBERS);
      case TRIPLES -> Optional.of(ALL_TRIPLES);
      default -> Optional.empty();
    };
  }
}
