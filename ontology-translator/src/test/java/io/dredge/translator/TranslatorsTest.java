package io.dredge.translator;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.reasoner.rule.Rule;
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
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.Rio;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the SAIL relies on in the rules themselves. What they infer is tested through the SAIL. */
class TranslatorsTest {
  private static final String ONTOLOGY =
      """
      :p a owl:ObjectProperty, owl:FunctionalProperty ; rdfs:domain [ owl:unionOf (:A :B) ] .
      :A rdfs:subClassOf :D, [ owl:onProperty :p ; owl:someValuesFrom [ owl:intersectionOf (:B :C) ] ] .
      :B rdfs:subClassOf :D, [ owl:onProperty :p ; owl:allValuesFrom :C ] ; owl:disjointWith :C .
      :C rdfs:subClassOf [ owl:onProperty :p ; owl:allValuesFrom :C ] .
      :a a :A ; :p :b .
      """;

  /** Asserted triples alone, which notes the patterns that it is asked for. */
  private record Asserted(List<Statement> triples, Set<List<Value>> asked) implements Facts {
    Asserted(List<Statement> triples) {
      this(triples, new HashSet<>());
    }

    @Override
    public List<Fact> answer(Question question) {
      if (question.equals(Question.PREDICATES)) {
        return inUse(triples.stream().map(Statement::getPredicate));
      } else if (question.equals(Question.CLASSES)) {
        return inUse(answer(Question.triples(null, RDF.TYPE, null)).stream().map(Fact::object));
      }
      return triples.stream()
          .map(
              each ->
                  new Fact(List.of(each.getSubject(), each.getPredicate(), each.getObject()), true))
          .filter(
              fact -> question.relation().isTriples() && matches(question.terms(), fact.terms()))
          .toList();
    }

    @Override
    public void watch(Question question) {
      if (question.relation().isTriples()) {
        asked.add(question.terms());
      }
    }

    @Override
    public void unwatch(Question question) {}

    private static List<Fact> inUse(Stream<Value> terms) {
      return terms.distinct().map(term -> new Fact(List.of(term), false)).toList();
    }
  }

  static Stream<Supplier<Translator>> translators() {
    return Stream.of(
        Translators::rdfs,
        Translators::rl,
        Translators::rlStrict,
        Translators::upper,
        Translators::recursive);
  }

  @ParameterizedTest
  @MethodSource("translators")
  void theOrderOfFactsDoesNotMatter(Supplier<Translator> translator) throws IOException {
    List<Statement> triples = parse(ONTOLOGY);
    Translation first = translate(translator.get(), new Asserted(triples));
    Collections.reverse(triples);
    Translation second = translate(translator.get(), new Asserted(triples));
    assertThat(second.rules()).isEqualTo(first.rules());
    assertThat(second.warnings()).isEqualTo(first.warnings());
  }

  @ParameterizedTest
  @MethodSource("translators")
  void noAssertionAboutIndividualsIsRead(Supplier<Translator> translator) throws IOException {
    Asserted facts = new Asserted(parse(ONTOLOGY));
    translate(translator.get(), facts);
    for (Statement each :
        parse(":c a :A ; :p :d ; owl:sameAs :e ; owl:differentFrom :f ; rdf:first :g .")) {
      List<Value> triple = List.of(each.getSubject(), each.getPredicate(), each.getObject());
      assertThat(facts.asked()).isNotEmpty().noneMatch(pattern -> matches(pattern, triple));
    }
  }

  @ParameterizedTest
  @MethodSource("translators")
  void aFurtherAxiomLeavesTheOtherRulesAsTheyAre(Supplier<Translator> translator)
      throws IOException {
    List<Statement> triples = parse(ONTOLOGY);
    List<Rule> before = rules(translator.get(), triples);
    triples.addAll(
        0,
        parse(
            ":AA rdfs:subClassOf :F, [ owl:onProperty :p ; owl:someValuesFrom [ owl:unionOf (:F :G) ] ] ."));
    assertThat(rules(translator.get(), triples))
        .containsAll(before)
        .hasSizeGreaterThan(before.size());
  }

  @Test
  void longListsGiveFewAndShortRules() throws IOException {
    String members =
        IntStream.range(0, 300).mapToObj(i -> ":m" + i).collect(Collectors.joining(" ", "(", ")"));
    List<Rule> rules =
        rules(
            Translators.rl(),
            parse(
                """
                [] a owl:AllDifferent ; owl:members %1$s . [] a owl:AllDisjointClasses ; owl:members %1$s .
                :p owl:propertyChainAxiom %1$s .
                """
                    .formatted(members)));
    assertThat(rules).hasSizeBetween(900, 1100).allMatch(rule -> rule.body().size() <= 16);
  }

  private static boolean matches(List<Value> pattern, List<Value> triple) {
    return IntStream.range(0, 3)
        .allMatch(i -> pattern.get(i) == null || pattern.get(i).equals(triple.get(i)));
  }

  private static List<Rule> rules(Translator translator, List<Statement> triples) {
    return List.copyOf(translate(translator, new Asserted(triples)).rules().keySet());
  }

  private static Translation translate(Translator translator, Facts facts) {
    Set<StatedRule> running = new HashSet<>();
    RuleSink sink =
        new RuleSink() {
          @Override
          public void add(StatedRule rule) {
            assertThat(running.add(rule)).isTrue();
          }

          @Override
          public void remove(StatedRule rule) {
            assertThat(running.remove(rule)).isTrue();
          }
        };
    Translation translation = translator.start(facts, sink, new Trail());
    translation.update(true);
    return translation;
  }

  private static List<Statement> parse(String turtle) throws IOException {
    String prefixes =
        "@prefix : <http://e.org/> . @prefix rdf: <%s> . @prefix rdfs: <%s> . @prefix owl: <%s> .\n"
            .formatted(RDF.NAMESPACE, RDFS.NAMESPACE, OWL.NAMESPACE);
    return new ArrayList<>(Rio.parse(new StringReader(prefixes + turtle), RDFFormat.TURTLE));
  }
}
