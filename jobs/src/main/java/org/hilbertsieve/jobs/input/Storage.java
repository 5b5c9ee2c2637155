package org.hilbertsieve.jobs.input;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.hilbertsieve.jobs.shots.Content;

/** Opens input files. */
public final class Storage {
    private Storage() {}

    /** Local files are read without Hadoop's checksum files, whose names cannot hold a colon. */
    public static FSDataInputStream open(Path path, Configuration hadoop) throws IOException {
        FileSystem fs = path.getFileSystem(hadoop);
        return (fs instanceof LocalFileSystem local ? local.getRaw() : fs).open(path);
    }

    static Content.Bytes bytes(Path path, Configuration hadoop) {
        return offset -> {
            FSDataInputStream in = open(path, hadoop);
            try {
                in.seek(offset);
            } catch (IOException e) {
                in.close();
                throw e;
            }
            return in;
        };
    }
}
