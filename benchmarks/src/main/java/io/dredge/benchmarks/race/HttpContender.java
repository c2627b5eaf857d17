package io.dredge.benchmarks.race;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Clients;
import java.io.IOException;
import java.io.StringReader;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.Rio;
import org.eclipse.rdf4j.rio.helpers.AbstractRDFHandler;

/**
 * A SPARQL endpoint with one client, which asks for JSON or N-Triples and parses what it gets.
 *
 * @param ticksPerSecond the unit of the server's parameter {@code timeout}
 */
public record HttpContender(String name, URI endpoint, int ticksPerSecond) implements Contender {
  private static final String FORM = "application/x-www-form-urlencoded";
  private static final ObjectMapper JSON = new ObjectMapper();

  @Override
  public void query(Question question, AnswerSink sink) throws IOException {
    Bench.check(question.inferred(), "the protocol has no way to leave inferences out");
    String body =
        field("query", question.text())
            + (question.seconds() == 0 ? "" : "&timeout=" + question.seconds() * ticksPerSecond);
    switch (question.form()) {
      case ROWS -> readRows(JSON.readTree(Clients.post(endpoint, FORM, body)), sink);
      case TRUTH ->
          sink.truth(
              JSON.readTree(Clients.post(endpoint, FORM, body)).required("boolean").asBoolean());
      case TRIPLES ->
          Rio.createParser(RDFFormat.NTRIPLES)
              .setRDFHandler(
                  new AbstractRDFHandler() {
                    @Override
                    public void handleStatement(Statement triple) {
                      sink.triple(triple);
                    }
                  })
              .parse(new StringReader(Clients.post(endpoint, FORM, "application/n-triples", body)));
    }
  }

  @Override
  public void update(String text) throws IOException {
    Clients.post(endpoint, FORM, field("update", text));
  }

  private static String field(String name, String value) {
    return name + "=" + URLEncoder.encode(value, StandardCharsets.UTF_8);
  }

  private static void readRows(JsonNode answer, AnswerSink sink) {
    JsonNode names = answer.requiredAt("/head/vars");
    for (JsonNode row : answer.requiredAt("/results/bindings")) {
      for (JsonNode name : names) {
        JsonNode term = row.get(name.asText());
        if (term == null) {
          sink.unbound();
        } else {
          sink.value(term.required("value").asText(), kind(term));
        }
      }
      sink.endRow();
    }
  }

  private static String kind(JsonNode term) {
    return switch (term.required("type").asText()) {
      case "uri" -> AnswerSink.IRI_KIND;
      case "bnode" -> AnswerSink.BLANK_KIND;
      default ->
          term.path(term.has("xml:lang") ? "xml:lang" : "datatype")
              .asText(XSD.STRING.stringValue());
    };
  }
}
