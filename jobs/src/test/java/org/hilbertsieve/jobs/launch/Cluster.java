package org.hilbertsieve.jobs.launch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.hilbertsieve.jobs.launch.Command.Running;

/** A standalone master, two workers and HDFS, all on loopback. Each worker has a core for a driver and one for tasks. */
final class Cluster implements AutoCloseable {
    private static final int POLLS = 1200;
    private static final String LOOPBACK = " --host 127.0.0.1 --port 0 --webui-port 0";

    private final List<Running> daemons = new ArrayList<>();
    private MiniDFSCluster hdfs;
    private String master;

    void start(Release release, Path folder) throws IOException, InterruptedException {
        daemons.add(release.spark("spark-class")
                .add("org.apache.spark.deploy.master.Master" + LOOPBACK)
                .start());
        Configuration conf = new Configuration();
        conf.set("dfs.blocksize", "1m");
        hdfs = new MiniDFSCluster.Builder(conf, folder.resolve("hdfs").toFile()).build();
        master = awaitLog(daemons.get(0), "Starting Spark master at (spark://\\S+)");
        for (int worker = 1; worker <= 2; worker++) {
            daemons.add(release.spark("spark-class")
                    .add("org.apache.spark.deploy.worker.Worker" + LOOPBACK)
                    .add("--cores 2 --memory 2g --work-dir {} {}", folder.resolve("worker" + worker), master)
                    .start());
        }
        for (Running worker : daemons.subList(1, daemons.size())) {
            awaitLog(worker, "(Successfully registered)");
        }
    }

    /** Options for spark-submit that wait for one executor on each worker. */
    String options() {
        return " --master " + master + " --executor-cores 1 --total-executor-cores 2"
                + " --conf spark.scheduler.minRegisteredResourcesRatio=1 --conf spark.locality.wait=0"
                + " --conf spark.hadoop.dfs.replication=1 --conf spark.hadoop.dfs.blocksize=1m"
                + " --conf spark.shuffle.io.maxRetries=0";
    }

    String uri(String name) {
        return "hdfs://127.0.0.1:" + hdfs.getNameNodePort() + "/" + name;
    }

    DistributedFileSystem files() throws IOException {
        return hdfs.getFileSystem();
    }

    @Override
    public void close() {
        // The master goes last, or it would start executors in place of those that die.
        Collections.reverse(daemons);
        daemons.forEach(Running::kill);
        if (hdfs != null) {
            hdfs.close();
        }
    }

    private static String awaitLog(Running daemon, String regex) throws IOException, InterruptedException {
        for (int poll = 0; poll < POLLS && daemon.process().isAlive(); poll++) {
            Matcher found = Pattern.compile(regex).matcher(Files.readString(daemon.err()));
            if (found.find()) {
                return found.group(1);
            }
            Thread.sleep(100);
        }
        throw new AssertionError("A daemon did not start:\n" + Files.readString(daemon.err()));
    }
}
