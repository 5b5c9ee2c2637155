package org.hilbertsieve.jobs.census;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.storage.StorageLevel;
import org.hilbertsieve.jobs.runner.Parcel;
import org.slf4j.LoggerFactory;

/** The caches, broadcasts and folders that a run holds until it ends. */
final class Leases implements AutoCloseable {
    private final Deque<AutoCloseable> held = new ArrayDeque<>();

    <T extends Serializable> Broadcast<Parcel<T>> broadcast(JavaSparkContext spark, T value) {
        Broadcast<Parcel<T>> broadcast = spark.broadcast(new Parcel<>(value));
        held.push(broadcast::destroy);
        return broadcast;
    }

    /** On disk, so that the heap is left to the tasks and to a merge in the driver. */
    <T> JavaRDD<T> cached(JavaRDD<T> rdd) {
        held.push(() -> rdd.unpersist(false));
        held.push(() -> rdd.rdd().cleanShuffleDependencies(false));
        return rdd.persist(StorageLevel.DISK_ONLY());
    }

    <T> Dataset<T> cached(Dataset<T> rows) {
        held.push(rows::unpersist);
        return rows.persist(StorageLevel.MEMORY_AND_DISK());
    }

    void add(AutoCloseable release) {
        held.push(release);
    }

    /** Never fails, so that trouble in tidying up neither hides an error nor costs a finished result. */
    @Override
    public void close() {
        while (!held.isEmpty()) {
            try {
                held.pop().close();
            } catch (Exception e) {
                LoggerFactory.getLogger(Leases.class).warn("Could not free what the census held", e);
            }
        }
    }
}
