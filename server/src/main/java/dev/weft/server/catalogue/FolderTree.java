package dev.weft.server.catalogue;

import static java.util.Objects.requireNonNull;

import dev.weft.protocol.Folder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks up and down a list of folders. Null stands for the top. */
final class FolderTree {
  private final Map<String, Folder> byId = new HashMap<>();
  private final Map<@Nullable String, List<Folder>> byParent = new HashMap<>();

  FolderTree(List<Folder> folders) {
    for (Folder folder : folders) {
      byId.put(folder.id(), folder);
      byParent.computeIfAbsent(folder.parent(), first -> new ArrayList<>()).add(folder);
    }
  }

  List<Folder> childrenOf(@Nullable String id) {
    return byParent.getOrDefault(id, List.of());
  }

  /** The ids of a folder and of all those above it. */
  List<String> pathTo(@Nullable String id) {
    List<String> path = new ArrayList<>();
    for (String step = id; step != null; step = requireNonNull(byId.get(step)).parent()) {
      path.add(step);
    }
    return path;
  }

  /** One for a folder that holds no other. */
  int heightOf(String id) {
    return 1 + childrenOf(id).stream().mapToInt(child -> heightOf(child.id())).max().orElse(0);
  }

  Stream<Folder> withAllBelow(Folder top) {
    return Stream.concat(Stream.of(top), childrenOf(top.id()).stream().flatMap(this::withAllBelow));
  }
}
