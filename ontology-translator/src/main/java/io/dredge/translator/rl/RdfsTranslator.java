package io.dredge.translator.rl;

import io.dredge.reasoner.rule.Relation;
import io.dredge.translator.datatype.DataValues;
import io.dredge.translator.emit.GeneratedRules;
import io.dredge.translator.program.Clash;
import io.dredge.translator.program.Clutter;
import io.dredge.translator.program.Facts;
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
  public Translation translate(Facts facts) {
    Schema schema = new Schema(facts);
    GeneratedRules program = new GeneratedRules(facts, Twins.NONE);
    HierarchyRules rules =
        new HierarchyRules(schema, program, Twins.NONE, Hierarchies.ofRdfs(schema));
    rules.addClasses("rdfs9", true);
    rules.addProperties("rdfs7");
    rules.addDomainsAndRanges("rdfs2", "rdfs3");
    SchemaRules.addTransitivity(program, "rdfs11", Axiom.NONE, RDFS.SUBCLASSOF);
    SchemaRules.addTransitivity(program, "rdfs5", Axiom.NONE, RDFS.SUBPROPERTYOF);
    Faults.checkImports(schema);
    return program.translation(schema.warnings());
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
}
