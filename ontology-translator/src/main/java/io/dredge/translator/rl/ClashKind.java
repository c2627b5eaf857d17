package io.dredge.translator.rl;

import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Relation;
import io.dredge.reasoner.rule.Term;
import io.dredge.reasoner.rule.Variable;
import io.dredge.translator.program.Clash;
import io.dredge.translator.schema.Terms;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/**
 * The kinds of inconsistency. Each is a helper relation whose arguments are named, and a sentence
 * and triples written over those names.
 */
enum ClashKind {
  NOTHING(
      "cls-nothing2",
      "x",
      "{x} is an instance of owl:Nothing, which has none, and has thereby joined every class",
      "x a owl:Nothing"),
  DISJOINT_CLASSES(
      "cax-dw",
      "c d c2 d2 x",
      "{x} is an instance of both {c} and {d}, which are disjoint",
      "c owl:disjointWith d, x a c2, x a d2"),
  COMPLEMENT(
      "cls-com",
      "c d c2 d2 x",
      "{x} is an instance of both {d} and its complement {c}",
      "c owl:complementOf d, x a c2, x a d2"),
  ALL_DISJOINT_CLASSES(
      "cax-adc",
      "axiom i j c d c2 d2 x",
      "{x} is an instance of both {c} and {d}, which are disjoint",
      "axiom a owl:AllDisjointClasses, i first c, j first d, x a c2, x a d2"),
  IRREFLEXIVE(
      "prp-irp",
      "p x",
      "{x} is related to itself by {p}, which is irreflexive",
      "p a owl:IrreflexiveProperty, x p x"),
  ASYMMETRIC(
      "prp-asyp",
      "p x y",
      "{x} and {y} are related both ways by {p}, which is asymmetric",
      "p a owl:AsymmetricProperty, x p y, y p x"),
  DISJOINT_PROPERTIES(
      "prp-pdw",
      "p q x y z",
      "{x} is related to {y} by both {p} and {q}, which are disjoint",
      "p owl:propertyDisjointWith q, x p y, x q z"),
  ALL_DISJOINT_PROPERTIES(
      "prp-adp",
      "axiom i j p q x y z",
      "{x} is related to {y} by both {p} and {q}, which are disjoint",
      "axiom a owl:AllDisjointProperties, i first p, j first q, x p y, x q z"),
  DENIED_INDIVIDUAL(
      "prp-npa1",
      "axiom p x y",
      "{x} is related to {y} by {p}, which a negative assertion denies",
      "axiom owl:sourceIndividual x, axiom owl:assertionProperty p, axiom owl:targetIndividual y, x p y"),
  DENIED_VALUE(
      "prp-npa2",
      "axiom p x y z",
      "{x} has the value {z} for {p}, which a negative assertion denies",
      "axiom owl:sourceIndividual x, axiom owl:assertionProperty p, axiom owl:targetValue y, x p z"),
  FUNCTIONAL(
      "prp-fp",
      "p x y z",
      "{x} has the different values {y} and {z} for {p}, which is functional",
      "p a owl:FunctionalProperty, x p y, x p z"),
  NONE_ALLOWED(
      "cls-maxc1",
      "r p n c x y",
      "{x} is related to {y} by {p}, but may have no value for it",
      "r owl:onProperty p, r owl:maxCardinality n, x a r, x p y"),
  NONE_OF_CLASS_ALLOWED(
      "cls-maxqc1",
      "r p n c x y",
      "{x} is related to {y} by {p}, but may have no value for it that is a {c}",
      "r owl:onProperty p, r owl:maxQualifiedCardinality n, r owl:onClass c, x a r, x p y, y a c"),
  NO_THING_ALLOWED(
      "cls-maxqc2",
      "r p n c x y",
      "{x} is related to {y} by {p}, but may have no value for it",
      "r owl:onProperty p, r owl:maxQualifiedCardinality n, r owl:onClass c, x a r, x p y"),
  ONE_ALLOWED(
      "cls-maxc2",
      "r p n c x y z",
      "{x} has the different values {y} and {z} for {p}, but may have only one",
      "r owl:onProperty p, r owl:maxCardinality n, x a r, x p y, x p z"),
  ONE_OF_CLASS_ALLOWED(
      "cls-maxqc3",
      "r p n c x y z",
      "{x} has the different values {y} and {z} for {p}, but may have only one that is a {c}",
      "r owl:onProperty p, r owl:maxQualifiedCardinality n, r owl:onClass c, x a r, x p y, x p z"),
  ONE_THING_ALLOWED(
      "cls-maxqc4",
      "r p n c x y z",
      "{x} has the different values {y} and {z} for {p}, but may have only one",
      "r owl:onProperty p, r owl:maxQualifiedCardinality n, r owl:onClass c, x a r, x p y, x p z"),
  SAME_AND_DIFFERENT(
      "eq-diff1",
      "x y",
      "{x} and {y} are both the same and different",
      "x owl:sameAs y, x owl:differentFrom y"),
  DIFFERENT_FROM_ITSELF("eq-diff1", "x", "{x} is different from itself", "x owl:differentFrom x"),
  SAME_AS_TWO_VALUES(
      "eq-diff1",
      "x y z",
      "{x} is the same as both {y} and {z}, which are different values",
      "x owl:sameAs y, x owl:sameAs z"),
  SAME_MEMBERS(
      "eq-diff2",
      "axiom i j x y",
      "{x} and {y} are the same, but are listed as different",
      "axiom a owl:AllDifferent, i first x, j first y, x owl:sameAs y"),
  SAME_DISTINCT_MEMBERS(
      "eq-diff3",
      "axiom i j x y",
      "{x} and {y} are the same, but are listed as different",
      "axiom a owl:AllDifferent, i first x, j first y, x owl:sameAs y"),
  NOT_OF_DATATYPE("dt-not-type", "d x", "{x} has to be a value of {d}, and is not", "x a d"),
  OUT_OF_RANGE(
      "dt-not-type",
      "d p x y",
      "{x} has the value {y} for {p}, which is not in its range {d}",
      "p range d, x p y"),
  BEYOND_RL("owl2-dl", "x s p o", "What is known of {x} contradicts {s} {p} {o}", "s p o"),
  SWRL("swrl", "s p o", "The body of the SWRL rule {s} holds, and its head is empty", "s p o");

  private static final String PREFIX = "owl_clash_";
  private static final Pattern PLACE = Pattern.compile("\\{(\\w+)\\}");
  private static final Map<String, IRI> WORDS =
      Map.of("a", RDF.TYPE, "first", RDF.FIRST, "range", RDFS.RANGE);

  private final String rule;
  private final String arguments;
  private final String sentence;
  private final String triples;

  ClashKind(String rule, String arguments, String sentence, String triples) {
    this.rule = rule;
    this.arguments = arguments;
    this.sentence = sentence;
    this.triples = triples;
  }

  static Map<Relation, Function<List<Value>, Clash>> readers() {
    Map<Relation, Function<List<Value>, Clash>> readers = new LinkedHashMap<>();
    for (ClashKind kind : values()) {
      readers.put(kind.relation(), kind::read);
    }
    return readers;
  }

  static ClashKind atMost(int limit, boolean qualified, boolean anyFiller) {
    if (!qualified) {
      return limit == 0 ? NONE_ALLOWED : ONE_ALLOWED;
    }
    if (anyFiller) {
      return limit == 0 ? NO_THING_ALLOWED : ONE_THING_ALLOWED;
    }
    return limit == 0 ? NONE_OF_CLASS_ALLOWED : ONE_OF_CLASS_ALLOWED;
  }

  static boolean isClash(Atom atom) {
    return atom.relation().name().startsWith(PREFIX);
  }

  String rule() {
    return rule;
  }

  Atom atom(Term... terms) {
    return new Atom(relation(), List.of(terms));
  }

  /** An atom that matches each clash of the kind. */
  Atom any() {
    return atom(names().stream().map(Variable::new).toArray(Term[]::new));
  }

  private Relation relation() {
    return new Relation(
        Relation.Kind.HIDDEN, PREFIX + name().toLowerCase(Locale.ROOT), names().size());
  }

  private List<String> names() {
    return List.of(arguments.split(" "));
  }

  private Clash read(List<Value> terms) {
    String message =
        PLACE
            .matcher(sentence)
            .replaceAll(place -> Matcher.quoteReplacement(Terms.show(term(place.group(1), terms))));
    List<List<Value>> involved =
        Stream.of(triples.split(", "))
            .map(triple -> Stream.of(triple.split(" ")).map(word -> term(word, terms)).toList())
            .distinct()
            .toList();
    return new Clash(rule, message + ".", involved);
  }

  private Value term(String word, List<Value> terms) {
    if (word.startsWith("owl:")) {
      return SimpleValueFactory.getInstance()
          .createIRI(OWL.NAMESPACE, word.substring("owl:".length()));
    }
    IRI known = WORDS.get(word);
    return known != null ? known : terms.get(names().indexOf(word));
  }
}
