package dev.weft.server.grid;

import dev.weft.protocol.Code;
import dev.weft.protocol.GridCommand.NameVersion;
import dev.weft.protocol.GridEvent.VersionNamed;
import dev.weft.protocol.Limits;
import dev.weft.protocol.NamedVersion;
import dev.weft.protocol.Refusal;
import dev.weft.server.table.Names;
import java.util.List;

/** The names that people give to moments of a document. */
public final class VersionNames {
  private VersionNames() {}

  public static VersionNamed decide(
      List<NamedVersion> versions, NameVersion command, long lastSeq) {
    long at = command.at();
    Past.requireEvent("at", at, lastSeq);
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
    if (others.size() >= Limits.NAMED_VERSIONS) {
      throw new Refusal(
          Code.TOO_LARGE,
          "A document has at most %d named versions. Remove a name first."
              .formatted(Limits.NAMED_VERSIONS));
    }
    return new VersionNamed(at, name);
  }
}
