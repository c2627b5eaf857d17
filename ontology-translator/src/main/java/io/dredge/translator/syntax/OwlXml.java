package io.dredge.translator.syntax;

import java.io.IOException;
import java.io.StringReader;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.rio.RDFParseException;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;

/** Looks at XML with a parser that opens no file and no connection. */
final class OwlXml extends DefaultHandler2 {
  private final boolean rootOnly;
  private boolean isOntology;
  private @Nullable Locator locator;

  private OwlXml(boolean rootOnly) {
    this.rootOnly = rootOnly;
  }

  /**
   * Whether the root is OWL/XML's. In RDF/XML an {@code owl:Ontology} root has {@code rdf:about}.
   */
  static boolean startsWithOntology(String head) {
    if (!head.contains("Ontology") || !head.stripLeading().startsWith("<")) {
      return false;
    }
    OwlXml handler = new OwlXml(true);
    try {
      handler.parse(head.stripLeading());
    } catch (SAXException stoppedAtRootOrNotXml) {
      return handler.isOntology;
    }
    return false;
  }

  /** Refuses a document that is not well-formed, or that would make its parser read another. */
  static void checkSelfContained(String text) {
    try {
      new OwlXml(false).parse(text);
    } catch (SAXParseException e) {
      throw new RDFParseException(e.getMessage(), e, e.getLineNumber(), e.getColumnNumber());
    } catch (SAXException e) {
      throw new RDFParseException(e.getMessage(), e);
    }
  }

  @Override
  public void setDocumentLocator(Locator locator) {
    this.locator = locator;
  }

  @Override
  public void startDTD(String name, @Nullable String publicId, @Nullable String systemId)
      throws SAXException {
    refuseExternal(systemId);
  }

  @Override
  public void externalEntityDecl(String name, @Nullable String publicId, String systemId)
      throws SAXException {
    refuseExternal(systemId);
  }

  @Override
  public void startElement(String namespace, String name, String qualified, Attributes attributes)
      throws SAXException {
    if (rootOnly) {
      isOntology =
          namespace.equals(OWL.NAMESPACE)
              && name.equals("Ontology")
              && attributes.getIndex(RDF.NAMESPACE, "about") < 0;
      throw new SAXException("Only the root is wanted");
    }
  }

  private void refuseExternal(@Nullable String systemId) throws SAXException {
    if (systemId != null && !rootOnly) {
      throw new SAXParseException(
          "the document refers to an external entity, and those are never read", locator);
    }
  }

  private void parse(String text) throws SAXException {
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setNamespaceAware(true);
      factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
      factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
      factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
      SAXParser parser = factory.newSAXParser();
      parser.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
      // Protégé abbreviates namespaces with entities, so a large file has a great many of them.
      parser.setProperty(
          "http://www.oracle.com/xml/jaxp/properties/entityExpansionLimit",
          String.valueOf(text.length()));
      parser.setProperty("http://xml.org/sax/properties/lexical-handler", this);
      parser.setProperty("http://xml.org/sax/properties/declaration-handler", this);
      parser.parse(new InputSource(new StringReader(text)), this);
    } catch (ParserConfigurationException | IOException e) {
      throw new IllegalStateException("The platform's XML parser cannot read a string", e);
    }
  }
}
