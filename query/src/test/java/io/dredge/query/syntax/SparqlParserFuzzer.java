package io.dredge.query.syntax;

import io.dredge.query.algebra.Element;
import io.dredge.query.algebra.Expr.Var;
import io.dredge.query.algebra.Op;
import io.dredge.query.algebra.Operation;
import io.dredge.query.algebra.Parts;
import io.dredge.query.algebra.SparqlQuery;
import io.dredge.query.algebra.SparqlUpdate;
import io.dredge.query.algebra.Variables;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * The target of {@code .ci/fuzz sparql}. A text is refused with a position and one line of reason,
 * or its algebra keeps the rules of scope, and is the same after its letters have been escaped.
 */
public final class SparqlParserFuzzer {
  private static final SparqlParser PARSER = new SparqlParser(40, () -> {});
  private static final Map<String, String> PREFIXES = Map.of("", "urn:e:");

  private SparqlParserFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    String text = new String(input, StandardCharsets.UTF_8);
    check(text, false);
    check(text, true);
  }

  /** Says whether the text was accepted. */
  static boolean check(String text, boolean update) {
    Object parsed;
    try {
      parsed = parse(text, update);
    } catch (SparqlSyntaxException refused) {
      require(refused.line() >= 1 && refused.line() <= text.lines().count() + 1, "No such line");
      require(refused.column() >= 1 && refused.column() <= text.length() + 1, "No such column");
      require(refused.reason().chars().noneMatch(Character::isISOControl), "Unprintable reason");
      return false;
    }
    require(PARSER.isUpdate(text) == update, "Taken for the other kind");
    if (text.indexOf('\\') < 0) {
      String again = parse(text.replace("e", "\\u0065"), update).toString();
      require(again.equals(parsed.toString()), "Escapes change the meaning");
    }
    if (parsed instanceof SparqlQuery query) {
      checkPattern(query.pattern());
    } else {
      for (Operation operation : ((SparqlUpdate) parsed).operations()) {
        if (operation instanceof Operation.Modify modify) {
          checkPattern(modify.where());
        }
      }
    }
    return true;
  }

  private static Object parse(String text, boolean update) {
    return update ? PARSER.update(text, null, PREFIXES) : PARSER.query(text, null, PREFIXES);
  }

  private static void checkPattern(Op pattern) {
    Parts.walk(pattern, SparqlParserFuzzer::checkElement, expression -> {});
  }

  private static void checkElement(Element element) {
    if (element instanceof Op.Sequence sequence) {
      Set<Var> before = new HashSet<>();
      for (Element each : sequence.elements()) {
        require(
            !(each instanceof Element.Extend extend && before.contains(extend.variable())),
            "A variable in scope is assigned");
        Variables.addInScope(each, before);
      }
    } else if (element instanceof Op.Project project) {
      require(Set.copyOf(project.variables()).size() == project.variables().size(), "Same column");
      require(project.variables().stream().noneMatch(Var::isHidden), "A hidden column");
    } else if (element instanceof Op.Service service) {
      // The other endpoint gets no more than this, and must be able to parse it.
      PARSER.query("ASK {" + service.text() + "}", service.base(), service.prefixes());
    }
  }

  private static void require(boolean condition, String fault) {
    if (!condition) {
      throw new AssertionError(fault);
    }
  }
}
