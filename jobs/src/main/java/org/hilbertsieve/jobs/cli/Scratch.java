package org.hilbertsieve.jobs.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;
import org.apache.spark.SparkConf;
import org.slf4j.LoggerFactory;

/**
 * The scratch folders of a Spark that runs on this machine. Spark deletes its files when it stops, but not when it is
 * killed. So each run works in folders of its own, holds a lock in each, and deletes those whose lock nobody holds.
 */
final class Scratch implements AutoCloseable {
    private static final String SETTING = "spark.local.dir";
    private static final String LOCK = "lock";

    /** Closing any channel of a file frees the whole process's lock on it, so this JVM must not try its own locks. */
    private static final Set<Path> OF_THIS_JVM = ConcurrentHashMap.newKeySet();

    private final Map<Path, FileChannel> held = new LinkedHashMap<>();

    /** Points Spark at folders within those that the user chose. One that cannot be prepared is left to Spark. */
    SparkConf confine(SparkConf conf) {
        return conf.set(
                SETTING,
                Arrays.stream(conf.get(SETTING, System.getProperty("java.io.tmpdir"))
                                .split(","))
                        .map(this::within)
                        .collect(Collectors.joining(",")));
    }

    private String within(String parent) {
        try {
            // On a shared disk a lock may not reach other machines, so their folders are left alone.
            String prefix = "hilbert-sieve-scratch-"
                    + Integer.toHexString(
                            InetAddress.getLocalHost().getHostName().hashCode()) + "-";

            Path own = Files.createTempDirectory(Files.createDirectories(Path.of(parent)), prefix);
            OF_THIS_JVM.add(own.getFileName());
            FileChannel lock =
                    FileChannel.open(own.resolve("new"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            held.put(own, lock);
            lock.lock();
            Files.move(own.resolve("new"), own.resolve(LOCK));
            try (DirectoryStream<Path> all = Files.newDirectoryStream(own.getParent(), prefix + "*")) {
                for (Path other : all) {
                    if (!OF_THIS_JVM.contains(other.getFileName())) {
                        deleteIfAbandoned(other, own);
                    }
                }
            }
            return own.toString();
        } catch (IOException | InvalidPathException e) {
            LoggerFactory.getLogger(Scratch.class).warn("Could not make a scratch folder in {}", parent, e);
            return parent;
        }
    }

    private static void deleteIfAbandoned(Path folder, Path own) {
        try (FileChannel lock =
                FileChannel.open(folder.resolve(LOCK), StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS)) {
            if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
                    && Files.getOwner(folder).equals(Files.getOwner(own))
                    && lock.tryLock() != null) {
                FileUtils.deleteQuietly(folder.toFile());
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(Scratch.class).debug("Left {} alone", folder, e);
        }
    }

    @Override
    public void close() {
        held.forEach((folder, lock) -> {
            FileUtils.deleteQuietly(folder.toFile());
            IOUtils.closeQuietly(lock);
        });
        held.clear();
    }
}
