package org.ghostgrid.net;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Set;
import org.ghostgrid.core.transport.RunFailure;

/** Makes and reads the file that holds the secret: one line of text, private to its owner. */
final class SecretFile {
  private static final int MIN_BYTES = 16;
  private static final int MAX_BYTES = 4096;
  private static final Set<PosixFilePermission> OWNER_ONLY =
      PosixFilePermissions.fromString("rwx------");
  private static final String START_AFRESH = "; delete it, and the next run makes a new one";

  private SecretFile() {}

  static byte[] readOrCreate(Path file, byte[] freshKey) {
    if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      try {
        create(file, (HexFormat.of().formatHex(freshKey) + "\n").getBytes(US_ASCII));
      } catch (IOException | UnsupportedOperationException e) {
        throw refusal(file, "cannot be made: " + reason(e));
      }
    }
    try {
      return read(file);
    } catch (IOException e) {
      throw refusal(file, "cannot be read: " + reason(e));
    }
  }

  /** A link appears whole or not at all, even on NFS, and unlike a rename never replaces. */
  private static void create(Path file, byte[] content) throws IOException {
    Path folder = Objects.requireNonNull(file.getParent());
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder, mode(file, "rwx------"));
    }
    Path draft = Files.createTempFile(folder, ".secret", ".tmp", mode(file, "rw-------"));
    try {
      Files.write(draft, content, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
      Files.createLink(file, draft);
    } catch (IOException e) {
      // Another peer won the race, or NFS lost the reply to a link that it did make.
      if (!(e instanceof FileAlreadyExistsException) && !Files.exists(file)) {
        throw e;
      }
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static byte[] read(Path file) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw refusal(file, "cannot be read: it is not a regular file");
    }
    byte[] content;
    try (InputStream in = Files.newInputStream(file)) {
      content = in.readNBytes(MAX_BYTES + 1);
    }
    // Copying by hand often adds or drops a line ending.
    byte[] key = new String(content, ISO_8859_1).strip().getBytes(ISO_8859_1);
    if (key.length == 0) {
      throw refusal(file, "is empty" + START_AFRESH);
    }
    if (key.length < MIN_BYTES || content.length > MAX_BYTES) {
      throw refusal(file, "must hold " + MIN_BYTES + " to " + MAX_BYTES + " bytes" + START_AFRESH);
    }
    if (isPosix(file) && !OWNER_ONLY.containsAll(Files.getPosixFilePermissions(file))) {
      throw refusal(file, "is open to other users; run: chmod 600 " + file);
    }
    return key;
  }

  private static FileAttribute<?>[] mode(Path file, String permissions) {
    return isPosix(file)
        ? new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions))
        }
        : new FileAttribute<?>[0];
  }

  private static boolean isPosix(Path file) {
    return file.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  /** The messages of these exceptions are only a path. */
  private static String reason(Exception e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (e instanceof FileAlreadyExistsException inTheWay) {
      return inTheWay.getFile() + " is not a folder";
    }
    return MeshWording.reason(e);
  }

  private static RunFailure refusal(Path file, String problem) {
    return RunFailure.input("the secret file " + file + " " + problem);
  }
}
