package io.dredge.reasoner.syntax;

import io.dredge.reasoner.rule.StatedRule;
import io.dredge.reasoner.syntax.DatalogParser.StatementContext;
import io.dredge.store.control.Cancellation;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ParserRuleContext;

/** Reads the rule language. */
public final class RuleParser {
  /** Everything that walks an expression recurses, so depth is bounded here, once. */
  static final int MAX_NESTING = 100;

  /** How many aggregates may stand one inside another. */
  static final int MAX_AGGREGATES = 20;

  /**
   * A level costs at most eight grammar rules. This bound is looser than the two above, so that
   * whatever was accepted is accepted again as it is printed: stored rules depend on that.
   */
  private static final int MAX_GRAMMAR_DEPTH = 8 * (MAX_NESTING + MAX_AGGREGATES);

  private RuleParser() {}

  /**
   * Parses a whole document.
   *
   * @throws RuleSyntaxException at its first fault
   */
  public static RuleDocument parse(String text) {
    String content = text.startsWith("\uFEFF") ? text.substring(1) : text;
    DatalogLexer lexer = new DatalogLexer(CharStreams.fromString(content));
    DatalogParser parser = new BoundedParser(new CommonTokenStream(lexer));
    parser.removeErrorListeners();
    parser.addErrorListener(new SyntaxErrors());

    TermReader terms = new TermReader();
    RuleReader reader = new RuleReader(terms);
    List<StatedRule> rules = new ArrayList<>();
    while (true) {
      Cancellation.check();
      StatementContext statement = parser.statement();
      if (statement.clause() != null) {
        rules.add(reader.rule(statement.clause()));
      } else if (statement.prefixDeclaration() != null) {
        terms.declare(statement.prefixDeclaration());
      } else if (statement.baseDeclaration() != null) {
        terms.declare(statement.baseDeclaration());
      } else {
        return new RuleDocument(terms.prefixes(), rules);
      }
    }
  }

  /** Refuses deep nesting before it can overflow the stack. */
  private static final class BoundedParser extends DatalogParser {
    BoundedParser(CommonTokenStream tokens) {
      super(tokens);
    }

    @Override
    public void enterRule(ParserRuleContext context, int state, int rule) {
      if (context.depth() > MAX_GRAMMAR_DEPTH) {
        throw ExpressionReader.tooDeep(getCurrentToken());
      }
      super.enterRule(context, state, rule);
    }
  }
}
