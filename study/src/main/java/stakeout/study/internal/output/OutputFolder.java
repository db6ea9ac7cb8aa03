package stakeout.study.internal.output;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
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
import java.util.UUID;
import java.util.stream.Stream;
import stakeout.core.InputException;

/** A folder whose files are written whole or not at all, and never over an input. */
public final class OutputFolder {
  private final Path folder;
  private final List<Path> inputs;

  private OutputFolder(Path folder, List<Path> inputs) {
    this.folder = folder;
    this.inputs = inputs;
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
      Files.delete(Files.createFile(temporaryIn(existing)));
    } catch (IOException failure) {
      throw cannotWrite(folder, failure);
    }
    return new OutputFolder(folder, List.of());
  }

  /** Returns this folder, told to leave these files alone. */
  public OutputFolder sparing(Collection<Path> files) {
    return new OutputFolder(folder, Stream.concat(inputs.stream(), files.stream()).toList());
  }

  public Path path() {
    return folder;
  }

  /**
   * Returns the name itself, or one like sites-2.csv if an input goes by it, through a link too.
   */
  public String freeName(String name) {
    int dot = name.contains(".") ? name.lastIndexOf('.') : name.length();
    String free = name;
    for (int number = 2; isInput(folder.resolve(free)); number++) {
      free = name.substring(0, dot) + "-" + number + name.substring(dot);
    }
    return free;
  }

  /**
   * Writes files, each under its {@link #freeName}. None takes its place until all are complete.
   *
   * @return the paths written, in the order given
   */
  public List<Path> write(Map<String, Content> files) {
    Map<Path, Path> staged = new LinkedHashMap<>();
    Path target = folder;
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      for (Map.Entry<String, Content> file : files.entrySet()) {
        target = folder.resolve(freeName(file.getKey()));
        if (Files.isDirectory(target, LinkOption.NOFOLLOW_LINKS)) {
          throw new FileSystemException(target.toString(), null, "a folder has that name");
        }
        Path temporary = temporaryIn(folder);
        staged.put(target, temporary);
        stage(file.getValue(), temporary);
      }
      for (Map.Entry<Path, Path> file : staged.entrySet()) {
        target = file.getKey();
        Files.move(file.getValue(), target, StandardCopyOption.ATOMIC_MOVE);
      }
      return List.copyOf(staged.keySet());
    } catch (IOException failure) {
      throw cannotWrite(target, failure);
    } finally {
      staged.values().forEach(temporary -> temporary.toFile().delete());
    }
  }

  private static void stage(Content content, Path temporary) throws IOException {
    // An interrupt ends the program without running any finally block.
    temporary.toFile().deleteOnExit();
    try (Writer out =
        new BufferedWriter(
            new OutputStreamWriter(
                Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW),
                StandardCharsets.UTF_8))) {
      content.writeTo(out);
    }
  }

  private boolean isInput(Path file) {
    try {
      for (Path input : inputs) {
        if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
          return true;
        }
      }
      return false;
    } catch (IOException failure) {
      throw cannotWrite(file, failure);
    }
  }

  private static Path temporaryIn(Path folder) {
    return folder.resolve(".stakeout-" + UUID.randomUUID() + ".tmp");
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
