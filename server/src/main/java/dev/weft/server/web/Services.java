package dev.weft.server.web;

import dev.weft.server.app.host.AppShelf;
import dev.weft.server.auth.Tokens;
import dev.weft.server.cluster.ClusterMember;
import dev.weft.server.document.DocumentStore;
import dev.weft.server.document.Metrics;
import dev.weft.server.document.Workers;
import dev.weft.server.trace.Recorder;
import java.nio.file.Path;

/** What a node gives its gateway. */
public record Services(
    ClusterMember member,
    DocumentStore store,
    Workers workers,
    Metrics metrics,
    Tokens tokens,
    Security security,
    Path uploads,
    Recorder recorder,
    AppShelf apps) {}
