package io.dredge.store.term;

import java.util.Optional;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.base.AbstractLiteral;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.jspecify.annotations.Nullable;

/**
 * A long string, tagged or not, that is decoded only if its label is asked for. A filter on the
 * language and an update that moves it never do.
 */
final class StoredText extends AbstractLiteral {
  /** A shorter text is decoded sooner than it is put off. */
  static final int LEAST_BYTES = 128;

  private static final long serialVersionUID = 1;

  final transient Dictionary dictionary;
  final transient int id;
  private final transient @Nullable String language;
  private transient @Nullable String label;

  StoredText(Dictionary dictionary, int id, @Nullable String language) {
    this.dictionary = dictionary;
    this.id = id;
    this.language = language;
  }

  @Override
  public String getLabel() {
    String known = label;
    if (known == null) {
      known = dictionary.label(id);
      label = known;
    }
    return known;
  }

  @Override
  public Optional<String> getLanguage() {
    return Optional.ofNullable(language);
  }

  @Override
  public IRI getDatatype() {
    return getCoreDatatype().getIri();
  }

  @Override
  public CoreDatatype getCoreDatatype() {
    return language == null ? CoreDatatype.XSD.STRING : CoreDatatype.RDF.LANGSTRING;
  }

  private Object writeReplace() {
    ValueFactory values = SimpleValueFactory.getInstance();
    return language == null
        ? values.createLiteral(getLabel())
        : values.createLiteral(getLabel(), language);
  }
}
