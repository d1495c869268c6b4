package org.copos.oracle.milp;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipal;
import java.time.Duration;

/** A new folder in which no other user can put or swap a file, and which is deleted on closing. */
final class PrivateFolder implements AutoCloseable {
    private static final String PREFIX = "copos-milp-";
    private static final int WRITABLE_BY_OTHERS = 0b000_010_010;
    private static final int STICKY = 0b1_000_000_000;

    private final Path path;

    private PrivateFolder(Path path) {
        this.path = path;
    }

    static PrivateFolder createIn(Path parent) throws IOException {
        PrivateFolder folder = new PrivateFolder(Files.createTempDirectory(parent.toRealPath(), PREFIX));
        try {
            // On Windows the temporary and home folders are the user's own.
            if (parent.getFileSystem().supportedFileAttributeViews().contains("unix")) {
                folder.requireSafeAncestors();
            }
            folder.deleteLeftovers();
            return folder;
        } catch (IOException e) {
            folder.close();
            throw e;
        }
    }

    Path write(String name, InputStream bytes) throws IOException {
        Path file = path.resolve(name);
        Files.copy(bytes, file);
        return file;
    }

    @Override
    public void close() {
        delete(path);
    }

    /** The folder itself has mode 700, but whoever can rename one above it can replace it. */
    private void requireSafeAncestors() throws IOException {
        Object user = Files.getAttribute(path, "unix:uid");
        for (Path above = path.getParent(); above != null; above = above.getParent()) {
            Object owner = Files.getAttribute(above, "unix:uid");
            int mode = (Integer) Files.getAttribute(above, "unix:mode");
            boolean trustedOwner = owner.equals(user) || owner.equals(0);
            if (!trustedOwner || ((mode & WRITABLE_BY_OTHERS) != 0 && (mode & STICKY) == 0)) {
                throw new IOException("other users can write to " + above);
            }
        }
    }

    /** Windows cannot delete a library that is loaded, and a process may be killed while it loads one. */
    private void deleteLeftovers() throws IOException {
        UserPrincipal user = Files.getOwner(path);
        long hourAgo =
                Files.getLastModifiedTime(path).toMillis() - Duration.ofHours(1).toMillis();
        File[] siblings = path.toFile().getParentFile().listFiles((parent, name) -> name.matches(PREFIX + "\\d+"));
        for (File sibling : siblings == null ? new File[0] : siblings) {
            if (sibling.lastModified() < hourAgo && isFolderOf(user, sibling.toPath())) {
                delete(sibling.toPath());
            }
        }
    }

    private static boolean isFolderOf(UserPrincipal user, Path folder) {
        try {
            return Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
                    && Files.getOwner(folder, LinkOption.NOFOLLOW_LINKS).equals(user);
        } catch (IOException gone) {
            return false;
        }
    }

    /** What cannot be deleted now is left for a later run. */
    private static void delete(Path folder) {
        File[] files = folder.toFile().listFiles();
        for (File file : files == null ? new File[0] : files) {
            file.delete();
        }
        folder.toFile().delete();
    }
}
