/**
 * Owns an app while it runs. Start at {@link Session}, which turns inputs into patches of a tree of
 * {@link Instance}s. {@code source} reads an app's files, {@code components} declares what they may
 * use, and {@code host} connects sessions to threads, grids and the cluster.
 *
 * <p>Invariant: a session touches no clock, thread, file or socket. Everything reaches it as an
 * {@link Input} and leaves through its {@link Outlet}, so its inputs are enough to run it again.
 */
@NullMarked
package dev.weft.server.app;

import org.jspecify.annotations.NullMarked;
