package io.dredge.translator.datatype;

import java.io.IOException;
import java.io.StringReader;
import java.util.Map;
import java.util.TreeMap;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Writes XML again in one spelling: attributes in order, no empty tags, no character references.
 */
final class XmlFragment extends DefaultHandler {
  private static final String WRAPPER = "x";

  private final StringBuilder text = new StringBuilder();

  /** Null if it is ill-formed. It is parsed inside an element, where no entity can be declared. */
  static @Nullable String canonical(String label) {
    XmlFragment fragment = new XmlFragment();
    String open = "<" + WRAPPER + ">";
    String close = "</" + WRAPPER + ">";
    try {
      SAXParserFactory.newDefaultInstance()
          .newSAXParser()
          .parse(new InputSource(new StringReader(open + label + close)), fragment);
    } catch (SAXException | IOException illFormed) {
      return null;
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException("The platform's XML parser cannot be set up", e);
    }
    return fragment.text.substring(open.length(), fragment.text.length() - close.length());
  }

  @Override
  public void startElement(String namespace, String local, String name, Attributes attributes) {
    Map<String, String> sorted = new TreeMap<>();
    for (int i = 0; i < attributes.getLength(); i++) {
      sorted.put(attributes.getQName(i), escape(attributes.getValue(i)));
    }
    text.append('<').append(name);
    sorted.forEach(
        (key, value) -> text.append(' ').append(key).append("=\"").append(value).append('"'));
    text.append('>');
  }

  @Override
  public void endElement(String namespace, String local, String name) {
    text.append("</").append(name).append('>');
  }

  @Override
  public void characters(char[] characters, int start, int length) {
    text.append(escape(new String(characters, start, length)));
  }

  private static String escape(String plain) {
    return plain
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
