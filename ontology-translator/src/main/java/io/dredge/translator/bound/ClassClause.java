package io.dredge.translator.bound;

import static io.dredge.translator.emit.Atoms.X;
import static io.dredge.translator.emit.Atoms.classOf;
import static io.dredge.translator.emit.Atoms.type;

import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Condition;
import io.dredge.translator.clause.Hidden;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.RDF;

/**
 * A clause whose heads are all class atoms.
 *
 * @param filters the tests on data values
 */
record ClassClause(List<Atom> body, List<Condition> filters, List<Atom> heads, Inclusion source) {
  private static final int WIDEST = 3;

  /** The class of a class atom, and for any other atom a term that is no class. */
  static Value classIn(Atom atom) {
    Value type = classOf(atom);
    return type == null ? RDF.NIL : type;
  }

  List<Condition> conditions() {
    return Stream.concat(body.stream(), filters.stream()).toList();
  }

  /**
   * Equivalent clauses with at most a few heads about any one term. Transposing is exponential in
   * the number of heads, and a fresh class for part of them keeps a marking if there is one.
   */
  List<ClassClause> narrow() {
    if (heads.size() <= WIDEST) {
      return List.of(this);
    }
    List<ClassClause> clauses = new ArrayList<>();
    List<Atom> narrowed = new ArrayList<>();
    heads.stream()
        .collect(
            Collectors.groupingBy(
                head -> head.terms().get(0), LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (term, atoms) ->
                narrowed.add(
                    type(term, name(atoms.stream().map(ClassClause::classIn).toList(), clauses))));
    clauses.add(new ClassClause(body, filters, narrowed, source));
    return clauses;
  }

  private Value name(List<Value> classes, List<ClassClause> clauses) {
    if (classes.size() == 1) {
      return classes.get(0);
    }
    int half = classes.size() / 2;
    Value union = Hidden.term("class", "union", classes);
    List<Atom> halves =
        List.of(
            type(X, name(classes.subList(0, half), clauses)),
            type(X, name(classes.subList(half, classes.size()), clauses)));
    clauses.add(new ClassClause(List.of(type(X, union)), List.of(), halves, source));
    return union;
  }
}
