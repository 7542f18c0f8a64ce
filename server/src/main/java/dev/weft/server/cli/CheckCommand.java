package dev.weft.server.cli;

import dev.weft.protocol.Json;
import dev.weft.protocol.WorkspacePresets;
import dev.weft.server.rules.Presets;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code weft check}. A kind of file is one more {@link Checker} in {@link #checkers()}. */
@CommandLine.Command(
    name = "check",
    description =
        "Prints the mistakes in apps, markup and .rules files, and exits 1 if any is an error. Needs no server.")
final class CheckCommand implements Callable<Integer> {
  @Parameters(paramLabel = "PATH", arity = "1..*", description = "A file, or a folder to search.")
  List<Path> paths = List.of();

  @Option(
      names = "--presets",
      paramLabel = "FILE",
      description = "The workspace's own presets, as JSON.")
  @Nullable Path presetsFile;

  @Spec @Nullable CommandSpec spec;

  private List<Checker> checkers() throws IOException {
    Presets presets =
        presetsFile == null
            ? Presets.BUILT_IN
            : Presets.of(Json.read(Files.readAllBytes(presetsFile), WorkspacePresets.class));
    return List.of(new RulesChecker(presets), new MarkupChecker());
  }

  @Override
  public Integer call() throws IOException {
    List<Checker> checkers = checkers();
    List<Checker.Finding> findings = new ArrayList<>();
    for (Path path : paths) {
      if (!Files.exists(path)) {
        findings.add(new Checker.Finding(path, 1, 1, true, "no such file or folder."));
      } else if (!check(path, checkers, findings)) {
        String kinds = checkers.stream().map(Checker::kind).collect(Collectors.joining(" or "));
        findings.add(
            new Checker.Finding(
                path, 1, 1, true, "nothing to check here. Expected " + kinds + "."));
      }
    }
    PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
    findings.stream().map(Checker.Finding::describe).distinct().forEach(out::println);
    return findings.stream().anyMatch(Checker.Finding::isError) ? 1 : 0;
  }

  /** Returns whether there was anything to check. */
  private static boolean check(Path path, List<Checker> checkers, List<Checker.Finding> findings)
      throws IOException {
    for (Checker checker : checkers) {
      if (checker.takes(path)) {
        findings.addAll(checker.check(path));
        return true;
      }
    }
    boolean any = false;
    for (Path child : childrenOf(path)) {
      any |= check(child, checkers, findings);
    }
    return any;
  }

  /** Without links to folders, which could lead in a circle. */
  private static List<Path> childrenOf(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      return List.of();
    }
    try (Stream<Path> children = Files.list(path)) {
      return children
          .filter(child -> !(Files.isSymbolicLink(child) && Files.isDirectory(child)))
          .sorted()
          .toList();
    }
  }
}
