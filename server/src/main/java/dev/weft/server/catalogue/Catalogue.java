package dev.weft.server.catalogue;

import dev.weft.protocol.CatalogueCommand;
import dev.weft.protocol.CatalogueCommand.AddGrid;
import dev.weft.protocol.CatalogueEntry;
import dev.weft.protocol.CatalogueEvent;
import dev.weft.protocol.CatalogueEvent.GridAdded;
import dev.weft.protocol.Code;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.server.table.Text;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The state of the catalogue, and the rules that change it. Grids are in order of creation. */
public record Catalogue(List<CatalogueEntry> grids) {
  /** The id of the catalogue document. */
  public static final String ID = "catalogue";

  public static final Catalogue EMPTY = new Catalogue(List.of());

  public Optional<CatalogueEntry> find(String gridId) {
    return grids.stream().filter(grid -> grid.id().equals(gridId)).findFirst();
  }

  /** The name as it would be stored, or a {@link Refusal} if it is unfit or taken. */
  public String freeName(String wanted) {
    String name = wanted.strip();
    if (name.isEmpty() || name.length() > Limits.NAME_CHARACTERS) {
      throw Refusal.invalid(
          "A grid's name must have 1 to %d characters.".formatted(Limits.NAME_CHARACTERS));
    }
    if (name.chars().anyMatch(Character::isISOControl) || !Text.isWellFormed(name)) {
      throw Refusal.invalid("A grid's name must be one line of text, with no control characters.");
    }
    if (grids.stream().anyMatch(grid -> grid.name().equals(name))) {
      throw new Refusal(
          Code.CONFLICT,
          "A grid named %s already exists. Choose another name.".formatted(Problem.quote(name)));
    }
    return name;
  }

  /** The event that the command causes, or a {@link Refusal}. */
  public CatalogueEvent decide(CatalogueCommand command) {
    if (command instanceof AddGrid add) {
      return new GridAdded(add.grid(), freeName(add.name()), null);
    }
    throw new AssertionError("No rule for " + command.getClass());
  }

  public Catalogue evolve(CatalogueEvent event) {
    if (event instanceof GridAdded added) {
      CatalogueEntry entry = new CatalogueEntry(added.grid(), added.name(), null);
      return new Catalogue(Stream.concat(grids.stream(), Stream.of(entry)).toList());
    }
    throw new AssertionError("No transition for " + event.getClass());
  }
}
