package io.dredge.sail.owl;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.sail.Ruleset;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SwrlTest {
  private static final String VARIABLES =
      ":x a swrl:Variable . :y a swrl:Variable . :v a swrl:Variable . :w a swrl:Variable . ";

  @Test
  void theFamilyRulesFireAndStopWithTheirPremises() throws IOException {
    String family = "http://a.com/ontology#";
    List<Statement> triples = Corpus.read(Corpus.path("swrl/family.swrl.owl"));
    List<Statement> marked = marked(triples);
    try (Store store = Store.of(Ruleset.OWL2_RL, marked)) {

      assertThat(store.warnings())
          .filteredOn(warning -> warning.contains("SWRL"))
          .singleElement()
          .asString()
          .contains("2 cases", "query");
      Set<List<Value>> plain = store.triples();
      assertThat(store.select("?x a :Fired")).hasSize(5);

      List<Resource> people =
          plain.stream()
              .filter(
                  triple ->
                      triple.subList(1, 3).equals(List.of(RDF.TYPE, Values.iri(family, "Person"))))
              .map(triple -> (Resource) triple.get(0))
              .toList();
      Model different = new LinkedHashModel();
      for (int i = 0; i < people.size(); i++) {
        for (Resource other : people.subList(0, i)) {
          different.add(people.get(i), OWL.DIFFERENTFROM, other);
        }
      }
      store.change(different, List.of());
      assertThat(store.select("?x a :Fired")).hasSize(12);
      store.change(List.of(), different);
      Store.assertSame("the store without the premises", store.triples(), plain);
    }
  }

  /** Gives each rule a further conclusion: that the rule is a {@code :Fired}. */
  private static List<Statement> marked(List<Statement> triples) {
    List<Statement> marked = new ArrayList<>();
    for (Statement triple : triples) {
      if (triple.getPredicate().stringValue().endsWith("swrl#head")) {
        String rule = "<" + triple.getSubject() + ">";
        marked.addAll(
            Store.parse(
                "%s swrl:head [ rdf:first %s ; rdf:rest %s ] ."
                    .formatted(rule, is(":Fired", rule), triple.getObject())));
      } else {
        marked.add(triple);
      }
    }
    return marked;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          add | 1 2 3 | 6
          subtract | 5 7 | -2
          multiply | 1.5 4 | 6
          divide | 7 2 | 3.5
          integerDivide | -7 2 | -3
          mod | -7 2 | -1
          pow | 2 10 | 1024
          unaryPlus | 2 | 2
          unaryMinus | 2 | -2
          abs | -2 | 2
          ceiling | 1.2 | 2
          floor | -1.2 | -2
          round | 2.5 | 3
          roundHalfToEven | 2.5 | 2
          roundHalfToEven | -3.5 | -4
          roundHalfToEven | 2.6 | 3
          cos | 0 | 1
          booleanNot | true | false
          stringConcat | 'a' 'b'@en 1 | 'ab1'
          substring | 'hello' 2 3 | 'ell'
          stringLength | 'hello' | 5
          normalizeSpace | '  a   b ' | 'a b'
          upperCase | 'a' | 'A'
          lowerCase | 'A' | 'a'
          translate | 'abcd' 'abc' 'xy' | 'xyd'
          substringBefore | 'a-b' '-' | 'a'
          substringAfter | 'a-b' '-' | 'b'
          replace | 'banana' 'a+' 'o' | 'bonono'
          equal | 4 | 4
          """)
  void aFunctionBindsOrTestsItsFirstArgument(String name, String inputs, String result) {
    String rules =
        rule(builtIn(name, ":v " + inputs) + is(":A", ":x"), value(":r", ":x", ":v"))
            + rule(is(":A", ":x") + builtIn(name, result + " " + inputs), is(":Right", ":x"))
            + rule(is(":A", ":x") + builtIn(name, "99 " + inputs), is(":Wrong", ":x"));
    try (Store store = Store.of(Ruleset.OWL2_RL, VARIABLES + rules + ":a a :A .")) {
      assertThat(store.holds(":a :r ?r FILTER(?r = " + result + ")"))
          .as("%s", store.select(":a :r ?x"))
          .isTrue();
      assertThat(store.select(":a a ?x")).containsExactlyInAnyOrder("A", "Right");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          equal | 1 | 1.0 | '1'
          notEqual | 1 | '1' | 1.0
          lessThan | 10 | 9 | 10
          lessThanOrEqual | 10 | 10 | 11
          greaterThan | 'b' | 'c' | 'a'
          greaterThanOrEqual | '2020-01-01'^^xsd:date | '2020-01-01'^^xsd:date | '2019-12-31'^^xsd:date
          stringEqualIgnoreCase | 'ab' | 'AB' | 'abc'
          contains | 'b' | 'abc' | 'ABC'
          containsIgnoreCase | 'b' | 'ABC' | 'ac'
          startsWith | 'a' | 'ab' | 'ba'
          endsWith | 'a' | 'ba' | 'ab'
          matches | '^[0-9]+$' | '12' | '1x'
          """)
  void aTestKeepsWhatPassesIt(String name, String second, String passes, String fails) {
    String rule =
        rule(value(":p", ":x", ":v") + builtIn(name, ":v " + second), is(":Passed", ":x"));
    try (Store store =
        Store.of(
            Ruleset.OWL2_RL, VARIABLES + rule + ":a :p %s . :b :p %s .".formatted(passes, fails))) {
      assertThat(store.select("?x a :Passed")).containsExactly("a");
    }
  }

  @Test
  void dataAtomsJoinAndMatchByValue() {
    String rules =
        rule(value(":p", ":x", ":v") + value(":q", ":y", ":v"), link(":agrees", ":x", ":y"))
            + rule(value(":q", ":x", "1"), is(":One", ":x"))
            + rule(
                value(":q", ":x", ":v")
                    + "[ a swrl:DataRangeAtom ; swrl:dataRange xsd:int ; swrl:argument1 :v ]",
                is(":Whole", ":x"));
    try (Store store =
        Store.of(Ruleset.OWL2_RL, VARIABLES + rules + ":a :p 01 . :b :q 1.0 . :c :q 1.5 .")) {
      assertThat(store.select(":a :agrees ?x")).containsExactly("b");
      assertThat(store.select("?x a :One")).containsExactly("b");
      CitedAxiomsTest.checkLeavesDerive(
          store, List.of(Store.iri("a"), Store.iri("agrees"), Store.iri("b")));
      assertThat(store.select("?x a :Whole")).containsExactly("b");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[ owl:oneOf (18 19) ]",
        "[ owl:onDatatype xsd:integer ; owl:withRestrictions ([ xsd:minInclusive 18 ]) ]"
      })
  void aDataRangeMayBeAnEnumerationOrHaveFacets(String range) {
    String test = "[ a swrl:DataRangeAtom ; swrl:dataRange " + range + " ; swrl:argument1 :v ]";
    String rule = rule(value(":p", ":x", ":v") + test, is(":In", ":x"));
    try (Store store =
        Store.of(Ruleset.OWL2_RL, VARIABLES + rule + ":a :p 18.0 . :b :p 17 . :c :p 18.5 .")) {
      assertThat(store.select("?x a :In")).containsExactly("a");
      assertThat(store.warnings()).isEmpty();
    }
  }

  @Test
  void sameAndDifferentAtomsKnowEveryWayOfSayingSo() {
    String both = is(":A", ":x") + is(":A", ":y");
    String rules =
        rule(both + atom("SameIndividual", "", ":x", ":y"), link(":same", ":x", ":y"))
            + rule(both + atom("DifferentIndividuals", "", ":x", ":y"), link(":other", ":x", ":y"));
    String data =
        """
        :a a :A ; owl:sameAs :b . :c a :A ; owl:differentFrom :a . :d a :A . :e a :A .
        [] a owl:AllDifferent ; owl:distinctMembers (:b :d) .
        """;
    try (Store store = Store.of(Ruleset.OWL2_RL, VARIABLES + rules + data)) {
      assertThat(store.select(":a :same ?x")).containsExactlyInAnyOrder("a", "b");
      assertThat(store.select(":e :same ?x")).containsExactly("e");
      assertThat(store.select(":a :other ?x")).containsExactlyInAnyOrder("c", "d");
    }
  }

  @Test
  void aRuleWithNoHeadIsAConstraint() {
    try (Store store = Store.of(Ruleset.OWL2_RL, VARIABLES + rule(is(":A", ":x"), ""))) {
      assertThat(store.clashes()).isEmpty();
      store.add(":a a :A .");
      assertThat(store.clashes()).containsExactly("swrl");
    }
  }

  @Test
  void aRuleThatCannotBeUsedGivesAWarning() {
    String body = is(":A", ":x");
    Map.of(
            "tokenize", rule(body + builtIn("tokenize", ":v 'a b' ' '"), is(":B", ":x")),
            "wrong number", rule(body + builtIn("abs", ""), is(":B", ":x")),
            "?y", rule(body, is(":B", ":x") + is(":B", ":y")),
            "?w", rule(body + builtIn("add", ":v :w 1"), is(":B", ":x")),
            "unsupported atom", rule(body + "[ a :Novel ]", is(":B", ":x")),
            "no swrl:head", "[] a swrl:Imp ; swrl:body () .")
        .forEach(
            (problem, rule) -> {
              try (Store store = Store.of(Ruleset.OWL2_RL, VARIABLES + rule + ":a a :A .")) {
                assertThat(store.warnings()).singleElement().asString().contains("SWRL", problem);
                assertThat(store.holds(":a a :B")).isFalse();
              }
            });
  }

  private static String rule(String body, String head) {
    return "[] a swrl:Imp ; swrl:body (%s) ; swrl:head (%s) . ".formatted(body, head);
  }

  private static String is(String type, String argument) {
    return "[ a swrl:ClassAtom ; swrl:classPredicate %s ; swrl:argument1 %s ] "
        .formatted(type, argument);
  }

  private static String link(String property, String first, String second) {
    return atom("IndividualProperty", "; swrl:propertyPredicate " + property, first, second);
  }

  private static String value(String property, String first, String second) {
    return atom("DatavaluedProperty", "; swrl:propertyPredicate " + property, first, second);
  }

  private static String atom(String kind, String more, String first, String second) {
    return "[ a swrl:%sAtom ; swrl:argument1 %s ; swrl:argument2 %s %s ] "
        .formatted(kind, first, second, more);
  }

  private static String builtIn(String name, String arguments) {
    return "[ a swrl:BuiltinAtom ; swrl:builtin swrlb:%s ; swrl:arguments (%s) ] "
        .formatted(name, arguments);
  }
}
