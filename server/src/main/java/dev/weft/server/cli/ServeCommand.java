package dev.weft.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.server.cluster.Address;
import dev.weft.server.cluster.ClusterOptions;
import dev.weft.server.trace.TraceOptions;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weft serve}. */
@CommandLine.Command(
    name = "serve",
    description = "Runs a node. Every flag is also a variable: --port is WEFT_PORT.",
    defaultValueProvider = Main.Environment.class)
final class ServeCommand implements Callable<Integer> {
  private static final Logger LOG = LoggerFactory.getLogger(ServeCommand.class);

  private static final int SOUND_KEY_BYTES = 32;

  @Option(names = "--host", description = "The address to listen on (default: 127.0.0.1).")
  String host = "127.0.0.1";

  @Option(names = "--port", description = "The port to listen on (default: 8080).")
  int port = 8080;

  @Option(
      names = "--cluster",
      paramLabel = "HOST:PORT",
      description = "This node's member address.")
  @Nullable String cluster;

  @Option(
      names = "--join",
      paramLabel = "HOST:PORT",
      split = ",",
      description = "The members' addresses.")
  List<String> join = new ArrayList<>();

  @Option(
      names = "--bus-port",
      paramLabel = "PORT",
      description = "The port on which nodes pass commands and diffs (default: any free one).")
  int busPort;

  @Option(
      names = "--memory",
      paramLabel = "MB",
      description = "The memory for tables (default: half of the machine's or container's).")
  @Nullable Long memoryMegabytes;

  @Option(
      names = "--apps",
      paramLabel = "DIR",
      description = "A folder with a folder for each app.")
  @Nullable Path apps;

  @Option(
      names = "--traces",
      paramLabel = "on|off",
      description = "Whether sessions are recorded (default: on).")
  String traces = "on";

  @Option(
      names = "--trace-days",
      paramLabel = "DAYS",
      description = "How long recorded sessions are kept (default: 14).")
  int traceDays = TraceOptions.DEFAULT.retentionDays();

  @Mixin JournalOptions journal = new JournalOptions();
  @Mixin TokenOptions tokens = new TokenOptions();
  @Mixin SecurityFlags security = new SecurityFlags();

  @Override
  public Integer call() throws InterruptedException {
    Node node = Node.start(options());
    Runtime.getRuntime().addShutdownHook(new Thread(node::close, "weft-drain"));
    // A browser cannot open the address that means "all addresses".
    String shownHost = host.equals("0.0.0.0") || host.equals("::") ? "localhost" : host;
    String scheme = security.tlsKey == null ? "http://" : "https://";
    String url =
        requireNonNullElse(security.publicUrl, scheme + new Address(shownHost, node.port()))
            .replaceFirst("/*$", "/");
    System.out.println(
        node.firstStartToken()
            .map(
                token ->
                    "Weft is ready. This link signs you in as the administrator:%n%n  %s#token=%s%n"
                        .formatted(url, token))
            .orElseGet(() -> "Weft is ready. Sign in at%n%n  %s%n".formatted(url)));
    Thread.currentThread().join();
    return 0;
  }

  private NodeOptions options() {
    if (port < 0 || port > 65_535 || busPort < 0 || busPort > 65_535) {
      throw Refusal.invalid("A port must be from 0 to 65535.");
    }
    if (memoryMegabytes != null && memoryMegabytes < 1) {
      throw Refusal.invalid("--memory must be at least 1.");
    }
    String key = TokenOptions.configuredKey();
    if (key != null && key.getBytes(UTF_8).length < SOUND_KEY_BYTES) {
      LOG.warn(
          "WEFT_JWT_SECRET is short enough to be guessed. Use {} random bytes or more.",
          SOUND_KEY_BYTES);
    }
    if (security.jwks != null && tokens.audience == null) {
      LOG.warn(
          "Without --jwt-audience, tokens that the issuer made for any other site count here.");
    }
    long memoryBytes = memoryMegabytes != null ? memoryMegabytes << 20 : machineMemoryBytes() / 2;
    return new NodeOptions(
        host,
        port,
        journal.data,
        journal.url,
        clusterOptions(),
        key,
        tokens.issuer,
        tokens.audience,
        traceOptions(),
        memoryBytes,
        apps,
        security.options());
  }

  private TraceOptions traceOptions() {
    if (!traces.matches("on|off")) {
      throw Refusal.invalid("--traces must be on or off, not %s.".formatted(Problem.quote(traces)));
    }
    if (traceDays < 1) {
      throw Refusal.invalid(
          "--trace-days must be at least 1. To record nothing, use --traces off.");
    }
    return new TraceOptions(traces.equals("on"), traceDays);
  }

  private @Nullable ClusterOptions clusterOptions() {
    if (cluster == null && !join.isEmpty()) {
      throw Refusal.invalid("--join needs --cluster, this node's own member address.");
    }
    if (cluster == null) {
      return null;
    }
    if (journal.url == null) {
      throw Refusal.invalid(
          "--cluster needs a journal that all nodes share, and a SQLite file belongs to one. Add --journal jdbc:postgresql://…");
    }
    try {
      return new ClusterOptions(
          Address.parse(cluster), join.stream().map(Address::parse).toList(), busPort);
    } catch (IllegalArgumentException malformed) {
      throw Refusal.invalid("--cluster and --join take addresses. " + malformed.getMessage());
    }
  }

  private static long machineMemoryBytes() {
    return ManagementFactory.getPlatformMXBean(com.sun.management.OperatingSystemMXBean.class)
        .getTotalMemorySize();
  }
}
