package io.dredge.sail.owl;

import java.util.Random;
import java.util.function.Supplier;

/** Random axioms and assertions over a few terms, in Turtle. Some use classes as individuals. */
public record RandomRl(Random random, boolean reflective) {
  private static final String[] CHARACTERISTICS = {
    "Functional",
    "InverseFunctional",
    "Symmetric",
    "Transitive",
    "Transitive",
    "Asymmetric",
    "Irreflexive",
    "Object"
  };

  public String statement() {
    if (reflective && random.nextInt(6) == 0) {
      return aboutTheVocabulary() + " .\n";
    }
    return (random.nextInt(5) < 2 ? assertion() : axiom()) + " .\n";
  }

  private String assertion() {
    return switch (random.nextInt(20)) {
      case 0 -> individual() + " owl:sameAs " + individual();
      case 1 -> individual() + " owl:differentFrom " + individual();
      case 2 -> individual() + " a " + expression(1);
      case 3, 4, 5, 6, 7, 8, 9 -> individual() + " a " + named();
      default -> individual() + " " + property() + " " + individual();
    };
  }

  private String axiom() {
    return switch (random.nextInt(24)) {
      case 0, 1 -> expression(2) + " owl:equivalentClass " + expression(1);
      case 2 -> expression(1) + " owl:disjointWith " + expression(1);
      case 3, 4 -> property() + " rdfs:subPropertyOf " + property();
      case 5 ->
          property() + pick(" owl:equivalentProperty ", " owl:propertyDisjointWith ") + property();
      case 6 -> property() + " owl:inverseOf " + property();
      case 7, 8 -> property() + pick(" rdfs:domain ", " rdfs:range ") + expression(1);
      case 9, 10 -> property() + " a owl:" + pick(CHARACTERISTICS) + "Property";
      case 11 -> property() + " owl:propertyChainAxiom " + pair(this::property);
      case 12 -> named() + " owl:hasKey " + pair(this::property);
      case 13, 14 -> named() + " a owl:Class";
      case 15 -> constraint();
      default -> expression(2) + " rdfs:subClassOf " + expression(2);
    };
  }

  private String constraint() {
    return switch (random.nextInt(4)) {
      case 0 -> "[] a owl:AllDifferent ; owl:members " + pair(this::individual);
      case 1 -> "[] a owl:AllDisjointClasses ; owl:members " + pair(this::named);
      case 2 -> "[] a owl:AllDisjointProperties ; owl:members " + pair(this::property);
      default ->
          "[] owl:sourceIndividual %s ; owl:assertionProperty %s ; owl:targetIndividual %s"
              .formatted(individual(), property(), individual());
    };
  }

  private String aboutTheVocabulary() {
    return switch (random.nextInt(9)) {
      case 0 -> named() + " owl:sameAs " + named();
      case 1 -> property() + " owl:sameAs " + property();
      case 2, 3 ->
          property()
              + " rdfs:subPropertyOf "
              + pick(
                  "rdfs:subClassOf",
                  "rdf:type",
                  "owl:sameAs",
                  "rdfs:subPropertyOf",
                  "rdfs:domain",
                  "owl:inverseOf");
      case 4 -> named() + " " + property() + " " + named();
      case 5 -> property() + " " + property() + " " + pick(property(), named());
      case 6 ->
          named()
              + " rdfs:subClassOf owl:"
              + pick("Transitive", "Symmetric", "Functional")
              + "Property";
      case 7 -> pick(named(), property()) + " a " + named();
      default ->
          named()
              + " rdfs:subClassOf [ owl:onProperty rdfs:subClassOf ; owl:hasValue "
              + named()
              + " ]";
    };
  }

  private String expression(int depth) {
    if (depth == 0 || random.nextBoolean()) {
      return random.nextInt(12) > 0 ? named() : pick("owl:Thing", "owl:Thing", "owl:Nothing");
    }
    String on = "[ owl:onProperty " + property() + " ; ";
    String count = pick("'0'", "'1'", "'1'") + "^^xsd:nonNegativeInteger";
    return switch (random.nextInt(14)) {
          case 0, 1 -> "[ owl:intersectionOf " + pair(() -> expression(depth - 1));
          case 2 -> "[ owl:unionOf " + pair(() -> expression(depth - 1));
          case 3 -> "[ owl:oneOf " + pair(this::individual);
          case 4 -> "[ owl:complementOf " + expression(depth - 1);
          case 5, 6 -> on + "owl:hasValue " + individual();
          case 7, 8 -> on + "owl:allValuesFrom " + expression(depth - 1);
          case 9 -> on + "owl:maxCardinality " + count;
          case 10 ->
              on + "owl:maxQualifiedCardinality " + count + " ; owl:onClass " + expression(0);
          default -> on + "owl:someValuesFrom " + expression(depth - 1);
        }
        + " ]";
  }

  private String pair(Supplier<String> member) {
    return "(" + member.get() + " " + member.get() + ")";
  }

  String named() {
    return ":C" + random.nextInt(4);
  }

  private String property() {
    return ":p" + random.nextInt(3);
  }

  private String individual() {
    return ":i" + random.nextInt(4);
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
