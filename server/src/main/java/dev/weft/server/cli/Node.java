package dev.weft.server.cli;

import dev.weft.protocol.Refusal;
import dev.weft.server.access.Access;
import dev.weft.server.app.host.AppShelf;
import dev.weft.server.auth.Credentials;
import dev.weft.server.auth.OpenId;
import dev.weft.server.auth.Tokens;
import dev.weft.server.cluster.Address;
import dev.weft.server.cluster.ClusterMember;
import dev.weft.server.document.AccessCopy;
import dev.weft.server.document.DocumentStore;
import dev.weft.server.document.EnvelopeCodec;
import dev.weft.server.document.Metrics;
import dev.weft.server.document.OwnerVerticle;
import dev.weft.server.document.Problems;
import dev.weft.server.document.Scheduler;
import dev.weft.server.document.UploadSweeper;
import dev.weft.server.document.Workers;
import dev.weft.server.journal.DataFolder;
import dev.weft.server.journal.JdbcJournal;
import dev.weft.server.journal.JournalCopy;
import dev.weft.server.journal.JournalException;
import dev.weft.server.journal.TraceLog;
import dev.weft.server.table.ArrowMemory;
import dev.weft.server.trace.Recorder;
import dev.weft.server.web.DeclaredRoute;
import dev.weft.server.web.GatewayVerticle;
import dev.weft.server.web.Security;
import dev.weft.server.web.Services;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One running node: its parts, started in order and stopped in the reverse. */
public final class Node implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Node.class);

  /** For a load balancer to see that the node is not ready, and for routers to see it leave. */
  private static final Duration NOTICE = Duration.ofSeconds(1);

  private static final Duration LAST_COMMITS = Duration.ofSeconds(5);
  private static final Duration ABANDONED_AFTER = Duration.ofDays(1);

  private final Deque<Runnable> stops = new ArrayDeque<>();
  private final Tokens tokens;
  private final Security security;
  private final ClusterMember member;
  private final OwnerVerticle owner;
  private final GatewayVerticle gateway;
  private final boolean clustered;

  /** Returns once the node is ready. */
  public static Node start(NodeOptions options) {
    return new Node(options);
  }

  private Node(NodeOptions options) {
    clustered = options.cluster() != null;
    try {
      DataFolder folder = DataFolder.claim(options.data());
      stops.push(folder::close);
      JdbcJournal journal = JournalOptions.open(options.data(), options.journalUrl());
      stops.push(journal::close);
      Recorder recorder = new Recorder(new TraceLog(journal), options.traces());
      stops.push(recorder::close);
      String key =
          Objects.requireNonNullElseGet(
              options.signingKey(), () -> journal.secret(Tokens.KEY_SECRET));
      SecurityOptions trust = options.security();
      tokens =
          new Tokens(
              key, options.issuer(), options.audience(), trust.foreignKeys(), trust.rights());
      Workers workers = new Workers();
      stops.push(workers::close);

      String clusterSecret = journal.secret(JournalCopy.CLUSTER_SECRET);
      member =
          options.cluster() == null
              ? ClusterMember.alone()
              : ClusterMember.join(options.cluster(), clusterSecret);
      stops.push(member::terminate);
      Vertx vertx = member.startVertx(vertxOptions());
      stops.push(() -> vertx.close().await());
      vertx.eventBus().registerCodec(new EnvelopeCodec(clusterSecret));

      Metrics metrics = new Metrics();
      metrics.gauge("weft.cluster.members", "Members that this node sees", member::memberCount);
      DocumentStore store = new DocumentStore(journal, member.sharedState(), metrics);
      AccessCopy access = new AccessCopy(store);
      stops.push(access::close);
      OpenId openId =
          trust.provider() == null ? null : new OpenId(trust.provider(), trust.rights());
      security =
          new Security(
              access, new Credentials(tokens, trust.sessionLifetime()), openId, trust.edge());
      owner = new OwnerVerticle(member, store, workers, metrics);
      vertx.deployVerticle(owner).await();
      ArrowMemory.setBudget(options.tableMemoryBytes(), owner::closeUnused);
      AppShelf apps = new AppShelf(options.apps());
      Services services =
          new Services(
              member, store, workers, metrics, tokens, security, folder.uploads(), recorder, apps);
      gateway = new GatewayVerticle(services, options.host(), options.port());
      listen(vertx, gateway, options);

      member.takeDocuments();
      gateway.seedWorkspace().await();
      gateway.setReady(true);
      Executor background = workers.executor(Scheduler.Lane.BACKGROUND);
      vertx.setPeriodic(
          1, ABANDONED_AFTER.toMillis(), day -> background.execute(() -> sweep(store)));
    } catch (RuntimeException failure) {
      halt();
      throw failure;
    }
  }

  public int port() {
    return gateway.port();
  }

  public Tokens tokens() {
    return tokens;
  }

  /** The token of the first-start link, until an administrator has an account. */
  public Optional<String> firstStartToken() {
    Access access = security.access().version().state();
    return access.isSetUp()
        ? Optional.empty()
        : Optional.of(security.credentials().forFirstStart(access));
  }

  public List<DeclaredRoute> declaredRoutes() {
    return gateway.declaredRoutes();
  }

  public ClusterMember member() {
    return member;
  }

  /** Drains the node: every request is answered, and its documents and sockets move elsewhere. */
  @Override
  public void close() {
    if (stops.isEmpty()) {
      return;
    }
    LOG.info("Draining");
    gateway.setReady(false);
    giveNotice();
    gateway.drain().otherwiseEmpty().await();
    if (clustered) {
      member.close();
    }
    giveNotice();
    long deadline = System.nanoTime() + LAST_COMMITS.toNanos();
    while (owner.isCommitting() && System.nanoTime() - deadline < 0) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
    }
    halt();
    LOG.info("Stopped");
  }

  /** Stops at once, handing nothing over. */
  public void halt() {
    while (!stops.isEmpty()) {
      stops.pop().run();
    }
  }

  private void giveNotice() {
    if (clustered) {
      LockSupport.parkNanos(NOTICE.toNanos());
    }
  }

  private static VertxOptions vertxOptions() {
    // A loop each for the gateway, the owner and the event bus. With few cores, handing work from
    // one loop to another costs more than it gains. No cache folder is needed.
    return new VertxOptions()
        .setEventLoopPoolSize(Runtime.getRuntime().availableProcessors() <= 2 ? 1 : 4)
        .setFileSystemOptions(
            new FileSystemOptions()
                .setClassPathResolvingEnabled(false)
                .setFileCachingEnabled(false));
  }

  private static void listen(Vertx vertx, GatewayVerticle gateway, NodeOptions options) {
    Throwable failure =
        vertx
            .deployVerticle(gateway)
            .transform(outcome -> Future.succeededFuture(outcome.cause()))
            .await();
    if (failure instanceof Refusal badFlag) {
      throw badFlag;
    }
    if (failure != null) {
      throw Refusal.invalid(
          "Cannot listen on %s: %s. Choose another --port or --host."
              .formatted(new Address(options.host(), options.port()), failure.getMessage()));
    }
  }

  private static void sweep(DocumentStore store) {
    try {
      Instant before = Instant.now().minus(ABANDONED_AFTER);
      store.sweep(before);
      new UploadSweeper(store).sweep(before);
    } catch (JournalException | Refusal failure) {
      Problems.log(failure);
    }
  }
}
