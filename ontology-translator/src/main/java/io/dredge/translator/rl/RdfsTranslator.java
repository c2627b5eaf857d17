package io.dredge.translator.rl;

import io.dredge.reasoner.rule.Relation;
import io.dredge.store.control.Trail;
import io.dredge.translator.datatype.DataValues;
import io.dredge.translator.emit.GeneratedRules;
import io.dredge.translator.output.UnitTranslation;
import io.dredge.translator.program.Clash;
import io.dredge.translator.program.Clutter;
import io.dredge.translator.program.Facts;
import io.dredge.translator.program.RuleSink;
import io.dredge.translator.program.Translation;
import io.dredge.translator.program.Translator;
import io.dredge.translator.schema.Axiom;
import io.dredge.translator.schema.Schema;
import io.dredge.translator.schema.Twins;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/** The six RDFS rules about hierarchies, domains and ranges. */
public final class RdfsTranslator implements Translator {
  @Override
  public Translation start(Facts facts, RuleSink sink, Trail trail) {
    return new UnitTranslation(
        facts, sink, trail, Tautologies::hidesMembers, RdfsTranslator::declare);
  }

  @Override
  public List<Clutter> clutter() {
    return Tautologies.clutter();
  }

  @Override
  public Map<Relation, Function<List<Value>, Clash>> clashes() {
    return Map.of();
  }

  @Override
  public boolean isIllTyped(Literal literal) {
    return DataValues.isIllTyped(literal);
  }

  private static void declare(Schema schema, GeneratedRules.Output output) {
    Twins twins = Twins.none(schema);
    GeneratedRules program = new GeneratedRules(schema.units(), twins, output);
    new HierarchyRules(schema, program, twins).declareRdfs();
    schema
        .units()
        .once(
            () -> {
              SchemaRules.addTransitivity(program, "rdfs11", Axiom.NONE, RDFS.SUBCLASSOF);
              SchemaRules.addTransitivity(program, "rdfs5", Axiom.NONE, RDFS.SUBPROPERTYOF);
            });
    Faults.declareImports(schema);
  }
}
