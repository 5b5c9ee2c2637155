package org.hilbertsieve.jobs.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/** The local disk. Without its native library, Hadoop's own version starts a chmod process for each file and folder. */
public final class ForklessFileSystem extends LocalFileSystem {
    ForklessFileSystem() {
        super(new Raw());
    }

    /** Hadoop's default settings, with this class for the local disk. */
    public static Configuration configuration() {
        Configuration hadoop = new Configuration();
        hadoop.set("fs.file.impl", ForklessFileSystem.class.getName());
        return hadoop;
    }

    private static final class Raw extends RawLocalFileSystem {
        private static final int SET_GROUP_ID = 02000;

        @Override
        public void setPermission(Path path, FsPermission permission) throws IOException {
            java.nio.file.Path file = pathToFile(path).toPath();
            if (permission.getStickyBit() || Files.getFileAttributeView(file, PosixFileAttributeView.class) == null) {
                super.setPermission(path, permission);
            } else if (Files.isDirectory(file) && ((int) Files.getAttribute(file, "unix:mode") & SET_GROUP_ID) != 0) {
                // As chmod does, keep the bit by which a shared folder hands its group on.
                Files.setAttribute(file, "unix:mode", permission.toShort() | SET_GROUP_ID);
            } else {
                Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(permission.toString()));
            }
        }
    }
}
