/**
 * Reading files and uploads as people save them.
 *
 * <p>Start at {@link io.dredge.server.input.DocumentReader}. A document passes through four stages
 * in one stream: archives are unpacked, bytes are decoded to text, the syntax is told from the
 * content, and a parser that reaches for no other file or host reads it. A reader serves one
 * thread.
 */
@InternalUseOnly
@NullMarked
package io.dredge.server.input;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
