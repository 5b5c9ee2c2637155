package org.hilbertsieve.jobs.census;

import java.io.IOException;
import java.io.Serializable;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.hilbertsieve.core.census.CensusPlan;
import org.hilbertsieve.core.census.Outline;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.runner.Parcel;
import org.jspecify.annotations.Nullable;

/** Labels tiles, or takes them from checkpoints. */
record Labeller(CensusPlan plan, @Nullable Checkpoints checkpoints) implements Serializable {
    /** A tile's outline, and whether an earlier run made it. */
    record Labelled(Outline outline, boolean resumed) implements Serializable {}

    /** A labeller and the settings for file systems, as executors get them. */
    record Shared(Broadcast<Parcel<Labeller>> labellers, Broadcast<Parcel<SerializableConfiguration>> settings)
            implements Serializable {
        Labeller labeller() {
            return labellers.value().open();
        }

        Configuration hadoop() {
            return settings.value().open().value();
        }
    }

    Shared broadcast(JobContext context, Leases leases) {
        return new Shared(
                leases.broadcast(context.sparkContext(), this),
                leases.broadcast(context.sparkContext(), new SerializableConfiguration(context.hadoop())));
    }

    Labelled label(int tile, Supplier<Configuration> hadoop) throws IOException {
        Optional<Outline> earlier = checkpoints == null ? Optional.empty() : checkpoints.earlier(tile, hadoop.get());
        Outline outline = earlier.orElseGet(() -> plan.outline(tile));
        if (checkpoints != null && earlier.isEmpty()) {
            checkpoints.save(outline, hadoop.get());
        }
        return new Labelled(outline, earlier.isPresent());
    }
}
