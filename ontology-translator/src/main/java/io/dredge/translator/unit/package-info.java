/**
 * Incremental computation, with no word of OWL. A translation is made of units: small functions
 * that read facts and {@link io.dredge.translator.unit.Ledger}s, and enter values in ledgers. Each
 * remembers what it read, and is run again when that changes. Start at {@link
 * io.dredge.translator.unit.Units}.
 */
@InternalUseOnly
@NullMarked
package io.dredge.translator.unit;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
