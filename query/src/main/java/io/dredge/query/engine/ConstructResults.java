package io.dredge.query.engine;

import io.dredge.query.operator.Block;
import io.dredge.query.operator.Execution;
import io.dredge.query.operator.Operator;
import io.dredge.store.term.Ids;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.BindingSet;
import org.jspecify.annotations.Nullable;

/**
 * The results of {@code CONSTRUCT}. A line that is no legal triple for some solution is left out.
 */
final class ConstructResults extends GraphResults {
  private final Template template;
  private final int[] quad = new int[4];
  private final @Nullable Value[] blanks;

  /** The last term of each register, since lines and solutions share many. */
  private final int[] lastIds;

  private final @Nullable Value[] lastValues;

  /** The current solution's triples with new blank nodes, which no other solution can repeat. */
  private final Set<List<@Nullable Value>> withBlanks = new HashSet<>();

  private @Nullable Block solution;
  private int line;

  ConstructResults(Execution execution, Operator plan, Template template) {
    super(execution, plan);
    this.template = template;
    blanks = new Value[template.blanks];
    lastIds = new int[execution.start().length];
    lastValues = new Value[lastIds.length];
  }

  @Override
  void prepare(Block rows) {
    for (int register : template.variables.registers()) {
      rows.fetch(register);
    }
  }

  @Override
  @Nullable BindingSet compute() {
    while (template.lines.length > 0) {
      if (solution == null || line == template.lines.length) {
        solution = nextRow();
        line = 0;
        Arrays.fill(blanks, null);
        withBlanks.clear();
      }
      if (solution == null) {
        break;
      }
      execution.spend(1);
      BindingSet triple = instantiate(template.lines[line++], solution);
      if (triple != null) {
        return triple;
      }
    }
    return null;
  }

  private @Nullable BindingSet instantiate(int[] places, Block row) {
    boolean fresh = false;
    quad[3] = Ids.NONE;
    for (int k = 0; k < places.length; k++) {
      fresh |= places[k] < 0;
      quad[k] = places[k] < 0 ? -1 : row.get(places[k]);
      if (quad[k] == Ids.NONE) {
        return null;
      }
    }
    if (!fresh && !isNew(quad)) {
      return null;
    }
    @Nullable Value[] terms = new Value[places.length];
    for (int k = 0; k < places.length; k++) {
      terms[k] = places[k] < 0 ? blank(~places[k]) : term(places[k], quad[k]);
    }
    boolean legal =
        terms[0] instanceof Resource
            && terms[1] instanceof IRI
            && (terms.length == 3 || terms[3] instanceof Resource);
    return legal && (!fresh || withBlanks.add(Arrays.asList(terms))) ? result(terms) : null;
  }

  private @Nullable Value term(int register, int id) {
    if (lastIds[register] != id) {
      lastIds[register] = id;
      lastValues[register] = execution.terms().value(id);
    }
    return lastValues[register];
  }

  private @Nullable Value blank(int number) {
    if (blanks[number] == null) {
      blanks[number] = SimpleValueFactory.getInstance().createBNode();
    }
    return blanks[number];
  }
}
