package dev.weft.server.document;

import dev.weft.protocol.AccessCommand;
import dev.weft.protocol.AccessEvent;
import dev.weft.protocol.Event;
import dev.weft.protocol.Json;
import dev.weft.protocol.Problem;
import dev.weft.server.access.Access;
import dev.weft.server.access.AccessDecider;
import dev.weft.server.access.AccessEvolver;
import dev.weft.server.journal.StoredEvent;
import dev.weft.server.table.BlobStore;
import io.vertx.core.Future;
import org.jspecify.annotations.Nullable;

/**
 * Accounts and grants as a document. Nodes read it from the journal, through {@link AccessCopy}.
 */
enum AccessKind implements Kind<Access> {
  INSTANCE;

  @Override
  public Access empty() {
    return Access.EMPTY;
  }

  @Override
  public boolean existsWhenEmpty() {
    return true;
  }

  @Override
  public Event decide(Version<Access> current, Submission submission, Occasion occasion) {
    if (!(submission.command() instanceof AccessCommand command)) {
      throw Documents.notFound();
    }
    return new AccessDecider(current.state(), submission.user(), current.seq() + 1).decide(command);
  }

  @Override
  public Access evolve(Access state, Event event, StoredEvent stored, BlobStore blobs) {
    return AccessEvolver.evolve(state, (AccessEvent) event, stored.seq(), stored.timeMillis());
  }

  @Override
  public byte[] save(Access state, BlobStore blobs) {
    return Json.bytes(state);
  }

  @Override
  public Access load(byte[] saved, BlobStore blobs) {
    return Json.read(saved, Access.class);
  }

  @Override
  public @Nullable Object summary(Access state) {
    return null;
  }

  @Override
  public long sizeBytes(Access state) {
    return 0;
  }

  @Override
  public Readers<Access> readers(
      String doc, Version<Access> version, DocumentStore store, Scheduler scheduler) {
    return new NoReaders();
  }

  private static final class NoReaders implements Readers<Access> {
    @Override
    public void advance(Version<Access> version) {}

    @Override
    public Future<byte[]> answer(Question question) {
      throw Documents.notFound();
    }

    @Override
    public void watch(Subject subject, Feed feed) {
      throw Documents.notFound();
    }

    @Override
    public void end(Problem problem) {}

    @Override
    public void tick() {}

    @Override
    public boolean isBusy() {
      return false;
    }
  }
}
