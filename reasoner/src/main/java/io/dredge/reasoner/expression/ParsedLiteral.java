package io.dredge.reasoner.expression;

import java.util.Optional;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.base.AbstractLiteral;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.jspecify.annotations.Nullable;

/** A well-formed literal that holds its value. A computed one is spelled when it is first read. */
abstract sealed class ParsedLiteral extends AbstractLiteral permits Numeral, Moment, Span {
  private static final long serialVersionUID = 1;

  final CoreDatatype.XSD type;

  /** Threads may race to set it, as they all set the same text. */
  private @Nullable String label;

  ParsedLiteral(@Nullable String label, CoreDatatype.XSD type) {
    this.label = label;
    this.type = type;
  }

  abstract String spell();

  /** See {@link Literals#valueHash}. */
  abstract int valueHash();

  @Override
  public final String getLabel() {
    String known = label;
    if (known == null) {
      known = spell();
      label = known;
    }
    return known;
  }

  @Override
  public final Optional<String> getLanguage() {
    return Optional.empty();
  }

  @Override
  public final IRI getDatatype() {
    return type.getIri();
  }

  @Override
  public final CoreDatatype getCoreDatatype() {
    return type;
  }

  /** A serialised result can be read without Dredge. */
  final Object writeReplace() {
    return Literals.VALUES.createLiteral(getLabel(), type);
  }
}
