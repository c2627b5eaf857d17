package io.dredge.server.route;

import io.dredge.sail.DefaultGraph;
import io.dredge.sail.Ruleset;
import io.dredge.sail.Settings;
import io.dredge.server.catalog.HostedRepository;
import io.dredge.server.http.Exchange;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.util.ModelBuilder;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.model.vocabulary.SD;
import org.eclipse.rdf4j.rio.Rio;

/** What an endpoint says about itself, in the vocabulary of SPARQL 1.1 Service Description. */
final class ServiceDescription {
  private static final String FORMATS = "http://www.w3.org/ns/formats/";
  private static final String REGIMES = "http://www.w3.org/ns/entailment/";

  private ServiceDescription() {}

  /** A request with other parameters, or for query results, has only lost its query. */
  static boolean isWanted(Exchange exchange) {
    String accept = exchange.header("Accept");
    return Set.of("Accept").containsAll(exchange.parameters().names())
        && (accept == null || !accept.startsWith("application/sparql-results"));
  }

  static void send(Exchange exchange, HostedRepository repository) {
    ModelBuilder model =
        new ModelBuilder()
            .setNamespace(SD.NS)
            .setNamespace("formats", FORMATS)
            .subject(Values.bnode("service"))
            .add(RDF.TYPE, SD.SERVICE)
            .add(SD.ENDPOINT, SimpleValueFactory.getInstance().createIRI(exchange.url()))
            .add(SD.SUPPORTED_LANGUAGE, SD.SPARQL_11_QUERY)
            .add(SD.SUPPORTED_LANGUAGE, SD.SPARQL_11_UPDATE);
    Settings settings = repository.sail().getSettings();
    if (settings.defaultGraph() == DefaultGraph.UNION) {
      model.add(SD.FEATURE_PROPERTY, SD.UNION_DEFAULT_GRAPH);
    }
    for (String format : List.of("JSON", "XML", "CSV", "TSV")) {
      model.add(SD.RESULT_FORMAT, Values.iri(FORMATS, "SPARQL_Results_" + format));
    }
    for (String format : List.of("Turtle", "N-Triples", "N-Quads", "TriG", "RDF_XML", "JSON-LD")) {
      model.add(SD.RESULT_FORMAT, Values.iri(FORMATS, format));
      model.add(SD.INPUT_FORMAT, Values.iri(FORMATS, format));
    }
    Ruleset ruleset = settings.ruleset();
    String regime =
        switch (ruleset) {
          case NONE -> "Simple";
          case RDFS -> "RDFS";
          default -> "OWL-RDF-Based";
        };
    // The upper bound is not sound, so it is no entailment regime.
    if (ruleset != Ruleset.OWL2_UPPER) {
      model.add(SD.DEFAULT_ENTAILMENT_REGIME, Values.iri(REGIMES, regime));
    }
    if (ruleset == Ruleset.OWL2_RL || ruleset == Ruleset.OWL2_RL_STRICT) {
      model.add(
          SD.DEFAULT_SUPPORTED_ENTAILMENT_PROFILE,
          Values.iri("http://www.w3.org/ns/owl-profile/RL"));
    }
    Rio.write(model.build(), Answers.graph(exchange));
  }
}
