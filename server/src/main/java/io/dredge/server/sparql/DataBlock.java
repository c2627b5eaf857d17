package io.dredge.server.sparql;

import io.dredge.server.input.Tokens;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.parser.sparql.SPARQLUpdateDataBlockParser;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTUnparsedQuadDataBlock;
import org.eclipse.rdf4j.query.parser.sparql.ast.Node;
import org.eclipse.rdf4j.query.parser.sparql.ast.ParseException;
import org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilder;
import org.eclipse.rdf4j.rio.RDFParseException;
import org.eclipse.rdf4j.rio.helpers.BasicParserSettings;
import org.eclipse.rdf4j.rio.helpers.StatementCollector;

/**
 * The statements of INSERT DATA and DELETE DATA. RDF4J's parser takes a stray dot or sign there for
 * an integer: it would store one for a missing object, and never get past one in a list.
 */
final class DataBlock extends SPARQLUpdateDataBlockParser {
  private static final String STRAY = "expected an RDF term, but found a stray dot or sign";

  private static final Pattern OPENING = Pattern.compile("(?i)DATA\\s*\\{");
  private static final Pattern DECLARATION =
      Pattern.compile("(?i)(PREFIX\\s*[^\\s<]*:|BASE)\\s*<[^>]*>");

  private DataBlock() {}

  /**
   * The offset of the first fault in a request's blocks, or -1. RDF4J parses a copy of their
   * tokens, so its positions are not the user's. This parses them again as they were written.
   */
  static int locateFault(String request) {
    StringBuilder declarations = new StringBuilder();
    Stream.of(RDF.NS, RDFS.NS, OWL.NS, XSD.NS)
        .forEach(
            known ->
                declarations.append(
                    "PREFIX " + known.getPrefix() + ": <" + known.getName() + "> "));
    Tokens tokens = new Tokens(request);
    Matcher declaration = DECLARATION.matcher(request);
    Matcher opening = OPENING.matcher(request);
    while (tokens.next()) {
      if (declaration.region(tokens.start(), request.length()).lookingAt()) {
        declarations.append(declaration.group()).append(' ');
      } else if (opening.region(tokens.start(), request.length()).lookingAt()) {
        String block = request.substring(opening.end(), skipBraces(tokens, request));
        int fault = faultIn(declarations + block + " ");
        if (fault >= 0) {
          return opening.end() + Math.max(0, fault - declarations.length());
        }
      }
    }
    return -1;
  }

  private static int skipBraces(Tokens tokens, String text) {
    int depth = 0;
    while (tokens.next()) {
      char c = text.charAt(tokens.start());
      if (c == '{') {
        depth++;
      } else if (c == '}' && --depth == 0) {
        return tokens.start();
      }
    }
    return text.length();
  }

  private static int faultIn(String text) {
    AtomicInteger read = new AtomicInteger();
    try {
      new DataBlock()
          .parse(
              new StringReader(text) {
                @Override
                public int read() throws IOException {
                  read.incrementAndGet();
                  return super.read();
                }
              },
              "urn:dredge:base/");
      return -1;
    } catch (IOException | RuntimeException e) {
      return Math.min(read.get(), text.length()) - 1;
    }
  }

  static List<Statement> statements(String block) {
    List<Statement> statements = new ArrayList<>();
    DataBlock parser = new DataBlock();
    parser.set(BasicParserSettings.PROCESS_ENCODED_RDF_STAR, false);
    parser.setRDFHandler(new StatementCollector(statements));
    try {
      parser.parse(new StringReader(block), "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return statements;
  }

  @Override
  protected Literal parseNumber() throws IOException {
    Literal number = super.parseNumber();
    if (number.getLabel().chars().noneMatch(Character::isDigit)) {
      reportFatalError(STRAY);
    }
    return number;
  }

  /** Refuses a dot in a list. This has to come first, since parsing a request parses its blocks. */
  static void checkLists(String request) {
    if (request.indexOf('(') >= 0) {
      try {
        checkLists(SyntaxTreeBuilder.parseUpdateSequence(request));
      } catch (ParseException e) {
        throw new MalformedQueryException(e.getMessage(), e);
      }
    }
  }

  private static void checkLists(Node node) {
    if (node instanceof ASTUnparsedQuadDataBlock data) {
      checkBlock(data.getDataBlock() + " ");
    }
    for (int i = 0; i < node.jjtGetNumChildren(); i++) {
      checkLists(node.jjtGetChild(i));
    }
  }

  /** In a block, white space follows each token. */
  private static void checkBlock(String block) {
    int lists = 0;
    Tokens tokens = new Tokens(block);
    while (tokens.next()) {
      char c = block.charAt(tokens.start());
      lists = Math.max(0, lists + (c == '(' ? 1 : c == ')' ? -1 : 0));
      if (c == '.' && lists > 0 && Character.isWhitespace(block.charAt(tokens.start() + 1))) {
        throw new RDFParseException(STRAY);
      }
    }
  }
}
