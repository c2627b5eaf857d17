/**
 * A repository on disk: one checkpoint and the log of the commits since. Start at {@link
 * io.dredge.store.durable.DataDirectory}; {@link io.dredge.store.durable.Backup} is a checkpoint as
 * a stream. {@code docs/storage.md} specifies the format, which every later version must read.
 *
 * <p>There are three layers. Frames carry bytes with checksums. A record, carried in frames, holds
 * one commit with its own table of terms. The directory decides which files count. The caller's
 * term ids are only keys here, and never reach the disk.
 */
@InternalUseOnly
@NullMarked
package io.dredge.store.durable;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
