package io.dredge.translator.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.model.util.Models;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.RDFParseException;
import org.eclipse.rdf4j.rio.Rio;
import org.eclipse.rdf4j.rio.helpers.StatementCollector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class OwlSyntaxTest {
  private static final String TURTLE =
      """
      @prefix : <http://e.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
      @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
      @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
      :o a owl:Ontology ; owl:imports <urn:example:absent> .
      :A a owl:Class ; rdfs:label "Café"@fr ; rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom :B ] .
      :B a owl:Class ; rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom :B ] .
      :p a owl:ObjectProperty . :d a owl:DatatypeProperty .
      :a a owl:NamedIndividual, :A ; :d "1.50E0"^^xsd:double, "1"^^xsd:boolean, "plain" .
      """;

  private static final Map<OwlSyntax, String> DOCUMENTS =
      Map.of(
          OwlSyntax.FUNCTIONAL,
          """
          # saved by an editor
          Prefix(:=<http://e.org/>)
          Ontology(<http://e.org/o>
          Import(<urn:example:absent>)
          Declaration(NamedIndividual(:a))
          AnnotationAssertion(rdfs:label :A "Café"@fr)
          SubClassOf(:A ObjectSomeValuesFrom(:p :B))
          SubClassOf(:B ObjectSomeValuesFrom(:p :B))
          ClassAssertion(:A :a)
          DataPropertyAssertion(:d :a "1.50E0"^^xsd:double)
          DataPropertyAssertion(:d :a "1"^^xsd:boolean)
          DataPropertyAssertion(:d :a "plain")
          )
          """,
          OwlSyntax.MANCHESTER,
          """
          Prefix: : <http://e.org/>
          Ontology: <http://e.org/o>
          Import: <urn:example:absent>
          ObjectProperty: p
          DataProperty: d
          Class: A
              Annotations: rdfs:label "Café"@fr
              SubClassOf: p some B
          Class: B
              SubClassOf: p some B
          Individual: a
              Types: A
              Facts: d "1.50E0"^^xsd:double, d "1"^^xsd:boolean, d "plain"
          """,
          OwlSyntax.OWL_XML,
          """
          <?xml version="1.0"?>
          <!DOCTYPE Ontology [ <!ENTITY xsd "http://www.w3.org/2001/XMLSchema#"> ]>
          <Ontology xmlns="http://www.w3.org/2002/07/owl#" xml:base="http://e.org/"
                    xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" ontologyIRI="http://e.org/o">
            <Prefix name="rdfs" IRI="http://www.w3.org/2000/01/rdf-schema#"/>
            <Import>urn:example:absent</Import>
            <Declaration><NamedIndividual IRI="a"/></Declaration>
            <AnnotationAssertion><AnnotationProperty abbreviatedIRI="rdfs:label"/><IRI>A</IRI>
              <Literal xml:lang="fr">Café</Literal></AnnotationAssertion>
            <SubClassOf><Class IRI="A"/>
              <ObjectSomeValuesFrom><ObjectProperty IRI="p"/><Class IRI="B"/></ObjectSomeValuesFrom></SubClassOf>
            <SubClassOf><Class IRI="B"/>
              <ObjectSomeValuesFrom><ObjectProperty IRI="p"/><Class IRI="B"/></ObjectSomeValuesFrom></SubClassOf>
            <ClassAssertion><Class IRI="A"/><NamedIndividual IRI="a"/></ClassAssertion>
            <DataPropertyAssertion><DataProperty IRI="d"/><NamedIndividual IRI="a"/>
              <Literal datatypeIRI="&xsd;double">1.50E0</Literal></DataPropertyAssertion>
            <DataPropertyAssertion><DataProperty IRI="d"/><NamedIndividual IRI="a"/>
              <Literal datatypeIRI="&xsd;boolean">1</Literal></DataPropertyAssertion>
            <DataPropertyAssertion><DataProperty IRI="d"/><NamedIndividual IRI="a"/>
              <Literal>plain</Literal></DataPropertyAssertion>
          </Ontology>
          """);

  @ParameterizedTest
  @EnumSource(OwlSyntax.class)
  void eachSyntaxIsRecognisedAndGivesTheSameTriples(OwlSyntax syntax) throws IOException {
    Model expected = Rio.parse(new StringReader(TURTLE), RDFFormat.TURTLE);
    String text = DOCUMENTS.get(syntax);
    for (byte[] saved :
        List.of(
            utf8(text),
            utf8("\uFEFF" + text.replace("\n", "\r\n")),
            text.getBytes(StandardCharsets.UTF_16))) {
      assertThat(OwlSyntax.detect(saved)).contains(syntax);
      Model read = read(saved);
      assertThat(Models.isomorphic(read, expected)).as("%s", read).isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "PREFIX : <http://e.org/>",
        "Prefix : <http://e.org/>",
        "@prefix Ontology: <http://e.org/> .",
        "<http://e.org/o> a <http://www.w3.org/2002/07/owl#Ontology> .",
        "{\"@id\": \"Ontology(\"}",
        "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'><Ontology xmlns='http://www.w3.org/2002/07/owl#'/>",
        "<Ontology xmlns='http://www.w3.org/2002/07/owl#' xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' rdf:about=''/>"
      })
  void rdfIsLeftToRio(String text) {
    assertThat(OwlSyntax.detect(utf8(text))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "FUNCTIONAL, SubClassOf(:B, SubClassOff(:B, 8",
    "MANCHESTER, Types: A, Types: Unknown, 12",
    "OWL_XML, </ClassAssertion>, </Class>, 14"
  })
  void anErrorHasItsLine(OwlSyntax syntax, String right, String wrong, long line) {
    assertThatThrownBy(() -> read(utf8(DOCUMENTS.get(syntax).replace(right, wrong))))
        .isInstanceOfSatisfying(
            RDFParseException.class,
            e -> assertThat(e.getLineNumber()).as(e.getMessage()).isEqualTo(line));
  }

  @Test
  void anExternalEntityIsRefused(@TempDir Path folder) throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "other");
    String text =
        DOCUMENTS
            .get(OwlSyntax.OWL_XML)
            .replace("]>", "<!ENTITY o SYSTEM '" + other.toUri() + "'> ]>")
            .replace("plain", "&o;");
    assertThatThrownBy(() -> read(utf8(text)))
        .isInstanceOf(RDFParseException.class)
        .hasMessageContaining("external entity");
  }

  @Test
  void textInAnotherEncodingIsRefused() {
    byte[] latin = DOCUMENTS.get(OwlSyntax.FUNCTIONAL).getBytes(StandardCharsets.ISO_8859_1);
    assertThatThrownBy(() -> read(latin))
        .hasMessageContaining("not UTF-8")
        .hasMessageContaining("line 6");
  }

  @Test
  void anonymousIndividualsAnnotatedAxiomsListsAndRulesKeepTheirShape() throws IOException {
    String many =
        IntStream.range(0, 5_000).mapToObj(i -> ":i" + i).collect(Collectors.joining(" "));
    Model read =
        read(
            utf8(
                """
                Prefix(:=<http://e.org/>) Ontology(Annotation(rdfs:label "o")
                ObjectPropertyAssertion(:p :a _:x) ClassAssertion(ObjectUnionOf(:A :B) _:x)
                SubClassOf(Annotation(rdfs:comment "why") :A ObjectComplementOf(:B))
                EquivalentClasses(:C :D :E) DifferentIndividuals(%s)
                DLSafeRule(Body(ClassAtom(:A Variable(:v))) Head(ClassAtom(:C Variable(:v)))))
                """
                    .formatted(many)));
    Resource anonymous =
        Models.objectResource(read.filter(null, Values.iri("http://e.org/p"), null)).orElseThrow();
    assertThat(read.filter(anonymous, RDF.TYPE, null)).hasSize(1);
    assertThat(read.filter(null, OWL.UNIONOF, null)).hasSize(1);
    assertThat(read.filter(null, RDFS.SUBCLASSOF, null)).hasSize(1);
    assertThat(read.filter(null, RDFS.COMMENT, null)).hasSize(1);
    assertThat(read.filter(null, RDFS.LABEL, null).subjects())
        .isEqualTo(read.filter(null, RDF.TYPE, OWL.ONTOLOGY).subjects());
    assertThat(read.filter(null, OWL.EQUIVALENTCLASS, null).size()).isBetween(2, 3);
    assertThat(read.filter(null, RDF.FIRST, null)).hasSize(5_004);
    assertThat(read.filter(null, RDF.TYPE, Values.iri("http://www.w3.org/2003/11/swrl#Variable")))
        .hasSize(1);
  }

  private static Model read(byte[] bytes) throws IOException {
    Model model = new LinkedHashModel();
    OwlSyntax.detect(bytes)
        .orElseThrow()
        .read(new ByteArrayInputStream(bytes), "http://e.org/", new StatementCollector(model));
    return model;
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
