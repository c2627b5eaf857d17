package io.dredge.sail;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.function.BiFunction;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Models;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.eclipse.rdf4j.sail.config.AbstractSailImplConfig;
import org.eclipse.rdf4j.sail.config.SailConfigException;
import org.jspecify.annotations.Nullable;

/**
 * The configuration of a {@link DredgeSail} for RDF4J's repository manager. In Turtle, with each of
 * the settings optional:
 *
 * <pre>{@code
 * config:sail.impl [
 *   config:sail.type "dredge:Sail" ;
 *   <urn:dredge:config:ruleset> "rdfs" ;
 *   <urn:dredge:config:algorithm> "auto" ;
 *   <urn:dredge:config:rejectInconsistent> false ;
 *   <urn:dredge:config:defaultGraph> "union"
 * ]
 * }</pre>
 *
 * <p>If it gives no setting, a stored repository keeps its own. If it gives any, the repository is
 * changed to them when it opens, with the defaults for the rest.
 */
public final class DredgeSailConfig extends AbstractSailImplConfig {
  private static final IRI RULESET = Values.iri("urn:dredge:config:ruleset");
  private static final IRI ALGORITHM = Values.iri("urn:dredge:config:algorithm");
  private static final IRI REJECT_INCONSISTENT = Values.iri("urn:dredge:config:rejectInconsistent");
  private static final IRI DEFAULT_GRAPH = Values.iri("urn:dredge:config:defaultGraph");

  private @Nullable Settings settings;

  /** A configuration that gives no setting. */
  public DredgeSailConfig() {
    super(DredgeSailFactory.SAIL_TYPE);
  }

  /** A configuration that gives these settings. */
  public DredgeSailConfig(Settings settings) {
    this();
    this.settings = requireNonNull(settings);
  }

  /** The settings, if it gives any. */
  public Optional<Settings> getSettings() {
    return Optional.ofNullable(settings);
  }

  @Override
  public Resource export(Model model) {
    Resource node = super.export(model);
    if (settings != null) {
      model.add(node, RULESET, Values.literal(settings.ruleset().toString()));
      model.add(node, ALGORITHM, Values.literal(settings.algorithm().toString()));
      model.add(node, REJECT_INCONSISTENT, Values.literal(settings.rejectInconsistent()));
      model.add(node, DEFAULT_GRAPH, Values.literal(settings.defaultGraph().toString()));
    }
    return node;
  }

  @Override
  public void parse(Model model, Resource node) {
    super.parse(model, node);
    read(model, node, RULESET, (old, name) -> old.withRuleset(Ruleset.named(name)));
    read(model, node, ALGORITHM, (old, name) -> old.withAlgorithm(Algorithm.named(name)));
    read(
        model,
        node,
        REJECT_INCONSISTENT,
        (old, truth) ->
            old.withRejectInconsistent(Values.literal(truth, XSD.BOOLEAN).booleanValue()));
    read(model, node, DEFAULT_GRAPH, (old, name) -> old.withDefaultGraph(DefaultGraph.named(name)));
  }

  private void read(
      Model model, Resource node, IRI key, BiFunction<Settings, String, Settings> change) {
    Optional<Value> value = Models.getProperty(model, node, key);
    if (value.isPresent()) {
      try {
        settings = change.apply(getSettings().orElse(Settings.DEFAULT), value.get().stringValue());
      } catch (IllegalArgumentException e) {
        throw new SailConfigException("Bad value of <" + key + ">: " + e.getMessage(), e);
      }
    }
  }
}
