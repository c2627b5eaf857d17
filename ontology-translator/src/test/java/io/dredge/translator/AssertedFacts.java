package io.dredge.translator;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.reasoner.rule.StatedRule;
import io.dredge.store.control.Trail;
import io.dredge.translator.program.Fact;
import io.dredge.translator.program.Facts;
import io.dredge.translator.program.Question;
import io.dredge.translator.program.RuleSink;
import io.dredge.translator.program.Translation;
import io.dredge.translator.program.Translator;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.Rio;

/** Asserted triples alone, as a translation reads them, with the rules that it has passed on. */
final class AssertedFacts implements Facts, RuleSink {

  final Trail trail = new Trail();
  final Map<Question, Boolean> watched = new HashMap<>();
  final Map<StatedRule, Boolean> running = new HashMap<>();
  final Translation translation;
  private final Set<List<Value>> triples = new LinkedHashSet<>();

  /** How many facts have been read and rules passed on. */
  int work;

  /** The work at which the next step fails. */
  int failAt = Integer.MAX_VALUE;

  AssertedFacts(Translator translator, Collection<List<Value>> initial) {
    triples.addAll(initial);
    translation = translator.start(this, this, trail);
    translation.update(true);
    trail.commit();
  }

  static List<List<Value>> parse(String turtle) throws IOException {
    String prefixes =
        "@prefix : <http://e.org/> . @prefix rdf: <%s> . @prefix rdfs: <%s> . @prefix owl: <%s> . @prefix xsd: <%s> .\n"
            .formatted(RDF.NAMESPACE, RDFS.NAMESPACE, OWL.NAMESPACE, XSD.NAMESPACE);
    return Rio.parse(new StringReader(prefixes + turtle), RDFFormat.TURTLE).stream()
        .map(each -> List.<Value>of(each.getSubject(), each.getPredicate(), each.getObject()))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  static boolean matches(Question question, List<Value> triple) {
    return question.relation().isTriples()
        && IntStream.range(0, 3)
            .allMatch(
                i ->
                    question.terms().get(i) == null
                        || question.terms().get(i).equals(triple.get(i)));
  }

  Set<List<Value>> triples() {
    return triples;
  }

  /** Adds those of the triples that are absent and removes the others, under the trail. */
  void toggle(Collection<List<Value>> changed) {
    for (List<Value> triple : changed) {
      trail.onRollback(() -> flip(triple));
      flip(triple);
      for (Question question : watched.keySet()) {
        if (matches(question, triple)) {
          translation.changed(
              question, triple, triples.contains(triple) ? new Fact(triple, true) : null);
        }
      }
    }
    translation.update(true);
  }

  @Override
  public List<Fact> answer(Question question) {
    step();
    if (question.equals(Question.PREDICATES)) {
      return inUse(triples.stream().map(triple -> triple.get(1)));
    } else if (question.equals(Question.CLASSES)) {
      return inUse(answer(Question.triples(null, RDF.TYPE, null)).stream().map(Fact::object));
    }
    List<Fact> facts =
        triples.stream()
            .filter(triple -> matches(question, triple))
            .map(triple -> new Fact(triple, true))
            .toList();
    work += facts.size();
    return facts;
  }

  @Override
  public void watch(Question question) {
    step();
    assertThat(trail.put(watched, question, true)).isNull();
  }

  @Override
  public void unwatch(Question question) {
    step();
    assertThat(trail.remove(watched, question)).isNotNull();
  }

  @Override
  public void add(StatedRule rule) {
    step();
    assertThat(trail.put(running, rule, true)).isNull();
  }

  @Override
  public void remove(StatedRule rule) {
    step();
    assertThat(trail.remove(running, rule)).isNotNull();
  }

  private void flip(List<Value> triple) {
    if (!triples.remove(triple)) {
      triples.add(triple);
    }
  }

  private void step() {
    if (++work >= failAt) {
      throw new CancellationException();
    }
  }

  private static List<Fact> inUse(Stream<Value> terms) {
    return terms.distinct().map(term -> new Fact(List.of(term), false)).toList();
  }
}
