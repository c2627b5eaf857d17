package io.dredge.sail.owl;

import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Random OWL 2 DL ontologies over a few terms, in Turtle. Only {@code :t} is not a simple property.
 */
record RandomDl(Random random) {
  private static final int CLASSES = 5;
  private static final int INDIVIDUALS = 4;

  String ontology() {
    StringBuilder turtle = new StringBuilder(":o a owl:Ontology . :d a owl:DatatypeProperty .\n");
    Stream.of(":p", ":q", ":t")
        .forEach(property -> turtle.append(property).append(" a owl:ObjectProperty . "));
    IntStream.range(0, CLASSES)
        .forEach(i -> turtle.append(":C").append(i).append(" a owl:Class . "));
    IntStream.range(0, INDIVIDUALS)
        .forEach(i -> turtle.append(":i").append(i).append(" a owl:NamedIndividual . "));
    for (int i = 0; i < 7; i++) {
      turtle.append('\n').append(axiom()).append(" .\n").append(assertion()).append(" .");
    }
    return turtle.toString();
  }

  /** Only unions, intersections, universals and disjointness of named classes. */
  String disjunctiveProgram() {
    StringBuilder turtle =
        new StringBuilder(
            ":o a owl:Ontology . :p a owl:ObjectProperty . :q a owl:ObjectProperty .\n");
    IntStream.range(0, CLASSES)
        .forEach(i -> turtle.append(":C").append(i).append(" a owl:Class . "));
    for (int i = 0; i < 5; i++) {
      String axiom =
          switch (i == 0 ? 0 : random.nextInt(8)) {
            case 0 -> named() + " rdfs:subClassOf " + of("unionOf", this::named);
            case 1 -> of("intersectionOf", this::named) + " rdfs:subClassOf " + named();
            case 2 ->
                named()
                    + " rdfs:subClassOf "
                    + on(role(), "allValuesFrom " + pick(named(), of("unionOf", this::named)));
            case 3 -> on(role(), "someValuesFrom " + named()) + " rdfs:subClassOf " + named();
            case 4 -> of("intersectionOf", this::named) + " rdfs:subClassOf owl:Nothing";
            default -> named() + " rdfs:subClassOf " + named();
          };
      turtle.append('\n').append(axiom).append(" .\n").append(individual());
      turtle
          .append(random.nextBoolean() ? " a " + named() : pick(" :p ", " :q ") + individual())
          .append(" .");
    }
    return turtle.toString();
  }

  private String axiom() {
    return switch (random.nextInt(20)) {
      case 0, 1 -> named() + " owl:equivalentClass " + expression(2);
      case 2 -> ":C0 owl:disjointWith :C" + (1 + random.nextInt(CLASSES - 1));
      case 3 -> pick(":p rdfs:subPropertyOf :q", ":q rdfs:subPropertyOf :t", ":p owl:inverseOf :q");
      case 4 ->
          pick(
              ":p a owl:FunctionalProperty",
              ":q a owl:InverseFunctionalProperty",
              ":t a owl:TransitiveProperty",
              ":q a owl:ReflexiveProperty");
      case 5 -> pick(":p", ":q", ":t") + pick(" rdfs:domain ", " rdfs:range ") + expression(1);
      case 6, 7, 8 -> named() + " rdfs:subClassOf " + of("unionOf", this::named);
      case 9, 10, 11, 12 -> named() + " rdfs:subClassOf " + named();
      case 13 -> ":C4 owl:disjointUnionOf (:C2 :C3)";
      default -> expression(2) + " rdfs:subClassOf " + expression(2);
    };
  }

  private String assertion() {
    return individual()
        + switch (random.nextInt(10)) {
          case 0 -> " a " + expression(1);
          case 1 -> " :d " + random.nextInt(4);
          case 2, 3, 4, 5 -> " a " + named();
          default -> pick(" :p ", " :q ", " :t ") + individual();
        };
  }

  private String expression(int depth) {
    if (depth == 0 || random.nextInt(3) == 0) {
      return random.nextInt(15) == 0 ? "owl:Thing" : named();
    }
    Supplier<String> inner = () -> expression(depth - 1);
    String count = " '" + random.nextInt(3) + "'^^xsd:nonNegativeInteger";
    return switch (random.nextInt(15)) {
      case 0, 1 -> of("intersectionOf", inner);
      case 2, 3 -> of("unionOf", inner);
      case 4 -> "[ a owl:Class ; owl:complementOf " + inner.get() + " ]";
      case 5 ->
          random.nextBoolean()
              ? of("oneOf", this::individual)
              : on(role(), pick("hasValue " + individual(), "hasSelf true"));
      case 6, 7 -> on(pick(role(), ":t"), "allValuesFrom " + inner.get());
      case 8 -> on(role(), pick("minCardinality", "maxCardinality", "cardinality") + count);
      case 9 ->
          on(
              role(),
              pick("min", "max")
                  + "QualifiedCardinality"
                  + count
                  + " ; owl:onClass "
                  + inner.get());
      case 10 -> on(":d", pick("hasValue 1", pick("someValuesFrom ", "allValuesFrom ") + range()));
      default -> on(pick(role(), ":t"), "someValuesFrom " + inner.get());
    };
  }

  private String range() {
    return "[ a rdfs:Datatype ; owl:onDatatype xsd:integer ; owl:withRestrictions ([ xsd:%s %d ]) ]"
        .formatted(pick("minInclusive", "maxExclusive"), random.nextInt(4));
  }

  private static String on(String property, String constraint) {
    return "[ a owl:Restriction ; owl:onProperty " + property + " ; owl:" + constraint + " ]";
  }

  private static String of(String operator, Supplier<String> member) {
    return "[ a owl:Class ; owl:" + operator + " (" + member.get() + " " + member.get() + ") ]";
  }

  private String role() {
    return pick(":p", ":q", ":p", "[ owl:inverseOf :p ]");
  }

  private String named() {
    return ":C" + random.nextInt(CLASSES);
  }

  private String individual() {
    return ":i" + random.nextInt(INDIVIDUALS);
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
