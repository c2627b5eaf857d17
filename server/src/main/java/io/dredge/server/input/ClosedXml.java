package io.dredge.server.input;

import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;

/** An XML reader that opens nothing, and expands internal entities in proportion to the text. */
final class ClosedXml {
  private static final String LIMIT = "jdk.xml.";

  private ClosedXml() {}

  static XMLReader reader(long size, int maxNesting) {
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setNamespaceAware(true);
      XMLReader reader = factory.newSAXParser().getXMLReader();
      reader.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
      reader.setProperty("http://xml.org/sax/properties/declaration-handler", new Declarations());
      // The JDK's fixed limits would refuse a large OWL file that abbreviates each IRI.
      long bytes = size < 0 ? 1L << 26 : size;
      reader.setProperty(LIMIT + "entityExpansionLimit", capped(64_000 + bytes));
      reader.setProperty(LIMIT + "entityReplacementLimit", capped(3_000_000 + bytes));
      reader.setProperty(LIMIT + "totalEntitySizeLimit", capped(5_000_000 + 10 * bytes));
      reader.setProperty(LIMIT + "maxElementDepth", Integer.toString(maxNesting));
      return reader;
    } catch (ParserConfigurationException | SAXException e) {
      throw new IllegalStateException("The JDK's XML parser lacks a standard setting", e);
    }
  }

  /** The JDK counts in ints, and a limit must never be off. */
  private static String capped(long limit) {
    return Long.toString(Math.min(limit, 2_000_000_000));
  }

  /** Skipping an external entity would silently change a literal, so it is refused. */
  private static final class Declarations extends DefaultHandler2 {
    @Override
    public void externalEntityDecl(String name, String publicId, String systemId) {
      throw new IllegalArgumentException(
          "the external entity '" + name + "' is not read. Put its text in the document");
    }
  }
}
