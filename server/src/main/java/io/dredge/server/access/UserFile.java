package io.dredge.server.access;

import static java.util.Objects.requireNonNull;

import io.dredge.server.fault.Refusal;
import io.dredge.server.input.Document;
import io.dredge.server.input.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.ArrayList;
import java.util.List;

/** The file of users and their hashed secrets. */
public record UserFile(Path path) {
  public List<User> read() throws IOException {
    List<User> users = new ArrayList<>();
    List<String> lines = lines();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).strip();
      try {
        if (!line.isEmpty() && !line.startsWith("#")) {
          users.add(User.parse(line));
        }
      } catch (IllegalArgumentException e) {
        throw Refusal.Kind.BAD_REQUEST.because(
            Document.at(path.toString(), i + 1L, 0) + e.getMessage(), e);
      }
    }
    return users;
  }

  /**
   * Adds a user, making the file if need be.
   *
   * @return whether that replaced a user of the same name
   */
  public boolean add(String name, Role role, String secret) throws IOException {
    List<User> users = Files.exists(path) ? read() : List.of();
    if (users.stream().anyMatch(user -> !user.name().equals(name) && user.has(secret))) {
      throw Refusal.Kind.CONFLICT.because(
          "Another user has that secret, so as a Bearer token it would not say who is meant");
    }
    List<String> lines = Files.exists(path) ? linesWithout(name) : new ArrayList<>();
    lines.add(User.of(name, role, secret).line());
    write(lines);
    return users.stream().anyMatch(user -> user.name().equals(name));
  }

  public void remove(String name) throws IOException {
    if (read().stream().noneMatch(user -> user.name().equals(name))) {
      throw Refusal.Kind.NOT_FOUND.because("There is no user '" + name + "' in " + path);
    }
    write(linesWithout(name));
  }

  private List<String> lines() throws IOException {
    return Text.decode(path.toString(), Files.readAllBytes(path), null).lines().toList();
  }

  private List<String> linesWithout(String name) throws IOException {
    List<String> lines = new ArrayList<>(lines());
    lines.removeIf(line -> line.strip().startsWith(name + ":"));
    return lines;
  }

  /** A server never sees half a file. A new file is for its owner only, as temporary files are. */
  private void write(List<String> lines) throws IOException {
    Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
    Path written = Files.createTempFile(requireNonNull(target.getParent()), ".users", ".tmp");
    try {
      Files.write(written, lines, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
      PosixFileAttributeView view =
          Files.getFileAttributeView(written, PosixFileAttributeView.class);
      if (view != null && Files.exists(target)) {
        PosixFileAttributes before = Files.readAttributes(target, PosixFileAttributes.class);
        view.setPermissions(before.permissions());
        view.setGroup(before.group());
        view.setOwner(before.owner());
      }
      Files.move(written, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(written);
    }
  }
}
