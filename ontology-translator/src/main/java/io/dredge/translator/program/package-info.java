/**
 * What a translator reads and what it gives back. Start at {@link
 * io.dredge.translator.program.Translator}. A translator is called by one thread at a time.
 */
@InternalUseOnly
@NullMarked
package io.dredge.translator.program;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
