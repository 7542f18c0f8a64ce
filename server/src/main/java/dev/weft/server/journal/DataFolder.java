package dev.weft.server.journal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;

/** A server's own folder: the SQLite journal, and uploads while they are being read. */
public final class DataFolder implements AutoCloseable {
  private final Path path;
  private final FileChannel lockFile;

  private DataFolder(Path path, FileChannel lockFile) {
    this.path = path;
    this.lockFile = lockFile;
  }

  public static Path journalFile(Path folder) {
    return folder.resolve("journal.db");
  }

  /** Takes the folder for this process. The system releases the lock however the process ends. */
  public static DataFolder claim(Path path) {
    try {
      createPrivate(path);
      FileChannel lockFile =
          FileChannel.open(
              path.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (!tryLock(lockFile)) {
        lockFile.close();
        throw new JournalException(
            "Another Weft server is using the data folder %s. Stop it, or choose another with --data."
                .formatted(path));
      }
      DataFolder folder = new DataFolder(path, lockFile);
      folder.clearUploads();
      return folder;
    } catch (IOException e) {
      throw new JournalException("The data folder %s cannot be used: %s".formatted(path, e), e);
    }
  }

  /** The journal holds the signing key, so a new folder is for its owner alone. */
  public static void createPrivate(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      Files.createDirectories(path);
      restrictToOwner(path, "rwx------");
    }
  }

  /** Does nothing on a file system that has no such permissions. */
  public static void restrictToOwner(Path path, String permissions) throws IOException {
    if (path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(permissions));
    }
  }

  public Path uploads() {
    return path.resolve("uploads");
  }

  private static boolean tryLock(FileChannel lockFile) throws IOException {
    try {
      return lockFile.tryLock() != null;
    } catch (OverlappingFileLockException heldInThisProcess) {
      return false;
    }
  }

  private void clearUploads() throws IOException {
    try (DirectoryStream<Path> left =
        Files.newDirectoryStream(Files.createDirectories(uploads()), "upload-*")) {
      for (Path file : left) {
        Files.delete(file);
      }
    }
  }

  @Override
  public void close() {
    try {
      lockFile.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
