package io.dredge.server.route;

import io.dredge.sail.Ruleset;
import io.dredge.sail.Settings;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.ModelBuilder;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.CONFIG;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/**
 * RDF4J's repository configs, in the present vocabulary or the one before it. A config for another
 * store maps to the nearest ruleset, unless it asks for something that Dredge would not do.
 */
final class Rdf4jConfig {
  private static final String TYPE = "dredge:Sail";
  private static final String NAMESPACE = "urn:dredge:config:";

  private static final Set<String> STORES =
      Set.of(
          "openrdf:SailRepository",
          "openrdf:MemoryStore",
          "openrdf:NativeStore",
          "rdf4j:LmdbStore",
          "openrdf:DedupingInferencer");
  private static final Set<String> RDFS_INFERENCERS =
      Set.of("rdf4j:SchemaCachingRDFSInferencer", "openrdf:ForwardChainingRDFSInferencer");
  private static final String GRAPHDB =
      "(graphdb|owlim):(Free)?(Sail|SailRepository|MonitorRepository)";

  private Rdf4jConfig() {}

  static Config read(Model model, String id, Config before) {
    List<String> types = values(model, "rep.type", "repositoryType", "sail.type", "sailType");
    if (types.isEmpty()) {
      throw new IllegalArgumentException(
          "This RDF is not a repository config. Data goes to the statements route");
    }
    for (String named : values(model, "rep.id", "repositoryID")) {
      if (!named.equals(id)) {
        throw new IllegalArgumentException(
            "The config is for the repository '" + named + "', but the URL names '" + id + "'");
      }
    }
    for (String type : types) {
      if (!(type.equals(TYPE)
          || STORES.contains(type)
          || RDFS_INFERENCERS.contains(type)
          || type.matches(GRAPHDB))) {
        throw new IllegalArgumentException(
            "Dredge has nothing that does the work of "
                + type
                + ". Choose a plain store, a store with RDFS, or "
                + TYPE);
      }
    }
    Config config = before;
    for (Value title : model.filter(null, RDFS.LABEL, null).objects()) {
      config = config.with("title", title.stringValue());
    }
    if (!types.contains(TYPE)) {
      return config.with("ruleset", nearestRuleset(model, types).toString());
    }
    for (String key : List.of("ruleset", "algorithm", "rejectInconsistent", "defaultGraph")) {
      for (String value : values(model, key)) {
        config = config.with(key, value);
      }
    }
    return config;
  }

  private static Ruleset nearestRuleset(Model model, List<String> types) {
    if (types.stream().noneMatch(type -> type.matches(GRAPHDB))) {
      return Collections.disjoint(types, RDFS_INFERENCERS) ? Ruleset.NONE : Ruleset.RDFS;
    }
    String name = values(model, "ruleset").stream().findFirst().orElse("rdfsplus");
    return switch (name.replace("-optimized", "")) {
      case "empty" -> Ruleset.NONE;
      case "rdfs" -> Ruleset.RDFS;
      case "rdfsplus", "rdfs-plus", "owl-horst", "owl-max", "owl2-ql", "owl2-rl" -> Ruleset.OWL2_RL;
      default ->
          throw new IllegalArgumentException(
              "Dredge has no ruleset near GraphDB's '"
                  + name
                  + "'. Send its rules to the rules route");
    };
  }

  private static List<String> values(Model model, String... localNames) {
    return model.stream()
        .filter(statement -> List.of(localNames).contains(statement.getPredicate().getLocalName()))
        .map(statement -> statement.getObject().stringValue())
        .toList();
  }

  static Model write(String id, Config config) {
    Resource repository = Values.bnode();
    Resource implementation = Values.bnode();
    Resource sail = Values.bnode();
    Settings settings = config.settings();
    return new ModelBuilder()
        .setNamespace(CONFIG.NS)
        .setNamespace(RDFS.NS)
        .setNamespace("dredge", NAMESPACE)
        .subject(repository)
        .add(RDF.TYPE, CONFIG.Rep.Repository)
        .add(CONFIG.Rep.id, Values.literal(id))
        .add(RDFS.LABEL, Values.literal(config.title()))
        .add(CONFIG.Rep.impl, implementation)
        .subject(implementation)
        .add(CONFIG.Rep.type, Values.literal("openrdf:SailRepository"))
        .add(CONFIG.Sail.impl, sail)
        .subject(sail)
        .add(CONFIG.Sail.type, Values.literal(TYPE))
        .add("dredge:ruleset", settings.ruleset().toString())
        .add("dredge:algorithm", settings.algorithm().toString())
        .add("dredge:rejectInconsistent", settings.rejectInconsistent())
        .add("dredge:defaultGraph", settings.defaultGraph().toString())
        .build();
  }
}
