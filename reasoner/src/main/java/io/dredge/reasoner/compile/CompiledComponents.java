package io.dredge.reasoner.compile;

import io.dredge.reasoner.clause.Clause;
import io.dredge.reasoner.join.Pattern;
import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Constant;
import io.dredge.reasoner.rule.Term;
import io.dredge.reasoner.rule.Variable;
import io.dredge.store.table.Table;
import io.dredge.store.table.TripleTable;
import java.util.List;

/** A symmetric and transitive predicate, and the table of the edges that it is the closure of. */
public record CompiledComponents(Pattern head, List<Pattern> atoms) implements Producer {
  static CompiledComponents of(Clause.Components clause, Encoding encoding) {
    Registers registers = new Registers(encoding);
    List<Term> ends = List.of(new Variable("x"), new Variable("y"));
    return new CompiledComponents(
        registers.pattern(
            Atom.triple(ends.get(0), new Constant(clause.predicate()), ends.get(1)), false),
        List.of(registers.pattern(new Atom(clause.edges(), ends), false)));
  }

  public int predicate() {
    return head.constants()[TripleTable.PREDICATE];
  }

  public Table edges() {
    return atoms.get(0).table();
  }
}
