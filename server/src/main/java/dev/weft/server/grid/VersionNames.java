package dev.weft.server.grid;

import dev.weft.protocol.Code;
import dev.weft.protocol.GridCommand.NameVersion;
import dev.weft.protocol.GridEvent.VersionNamed;
import dev.weft.protocol.Limits;
import dev.weft.protocol.NamedVersion;
import dev.weft.protocol.Refusal;
import dev.weft.server.table.Names;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The names that people give to moments of a grid. */
final class VersionNames {
  private VersionNames() {}

  static VersionNamed decide(List<NamedVersion> versions, NameVersion command, Past past) {
    long at = command.at();
    Past.requireEvent("at", at, past.seq());
    List<NamedVersion> others = versions.stream().filter(version -> version.at() != at).toList();
    if (command.name() == null) {
      if (others.size() == versions.size()) {
        throw new Refusal(Code.NOT_FOUND, "Event %d has no name to remove.".formatted(at));
      }
      return new VersionNamed(at, null);
    }
    String name = Names.fit(command.name(), "version");
    if (others.stream().anyMatch(version -> version.name().equals(name))) {
      throw Names.taken(name, "version");
    }
    if (others.size() >= Limits.VERSIONS_PER_GRID) {
      throw new Refusal(
          Code.TOO_LARGE,
          "A grid has at most %d named versions. Remove a name first."
              .formatted(Limits.VERSIONS_PER_GRID));
    }
    return new VersionNamed(at, name);
  }

  static List<NamedVersion> after(List<NamedVersion> versions, VersionNamed event) {
    List<NamedVersion> named = new ArrayList<>(versions);
    named.removeIf(version -> version.at() == event.at());
    if (event.name() != null) {
      named.add(new NamedVersion(event.at(), event.name()));
    }
    named.sort(Comparator.comparingLong(NamedVersion::at).reversed());
    return List.copyOf(named);
  }
}
