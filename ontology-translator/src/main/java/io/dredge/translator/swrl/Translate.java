package io.dredge.translator.swrl;

import io.dredge.translator.datatype.RuleFunction;
import java.util.List;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;

/** XPath's {@code translate}, which SPARQL lacks: maps characters to others, or to nothing. */
public final class Translate extends RuleFunction {
  public Translate() {
    super("translate", 3);
  }

  @Override
  protected Value apply(ValueFactory factory, Value... arguments) {
    List<Integer> from = arguments[1].stringValue().codePoints().boxed().toList();
    int[] to = arguments[2].stringValue().codePoints().toArray();
    StringBuilder result = new StringBuilder();
    for (int character : arguments[0].stringValue().codePoints().toArray()) {
      int place = from.indexOf(character);
      if (place < to.length) {
        result.appendCodePoint(place < 0 ? character : to[place]);
      }
    }
    return factory.createLiteral(result.toString());
  }
}
