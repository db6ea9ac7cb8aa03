package stakeout.report.internal.shared.files;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import stakeout.core.InputException;

/**
 * A folder whose files are written whole or not at all. As the folder of a run, it replaces and
 * removes only what an earlier run wrote there and nobody has changed, and never an input.
 */
public final class OutputFolder {
  /**
   * What a run finds in the folder.
   *
   * @param unchanged the checksums of the earlier run's files that nobody has changed, by name
   * @param unlisted whether the earlier run left no list, so that changes cannot be told
   */
  private record Found(List<Path> inputs, Map<String, String> unchanged, boolean unlisted) {}

  /** Held to make a temporary file, and to move a set of them into place. */
  private static final Lock CHANGING = new ReentrantLock();

  private final Path folder;
  private final Optional<Found> found;

  private OutputFolder(Path folder, Optional<Found> found) {
    this.folder = folder;
    this.found = found;
  }

  /**
   * For a shutdown hook. It waits for files that are being moved into place, and then stops all
   * changes for good, so that the exit leaves each folder with all of a run's files or none.
   */
  public static void stopAtExit() {
    CHANGING.lock();
  }

  /** Checks, before any long work, that files can be made there. It leaves nothing behind. */
  public static OutputFolder at(Path folder) {
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing)) {
      throw new InputException(
          "cannot write to " + folder + ": " + existing + " is not a folder; choose another place");
    }
    try {
      Files.delete(temporaryIn(existing));
    } catch (IOException failure) {
      throw cannotWrite(folder, failure);
    }
    return new OutputFolder(folder, Optional.empty());
  }

  /** Returns this folder as that of a run which read these files. */
  public OutputFolder sparing(Collection<Path> inputs) {
    try {
      Found earlier =
          new Found(
              List.copyOf(inputs), Manifest.unchanged(folder), Manifest.isMissingFrom(folder));
      return new OutputFolder(folder, Optional.of(earlier));
    } catch (IOException failure) {
      throw cannotWrite(folder, failure);
    }
  }

  public Path path() {
    return folder;
  }

  /** Returns the name itself, or one like sites-2.csv if a file that must stay goes by it. */
  public String freeName(String name) {
    String free = name;
    for (int number = 2; whyKept(free).isPresent(); number++) {
      free = withSuffix(name, "-" + number);
    }
    return free;
  }

  /** Says why the file of this name must stay as it is, if it must. */
  public Optional<String> whyKept(String name) {
    if (isInput(folder.resolve(name))) {
      return Optional.of("is an input");
    }
    return isForeign(name) && !movesAside(name)
        ? Optional.of("was changed, or is no earlier run's")
        : Optional.empty();
  }

  /**
   * Writes files, each under its {@link #freeName}. None takes its place until all are complete.
   *
   * @return the paths written, in the order given
   */
  public List<Path> write(Map<String, ? extends FileBody> files) {
    Map<String, Path> staged = new LinkedHashMap<>();
    Path target = folder;
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Temporaries.removeAbandoned(folder);
      for (Map.Entry<String, ? extends FileBody> file : files.entrySet()) {
        String name = freeName(file.getKey());
        target = folder.resolve(name);
        stage(name, file.getValue(), staged);
      }
      List<Path> written = staged.keySet().stream().map(folder::resolve).toList();
      if (found.isPresent()) {
        target = folder.resolve(Manifest.NAME);
        stage(Manifest.NAME, Manifest.listing(checksums(found.get(), staged)), staged);
      }
      target = folder;
      CHANGING.lock();
      try {
        if (found.isPresent()) {
          clear(found.get(), staged.keySet());
        }
        for (Map.Entry<String, Path> file : staged.entrySet()) {
          target = folder.resolve(file.getKey());
          Files.move(file.getValue(), target, StandardCopyOption.ATOMIC_MOVE);
        }
      } finally {
        CHANGING.unlock();
      }
      return written;
    } catch (IOException failure) {
      throw cannotWrite(target, failure);
    } finally {
      staged.values().forEach(temporary -> temporary.toFile().delete());
    }
  }

  private void stage(String name, FileBody body, Map<String, Path> staged) throws IOException {
    if (Files.isDirectory(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
      throw new FileSystemException(name, null, "a folder has that name");
    }
    Path temporary = temporaryIn(folder);
    staged.put(name, temporary);
    try (OutputStream out =
        new BufferedOutputStream(Files.newOutputStream(temporary, StandardOpenOption.WRITE))) {
      body.writeBytes(out);
    }
  }

  /** An earlier run's file that this run reads stays on the list, for a later run to replace. */
  private Map<String, String> checksums(Found earlier, Map<String, Path> staged)
      throws IOException {
    Map<String, String> checksums = new TreeMap<>(earlier.unchanged());
    checksums.keySet().removeIf(name -> !isInput(folder.resolve(name)));
    for (Map.Entry<String, Path> file : staged.entrySet()) {
      checksums.put(file.getKey(), Manifest.checksum(file.getValue()));
    }
    return checksums;
  }

  private void clear(Found earlier, Set<String> coming) throws IOException {
    for (String name : earlier.unchanged().keySet()) {
      if (!coming.contains(name) && !isInput(folder.resolve(name))) {
        Files.deleteIfExists(folder.resolve(name));
      }
    }
    for (String name : coming) {
      if (isForeign(name) && movesAside(name)) {
        Files.move(folder.resolve(name), folder.resolve(withSuffix(name, "-old")));
      }
    }
  }

  private boolean isForeign(String name) {
    Path file = folder.resolve(name);
    return found.filter(earlier -> !earlier.unchanged().containsKey(name)).isPresent()
        && Files.exists(file, LinkOption.NOFOLLOW_LINKS)
        && !Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS);
  }

  /** Scripts must find fresh results under the usual names, also where no list was left. */
  private boolean movesAside(String name) {
    return found.filter(Found::unlisted).isPresent()
        && !name.endsWith(".yaml")
        && !Files.exists(folder.resolve(withSuffix(name, "-old")), LinkOption.NOFOLLOW_LINKS);
  }

  private boolean isInput(Path file) {
    try {
      for (Path input : found.map(Found::inputs).orElse(List.of())) {
        if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
          return true;
        }
      }
      return false;
    } catch (IOException failure) {
      throw cannotWrite(file, failure);
    }
  }

  private static String withSuffix(String name, String suffix) {
    int dot = name.contains(".") ? name.lastIndexOf('.') : name.length();
    return name.substring(0, dot) + suffix + name.substring(dot);
  }

  private static Path temporaryIn(Path folder) throws IOException {
    CHANGING.lock();
    try {
      return Temporaries.createIn(folder);
    } finally {
      CHANGING.unlock();
    }
  }

  private static InputException cannotWrite(Path place, IOException failure) {
    String reason = failure instanceof FileSystemException f ? f.getReason() : failure.getMessage();
    if (reason == null) {
      reason =
          failure instanceof AccessDeniedException
              ? "permission denied"
              : failure instanceof NoSuchFileException
                  ? "no file can be made there"
                  : "something is in the way";
    }
    return new InputException(
        "cannot write to " + place + ": " + reason + "; choose another place", failure);
  }
}
