package io.dredge.translator.schema;

import com.google.common.collect.Iterables;
import io.dredge.translator.unit.Ledger;
import io.dredge.translator.unit.Units;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** Collects the warnings of all units, and keeps one sentence for each kind, with its cases. */
public final class Warnings {

  private static final int EXAMPLES = 3;

  private record Case(String example, String identity) {}

  private final Units units;
  private final Ledger<Problem, Case> cases;
  private final Ledger<Boolean, String> sentences;

  public Warnings(Units units) {
    this.units = units;
    cases = units.ledger(Comparator.comparing(Case::example).thenComparing(Case::identity));
    sentences = units.ledger(Comparator.<String>naturalOrder());
  }

  /** Declares the units that write the sentences, which are best after all that warn. */
  public void declare() {
    units.each(cases.keys(), problem -> sentences.enter(true, sentence(problem)));
  }

  /** Notes one case of a problem. */
  public void add(String problem, String example) {
    add(Problem.of(problem), example);
  }

  public void add(Problem problem, String example) {
    add(problem, "", example);
  }

  /** As above, for cases that may read alike. Those with equal identities are one. */
  void add(Problem problem, String identity, String example) {
    cases.enter(problem, new Case(example, identity));
  }

  public List<String> sentences() {
    return List.copyOf(sentences.peek(true));
  }

  private String sentence(Problem problem) {
    Set<Case> all = cases.get(problem);
    int shown = problem.listsAll() ? all.size() : EXAMPLES;
    List<String> examples = new ArrayList<>();
    Iterables.limit(all, shown).forEach(each -> examples.add(each.example()));
    return problem.text()
        + ". "
        + (all.size() == 1 ? "1 case" : all.size() + " cases")
        + (all.size() > shown ? ", such as " : ": ")
        + String.join("; ", examples)
        + (problem.advice().isEmpty() ? "" : ". " + problem.advice());
  }
}
