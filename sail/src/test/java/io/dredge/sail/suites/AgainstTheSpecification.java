package io.dredge.sail.suites;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.extension.DynamicTestInvocationContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;

/** RDF4J's tests that expect what section 18 of SPARQL 1.1 rules out. Each must fail. */
final class AgainstTheSpecification implements InvocationInterceptor {
  private static final Map<String, String> REASONS =
      Map.of(
          "SES2250BindErrors", "a variable that BIND leaves unbound joins with anything",
          "SES2250BindErrorsInPath", "a variable that BIND leaves unbound joins with anything",
          "EmptyUnion", "an OPTIONAL that finds nothing keeps the empty solution",
          "SES2361UndefCountWildcard", "COUNT(*) counts a solution that binds nothing",
          "T12_minusInsideOptional_affectsOnlyOptionalGroup",
              "MINUS does not see the variables outside its group",
          "FilterExistsExternalValuesClause", "a trailing VALUES is joined after the filters");

  @Override
  public void interceptDynamicTest(
      Invocation<Void> invocation, DynamicTestInvocationContext call, ExtensionContext test)
      throws Throwable {
    String reason = REASONS.get(test.getDisplayName());
    if (reason == null || Stores.PEER) {
      invocation.proceed();
    } else {
      assertThatThrownBy(invocation::proceed, "It passes, although %s", reason)
          .isInstanceOf(AssertionError.class);
    }
  }
}
