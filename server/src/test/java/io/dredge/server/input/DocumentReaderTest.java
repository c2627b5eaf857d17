package io.dredge.server.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dredge.server.Packing;
import io.dredge.server.fault.Refusal;
import io.dredge.server.output.GraphFormat;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.common.net.ParsedIRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.eclipse.rdf4j.rio.Rio;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentReaderTest {
  private static final String TURTLE =
      "# café\n@prefix : <http://e.org/> .\n:a :says \"\"\"héllo\n😀\"\"\" ;\n  :count 007 .\n";
  private static final String RDF_XML =
      "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns='http://e.org/'>\n%s\n</rdf:RDF>";
  private static final Model EXPECTED = new LinkedHashModel();

  static {
    EXPECTED.add(
        Values.iri("http://e.org/a"), Values.iri("http://e.org/says"), Values.literal("héllo\n😀"));
    EXPECTED.add(
        Values.iri("http://e.org/a"),
        Values.iri("http://e.org/count"),
        Values.literal("007", XSD.INTEGER));
  }

  private final List<String> notes = new ArrayList<>();
  private boolean lenient;
  private @Nullable Charset charset;

  private Model read(String name, byte[] bytes) throws IOException {
    Model model = new LinkedHashModel();
    new DocumentReader(
            new ReadOptions(lenient, false, 50, new Size(10 << 20, "--max-body")), notes::add)
        .read(
            new Document(
                name,
                "http://base.org/",
                new ByteArrayInputStream(bytes),
                bytes.length,
                null,
                charset),
            model::add);
    return model;
  }

  private Model read(String name, String text) throws IOException {
    return read(name, text.getBytes(UTF_8));
  }

  private void assertRefused(String name, String text, String... parts) {
    assertThatThrownBy(() -> read(name, text))
        .isInstanceOf(Refusal.class)
        .hasMessageContainingAll(parts);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void anyUnicodeEncodingGivesTheSameTriples(String encoding) throws IOException {
    for (String mark : List.of("", "\uFEFF")) {
      for (String lineEnd : List.of("\n", "\r\n")) {
        assertThat(read("a.ttl", (mark + TURTLE.replace("\n", lineEnd)).getBytes(encoding)))
            .isEqualTo(EXPECTED);
      }
    }
  }

  @Test
  void charactersAndLineEndsSurviveTheEdgesOfBuffers() throws IOException {
    String lines = "é😀x\n".repeat(30_000);
    for (String encoding : List.of("UTF-8", "UTF-16")) {
      assertThat(Text.decode("", lines.replace("\n", "\r\n").getBytes(encoding), null))
          .isEqualTo(lines);
    }
  }

  @Test
  void aCarriageReturnInALiteralOfAUnixFileIsKept() throws IOException {
    assertThat(read("a.ttl", "<urn:a> <urn:b> '''x\r\ny''' .\n").objects())
        .containsExactly(Values.literal("x\r\ny"));
  }

  static List<GraphFormat> formats() {
    return GraphFormat.preferring(GraphFormat.TURTLE);
  }

  @ParameterizedTest
  @MethodSource("formats")
  void everySyntaxIsKnownByItsContentUnderAnyName(GraphFormat format) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Model model = new LinkedHashModel();
    Resource graph = format.rio().supportsContexts() ? Values.iri("http://e.org/g") : null;
    EXPECTED.forEach(
        each -> model.add(each.getSubject(), each.getPredicate(), each.getObject(), graph));
    Rio.write(model, format.writer(bytes));
    String own = "A." + format.rio().getDefaultFileExtension().toUpperCase(Locale.ROOT);
    for (String name : List.of(own, "a.owl", "a.ttl", "a.txt", "a")) {
      assertThat(read(name, bytes.toByteArray())).as(name).isEqualTo(model);
      assertThat(read(name, bytes.toByteArray()).contexts()).as(name).containsExactly(graph);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Prefix(:=<http://e.org/>)\nOntology(SubClassOf(:Café :Shop))",
        "Prefix: : <http://e.org/>\nOntology:\nClass: Shop\nClass: <http://e.org/Café>\n SubClassOf: Shop",
        "<?xml version='1.0' encoding='UTF-16'?>\n<Ontology xmlns='http://www.w3.org/2002/07/owl#'><SubClassOf><Class IRI='http://e.org/Café'/><Class IRI='http://e.org/Shop'/></SubClassOf></Ontology>"
      })
  void owlsOwnSyntaxesAreReadUnderTheNameOwl(String ontology) throws IOException {
    assertThat(
            read("a.owl", ontology.getBytes(StandardCharsets.UTF_16))
                .filter(Values.iri("http://e.org/Café"), RDFS.SUBCLASSOF, null)
                .objects())
        .containsExactly(Values.iri("http://e.org/Shop"));
  }

  @Test
  void archivesAreUnpackedAndTheirOtherFilesPassedOver() throws IOException {
    byte[] turtle = TURTLE.getBytes(UTF_8);
    assertThat(read("a.ttl", Packing.gzip(turtle))).isEqualTo(EXPECTED);
    assertThat(read("a.ttl.gz", turtle)).isEqualTo(EXPECTED);
    byte[] zip =
        Packing.zip(
            Map.of(
                "in/a.ttl.gz", Packing.gzip(turtle),
                "README.md", "# Read me\nPlease.".getBytes(UTF_8),
                "catalog-v001.xml",
                    "<?xml version='1.0'?><catalog prefer='public'/>".getBytes(UTF_8),
                "__MACOSX/._a.ttl", new byte[] {0, 5, 22}));
    assertThat(read("a.zip", zip)).isEqualTo(EXPECTED);
    assertThat(notes).hasSize(2).allMatch(note -> note.contains("passed over"));
  }

  @Test
  void anArchiveThatIsCutShortIsRefused() throws IOException {
    byte[] triples = "<urn:a> <urn:b> <urn:c> .\n".repeat(5000).getBytes(UTF_8);
    for (byte[] whole :
        List.of(Packing.gzip(triples), Packing.zip(Map.of("a.nt", triples, "b.nt", triples)))) {
      for (int length = 4; length < whole.length - 22; length += 13) {
        byte[] part = Arrays.copyOf(whole, length);
        assertThatThrownBy(() -> read("a", part))
            .as("%d bytes", length)
            .hasMessageContaining("cut short");
      }
    }
  }

  @Test
  void latin1IsRefusedAtItsPlaceUnlessItIsNamed() throws IOException {
    byte[] bytes = "<urn:a> <urn:b>\n  \"café\" .".getBytes(StandardCharsets.ISO_8859_1);
    assertThatThrownBy(() -> read("a.ttl", bytes))
        .hasMessageContainingAll("a.ttl, line 2, column 7", "0xE9", "Latin-1", "--encoding");
    String xml =
        "<?xml version='1.0' encoding='ISO-8859-1'?>"
            + RDF_XML.formatted(
                "<rdf:Description name='café' xmlns:e='http://e.org/' e:n='café'/>"
                    .replace(" name='café'", ""));
    assertThat(read("a.rdf", xml.getBytes(StandardCharsets.ISO_8859_1)).objects())
        .containsExactly(Values.literal("café"));
    charset = StandardCharsets.ISO_8859_1;
    assertThat(read("a.ttl", bytes).objects()).containsExactly(Values.literal("café"));
  }

  @Test
  void syntaxErrorsHaveFileLineColumnAndCause() {
    assertRefused("a.ttl", "@prefix : <urn:> .\n:a :b x:c .", "a.ttl, line 2, column ", "'x'");
    assertRefused("a.ttl", "<urn:a> <urn:b> + .", "line 1, column 18", "expected an RDF term");
    assertRefused("a.ttl", "<urn:a> <urn:b> ( . ) .", "line 1, column ");
    assertRefused(
        "a.nt",
        "<urn:a> <urn:b> <urn:c> .\n<urn:a> oops",
        "a.nt, line 2, column 9",
        "Expected '<'");
    assertRefused("a.nt", "<urn:a> <urn:b> <urn:c>", "a.nt, line 1, column 24");
    assertRefused("a.rdf", RDF_XML.formatted("<A></B>"), "a.rdf, line 2, column ", "\"A\"");
    assertRefused("a.jsonld", "{\"@id\": \"urn:a\",\n oops}", "a.jsonld, line 2, column ");
    assertRefused("a.ttl", "<< <urn:a> <urn:b> <urn:c> >> <urn:d> 1 .", "line 1", "RDF-star");
    assertRefused("a.owl", "Ontology(\nSubClassOf(<urn:a>))", "a.owl, line 2, column ");
    assertRefused("a.ttl", "<!DOCTYPE html><html></html>", "web page");
  }

  @Test
  void lenientReadingKeepsAndReportsWhatStrictReadingRefuses() throws IOException {
    String iri = "<http://e.org/a|b> <urn:p> 1 .";
    String id = RDF_XML.formatted("<A rdf:ID='1 st'/>".replace("1 st", "1st"));
    assertRefused("a.ttl", iri, "line 1", "http://e.org/a|b", "--lenient");
    assertRefused("a.rdf", id, "line 2", "1st", "--lenient");
    lenient = true;
    assertThat(read("a.ttl", iri).subjects())
        .extracting(Value::stringValue)
        .containsExactly("http://e.org/a|b");
    assertThat(read("a.rdf", id).subjects()).containsExactly(Values.iri("http://base.org/#1st"));
    assertThat(notes).hasSize(2).allMatch(note -> note.contains("let through"));
  }

  @Test
  void internalEntitiesWorkHoweverOftenTheyAreUsed() throws IOException {
    String body =
        IntStream.range(0, 70_000)
            .mapToObj(i -> "<A rdf:about='&e;" + i + "'/>")
            .collect(Collectors.joining());
    assertThat(
            read("a.owl", "<!DOCTYPE r [<!ENTITY e 'http://e.org/'>]>" + RDF_XML.formatted(body)))
        .hasSize(70_000);
  }

  @Test
  void entitiesThatMultiplyAreRefused() {
    String entities =
        IntStream.range(1, 10)
            .mapToObj(i -> "<!ENTITY e" + i + " '" + ("&e" + (i - 1) + ";").repeat(10) + "'>")
            .collect(Collectors.joining());
    assertRefused(
        "a.owl",
        "<!DOCTYPE r [<!ENTITY e0 'x'>" + entities + "]>" + RDF_XML.formatted("<A><p>&e9;</p></A>"),
        "entity expansions");
  }

  @Test
  void nothingOutsideTheDocumentIsRead(@TempDir Path folder) throws IOException {
    String file =
        Files.writeString(folder.resolve("outside"), "{\"@context\": {\"n\": \"urn:outside\"}}")
            .toUri()
            .toString();
    assertRefused(
        "a.owl",
        "<!DOCTYPE r [<!ENTITY e SYSTEM '" + file + "'>]>" + RDF_XML.formatted("<A><p>&e;</p></A>"),
        "external entity 'e'");
    assertRefused(
        "a.trix",
        "<!DOCTYPE r [<!ENTITY % e SYSTEM '" + file + "'> %e;]><TriX/>",
        "external entity");
    assertRefused("a.jsonld", "{\"@context\": \"" + file + "\", \"n\": 1}", "is not fetched");
    // The file is no DTD, so reading it would fail.
    assertThat(read("a.owl", "<!DOCTYPE r SYSTEM '" + file + "'>" + RDF_XML.formatted("<A/>")))
        .hasSize(1);
  }

  @Test
  void deepNestingIsRefusedInEverySyntax() {
    assertRefused("a.ttl", "<urn:a> <urn:p> " + "[ <urn:p> ".repeat(60), "--max-nesting");
    assertRefused("a.trig", "{ <urn:a> <urn:p> " + "(".repeat(60), "--max-nesting");
    assertRefused("a.rdf", RDF_XML.formatted("<A><p>".repeat(60)), "--max-nesting");
    assertRefused("a.ofn", "Ontology(" + "ObjectComplementOf(".repeat(60), "--max-nesting");
    assertRefused("a.jsonld", "{\"urn:p\": ".repeat(60), "--max-nesting");
  }

  @Test
  void theQuickCheckOfIrisPassesOnlyWhatTheFullCheckPasses() throws Exception {
    Random random = new Random(1);
    String alphabet = "aaZ09..--////##?:@%|[] _~é";
    int passed = 0;
    for (int i = 0; i < 200_000; i++) {
      StringBuilder iri = new StringBuilder("http://");
      random
          .ints(1 + random.nextInt(8), 0, alphabet.length())
          .forEach(at -> iri.append(alphabet.charAt(at)));
      if (CheckedValues.isPlainWebIri(iri.toString())) {
        assertThat(new ParsedIRI(iri.toString()).isAbsolute()).isTrue();
        passed++;
      }
    }
    assertThat(passed).isGreaterThan(1000);
  }
}
