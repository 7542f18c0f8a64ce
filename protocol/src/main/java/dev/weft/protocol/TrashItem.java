package dev.weft.protocol;

import java.util.List;

/**
 * A grid in the trash, or a folder with all that it held.
 *
 * @param id that of the grid or the folder, which is also among {@code grids} or {@code folders}
 */
public record TrashItem(
    String id,
    String name,
    Person by,
    long timeMillis,
    List<Folder> folders,
    List<CatalogueEntry> grids) {}
