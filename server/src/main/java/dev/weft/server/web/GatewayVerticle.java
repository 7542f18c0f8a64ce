package dev.weft.server.web;

import static java.util.Objects.requireNonNull;

import dev.weft.protocol.Code;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Rights;
import dev.weft.server.app.data.Seeder;
import dev.weft.server.app.host.AppHost;
import dev.weft.server.app.host.FormDesk;
import dev.weft.server.app.host.World;
import dev.weft.server.catalogue.Catalogue;
import dev.weft.server.cluster.ClusterMember;
import dev.weft.server.document.BusLink;
import dev.weft.server.document.Guard;
import dev.weft.server.document.Router;
import dev.weft.server.document.Scheduler;
import dev.weft.server.document.Wire;
import dev.weft.server.files.Importer;
import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.Promise;
import io.vertx.core.VerticleBase;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerRequest;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A node's HTTP server and sockets, and the {@link Router} that connects them to the owners. */
public final class GatewayVerticle extends VerticleBase {
  private static final int REQUEST_LINE_BYTES = 32 << 10;
  private static final int BODY_CHUNK_BYTES = 256 << 10;
  private static final long HOUSEKEEPING_MILLIS = 30_000;
  private static final int IDLE_SECONDS = 900;
  private static final Duration SOCKET_DRAIN_TIME = Duration.ofSeconds(5);
  private static final Duration REQUEST_DRAIN_TIME = Duration.ofSeconds(30);

  private final Services services;
  private final String host;
  private final int requestedPort;

  private @Nullable HttpServer server;
  private @Nullable Gateway gateway;
  private @Nullable Sockets sockets;
  private @Nullable AppHost apps;
  private volatile List<DeclaredRoute> declaredRoutes = List.of();
  private volatile boolean ready;

  public GatewayVerticle(Services services, String host, int port) {
    this.services = services;
    this.host = host;
    requestedPort = port;
  }

  @Override
  public Future<?> start() {
    ClusterMember member = services.member();
    Scheduler scheduler = services.workers().on(context);
    BusLink link = BusLink.ofRouter(context, member.nodeId());
    Router router = new Router(link, member::placement, scheduler, services.metrics());
    vertx.setPeriodic(Router.TICK_MILLIS, timer -> router.tick());
    EdgeOptions edge = services.security().edge();
    Guard guard =
        new Guard(
            router, services.security().access(), scheduler, edge.quotas().commandsPerSecond());
    vertx.setPeriodic(Router.TICK_MILLIS, timer -> guard.tick());
    gateway = new Gateway(services, router, guard, new Edge(edge), scheduler);
    vertx.setPeriodic(HOUSEKEEPING_MILLIS, timer -> keepHouse());
    sockets = new Sockets(gateway, context);
    apps = hostApps(gateway);
    HttpServer created =
        vertx
            .createHttpServer(withTls(serverOptions(), edge.tls()))
            .requestHandler(routes(gateway, sockets, apps));
    server = created;
    BiConsumer<String, List<Wire>> receiver = router::receive;
    return link.listen(receiver.andThen((from, messages) -> requireNonNull(sockets).flushIfDue()))
        .compose(listening -> created.listen(requestedPort, host));
  }

  private AppHost hostApps(Gateway gateway) {
    Importer importer = new Importer(services.workers().executor(Scheduler.Lane.SCAN));
    Seeder seeder =
        new Seeder(gateway.router(), gateway.scheduler(), gateway.gridCreator(), importer);
    FormDesk forms =
        new FormDesk(
            gateway.router(),
            gateway.guard(),
            gateway.scheduler(),
            services.store().journal(),
            services.tokens());
    World world = new World(vertx, gateway.scheduler(), gateway.collections(vertx), seeder, forms);
    AppHost created =
        new AppHost(
            context,
            services.workers(),
            services.apps(),
            world,
            services.member().sharedState(),
            services.recorder(),
            services.store().journal());
    created.warmUp();
    vertx.setPeriodic(AppHost.TICK_MILLIS, timer -> created.tick());
    // A turn later, so that each socket has first told its page why.
    gateway.guard().onChange(() -> context.runOnContext(turn -> created.endOutranked()));
    services.metrics().gauge("weft.app.sessions", "Open pages of apps", created::sessionCount);
    return created;
  }

  /** Finishes what a crash left half done. One node is enough: the one that has the catalogue. */
  private void keepHouse() {
    ClusterMember member = services.member();
    if (ready && member.placement().ownerOf(Catalogue.ID).equals(member.nodeId())) {
      requireNonNull(gateway).housekeeper().settle();
    }
  }

  private HttpServerOptions withTls(HttpServerOptions options, EdgeOptions.@Nullable Tls tls) {
    if (tls == null) {
      return options;
    }
    return options.setSsl(true).setUseAlpn(false).setKeyCertOptions(TlsFiles.checked(tls, vertx));
  }

  private static HttpServerOptions serverOptions() {
    return new HttpServerOptions()
        .setHttp2ClearTextEnabled(false)
        .setHandle100ContinueAutomatically(true)
        .setIdleTimeout(IDLE_SECONDS)
        .setMaxInitialLineLength(REQUEST_LINE_BYTES)
        .setMaxHeaderSize(REQUEST_LINE_BYTES)
        .setMaxChunkSize(BODY_CHUNK_BYTES)
        .setMaxWebSocketFrameSize(Limits.MESSAGE_BYTES)
        .setMaxWebSocketMessageSize(Limits.MESSAGE_BYTES)
        // Compression is per socket, so it would undo encoding a diff once for all of them.
        .setPerMessageWebSocketCompressionSupported(false)
        .setPerFrameWebSocketCompressionSupported(false);
  }

  private Handler<HttpServerRequest> routes(Gateway gateway, Sockets sockets, AppHost apps) {
    Routes routes = new Routes(vertx, gateway);
    routes.open(HttpMethod.GET, "/healthz", call -> call.text(200, "alive\n"));
    routes.open(HttpMethod.GET, "/readyz", this::readiness);
    routes.add(HttpMethod.GET, "/metrics", Rights.NONE, this::metrics);

    new GridRoutes(gateway).addTo(routes);
    new DocumentRoutes(gateway).addTo(routes);
    new HistoryRoutes(gateway).addTo(routes);
    new ImportRoutes(gateway).addTo(routes);
    new ExportRoutes(gateway).addTo(routes);
    new FileRoutes(gateway).addTo(routes);
    new DataRoutes(gateway.collections(vertx)).addTo(routes);
    new SignInRoutes(gateway).addTo(routes);
    new SingleSignOnRoutes(gateway).addTo(routes);
    new AccountRoutes(gateway).addTo(routes);
    new SharingRoutes(gateway).addTo(routes);
    new TraceRoutes(gateway).addTo(routes);
    Pages pages = new Pages(gateway.edge().basePath());
    pages.addTo(routes);
    new AppRoutes(gateway, apps.shelf(), pages).addTo(routes);
    // The socket's first message carries the token, which a browser cannot put in a header.
    Admission admission = new Admission(gateway, services.security().edge().quotas());
    declaredRoutes = routes.declared();
    return request -> {
      if (isUpgrade(request, "/ws", gateway.edge())) {
        admission.accept(request, sockets::open);
      } else if (isUpgrade(request, "/ws/apps", gateway.edge())) {
        admission.accept(request, entry -> new AppSocket(vertx, gateway, apps, admission, entry));
      } else if (!gateway.edge().dress(request)) {
        routes.handler().handle(request);
      }
    };
  }

  private static boolean isUpgrade(HttpServerRequest request, String path, Edge edge) {
    return request.canUpgradeToWebSocket()
        && (path.equals(request.path()) || (edge.basePath() + path).equals(request.path()));
  }

  public List<DeclaredRoute> declaredRoutes() {
    return declaredRoutes;
  }

  /** A scraper's token needs no rights, and so can read no grid. Strangers have such tokens too. */
  private Future<?> metrics(Call call) {
    if (!call.identity().isForScript()) {
      call.user().require(Rights.ADMIN, "read the metrics, except with a token for scripts");
    }
    return call.text(200, services.metrics().scrape());
  }

  private Future<?> readiness(Call call) {
    if (!ready) {
      throw new Refusal(Code.UNAVAILABLE, "This node is starting or stopping.");
    }
    return call.text(200, "ready\n");
  }

  public int port() {
    return requireNonNull(server).actualPort();
  }

  public void setReady(boolean isReady) {
    ready = isReady;
    if (isReady) {
      context.runOnContext(turn -> keepHouse());
    }
  }

  /** Gives a workspace that has never had a grid its example, and the apps their grids. */
  public Future<?> seedWorkspace() {
    return onLoop(
        () ->
            ExampleGrid.createIfFirstStart(requireNonNull(gateway))
                .compose(made -> requireNonNull(apps).prepareOwnApps()));
  }

  /** Takes no new connections, answers what was asked, and sends the sockets to other nodes. */
  public Future<?> drain() {
    return onLoop(
        () ->
            requireNonNull(sockets)
                .drain()
                .timeout(SOCKET_DRAIN_TIME.toMillis(), TimeUnit.MILLISECONDS)
                .andThen(drainedOrNot -> requireNonNull(apps).drain())
                .transform(drainedOrNot -> requireNonNull(server).shutdown(REQUEST_DRAIN_TIME)));
  }

  private <T> Future<T> onLoop(Supplier<Future<T>> action) {
    Promise<T> result = Promise.promise();
    context.runOnContext(turn -> action.get().onComplete(result));
    return result.future();
  }
}
