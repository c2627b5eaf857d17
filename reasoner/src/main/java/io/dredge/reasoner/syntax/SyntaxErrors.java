package io.dredge.reasoner.syntax;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.NoViableAltException;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.jspecify.annotations.Nullable;

/** Stops at ANTLR's first complaint, and words it for the person who wrote the rule. */
final class SyntaxErrors extends BaseErrorListener {
  private static final String ATOM_FORMS =
      "an atom looks like :Class[?x], :property[?x, ?y], [?s, ?p, ?o] or helper(?x, ?y)";

  static RuleSyntaxException namedGraph(Token at) {
    return new RuleSyntaxException(
        at,
        "atoms on a named graph are not supported yet",
        "leave the graph out, as rules see the union of all graphs");
  }

  @Override
  public void syntaxError(
      Recognizer<?, ?> recognizer,
      Object symbol,
      int line,
      int column,
      String message,
      @Nullable RecognitionException cause) {
    Parser parser = (Parser) recognizer;
    Token found = (Token) symbol;
    TokenStream tokens = parser.getTokenStream();
    Token previous = before(tokens, found);
    if (isGraphKeyword(found) || isGraphKeyword(previous)) {
      throw namedGraph(isGraphKeyword(found) ? found : previous);
    }
    if (found.getType() == DatalogLexer.STRAY) {
      throw stray(found);
    }
    if (found.getText().equals("[") && before(tokens, previous).getText().equals("]")) {
      // What was taken for the name of a graph is the start of another atom.
      throw new RuleSyntaxException(
          previous,
          "expected ',' or '.' but found " + quote(previous),
          "separate atoms with ',' and end each rule with '.'");
    }
    boolean midway = cause instanceof NoViableAltException dead && dead.getStartToken() != found;
    String expected = midway ? "" : describe(parser.getExpectedTokens());
    String what =
        expected.isEmpty()
            ? "unexpected " + quote(found)
            : "expected " + expected + " but found " + quote(found);
    String hint = hint(parser, found, previous);
    if (found.getType() == Token.EOF && !previous.getText().contains("\n")) {
      int end =
          previous.getCharPositionInLine() + previous.getStopIndex() - previous.getStartIndex();
      throw new RuleSyntaxException(previous.getLine(), end + 2, what, hint);
    }
    throw new RuleSyntaxException(found, what, hint);
  }

  private static Token before(TokenStream tokens, Token token) {
    return tokens.get(Math.max(0, token.getTokenIndex() - 1));
  }

  private static boolean isGraphKeyword(Token token) {
    return token.getText().equalsIgnoreCase("graph");
  }

  private static RuleSyntaxException stray(Token found) {
    String text = found.getText();
    if (text.equals("\"") || text.equals("'") || text.equals("`")) {
      return new RuleSyntaxException(
          found, "the quotation is not closed", "close it with " + text + " on the same line");
    }
    String hint =
        switch (text) {
          case "%" -> "a comment starts with #";
          case "?", "$" -> "a variable needs a name, such as ?x";
          case ";" -> "separate atoms with ',' and end each rule with '.'";
          case "&", "|" -> "write && and || in expressions, and ',' between atoms";
          case "\u201C", "\u201D", "\u2018", "\u2019" -> "use straight quotation marks";
          default -> "outside a string or an IRI it has no meaning";
        };
    return new RuleSyntaxException(found, "unexpected character " + quote(found), hint);
  }

  private static String hint(Parser parser, Token found, Token previous) {
    int rule = parser.getContext().getRuleIndex();
    boolean inExpression =
        rule >= DatalogParser.RULE_expression && rule <= DatalogParser.RULE_arguments;
    List<String> within = parser.getRuleInvocationStack();
    if (found.getType() == DatalogLexer.NOT && inExpression) {
      return "NOT is a condition of its own, outside FILTER; in an expression write !";
    }
    if (found.getType() == DatalogLexer.IRIREF
        && (inExpression || within.contains("filter") || within.contains("bind"))) {
      return "put spaces around < and >, or they read as an IRI";
    }
    if (found.getType() == DatalogLexer.VARIABLE
        && !within.contains("terms")
        && previous.getText().matches(",|:-")) {
      return "a comparison goes inside FILTER, as in FILTER(?x > 3)";
    }
    if (previous.getType() == DatalogLexer.PREFIX) {
      return "write PREFIX ex: <http://example.org/>";
    }
    if (found.getText().equals("<") && !inExpression && rule != DatalogParser.RULE_clause) {
      return "an IRI ends with '>' and holds no space, quotation mark, brace, '|' or '^'";
    }
    if (previous.getType() == DatalogLexer.NAME && found.getText().equals("[")) {
      return "a class or a property is an IRI, such as :" + Escapes.brief(previous.getText());
    }
    if (found.getType() == DatalogLexer.NAME
        && previous.getText().matches("[\\[(,]")
        && within.contains("atom")) {
      return "a variable starts with '?', and an IRI has a prefix or angle brackets";
    }
    if (inExpression) {
      return "expressions are SPARQL's, such as ?a + 1 > 2 && STRLEN(?b) = 3";
    }
    return switch (rule) {
      case DatalogParser.RULE_prefixDeclaration -> "write PREFIX ex: <http://example.org/>";
      case DatalogParser.RULE_baseDeclaration -> "write BASE <http://example.org/>";
      case DatalogParser.RULE_statement, DatalogParser.RULE_clause, DatalogParser.RULE_body ->
          "a rule is atoms, then ':-', then conditions separated by ',', and it ends with '.'";
      case DatalogParser.RULE_negation ->
          "write NOT atom, NOT (atom, atom) or NOT EXISTS ?x, ?y IN (atom, atom)";
      case DatalogParser.RULE_filter -> "write FILTER(expression)";
      case DatalogParser.RULE_bind -> "write BIND(expression AS ?x)";
      case DatalogParser.RULE_aggregate, DatalogParser.RULE_aggregation ->
          "write AGGREGATE(atoms ON ?x ?y BIND COUNT(?z) AS ?n)";
      default -> ATOM_FORMS;
    };
  }

  /** Empty when there are too many choices for a list to help. */
  private static String describe(IntervalSet expected) {
    if (expected.contains(DatalogLexer.QUOTED_NAME)) {
      return "an atom";
    }
    if (expected.contains(DatalogLexer.STRING) || expected.size() > 4) {
      return "";
    }
    List<String> names = new ArrayList<>();
    for (int type : expected.toList()) {
      names.add(
          switch (type) {
            case DatalogLexer.VARIABLE -> "a variable";
            case DatalogLexer.IRIREF -> "an IRI";
            case DatalogLexer.PNAME_NS -> "a prefix";
            case DatalogLexer.PNAME_LN -> "a prefixed name";
            case DatalogLexer.NAME -> "a name";
            default -> DatalogLexer.VOCABULARY.getDisplayName(type);
          });
    }
    return String.join(" or ", names);
  }

  private static String quote(Token token) {
    return token.getType() == Token.EOF
        ? "end of text"
        : "'" + Escapes.brief(token.getText()) + "'";
  }
}
