/**
 * The rule language as text. {@link io.dredge.reasoner.syntax.RuleParser} reads it and {@link
 * io.dredge.reasoner.syntax.RulePrinter} writes it; what is printed parses to equal rules. The
 * grammar is {@code Datalog.g4}. Both entry points may be used from any thread.
 */
@InternalUseOnly
@NullMarked
package io.dredge.reasoner.syntax;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
