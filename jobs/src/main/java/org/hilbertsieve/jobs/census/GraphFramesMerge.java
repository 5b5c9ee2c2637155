package org.hilbertsieve.jobs.census;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.Utils;
import org.graphframes.GraphFrame;
import org.graphframes.lib.ConnectedComponents;
import org.hilbertsieve.core.census.Bundle;
import org.hilbertsieve.core.census.Components;
import org.hilbertsieve.core.census.Parts;
import org.hilbertsieve.core.census.SizeCounts;
import org.hilbertsieve.core.census.Trace;
import org.jspecify.annotations.Nullable;
import scala.Option;
import scala.Tuple2;

/** Joins, with GraphFrames, the parts that the rounds of the merge leave on the executors. */
final class GraphFramesMerge {
    private static final String SHUFFLE_PARTITIONS = "spark.sql.shuffle.partitions";

    private static final int ATTEMPTS = 3;

    /** The checkpoint folder belongs to the whole SparkContext, so censuses take turns with it. */
    private static final Object CHECKPOINT_FOLDER = new Object();

    private final SparkSession spark;
    private final Leases leases;
    private final @Nullable Path folder;

    /** Works in a session of its own, because GraphFrames changes settings while it runs. */
    GraphFramesMerge(SparkSession session, Leases leases, @Nullable Path folder) {
        this.spark = session.newSession();
        this.leases = leases;
        this.folder = folder;
        // So little is left that further tasks would only add their start to each of GraphFrames' many steps.
        spark.conf().set(SHUFFLE_PARTITIONS, 1);
    }

    /**
     * @param bundles the ties that are left, as one bundle from each task
     * @param sizes takes the sizes of the subspaces
     * @return the answers to those tasks, for {@link Trace#gather}
     */
    JavaPairRDD<Integer, byte[]> run(JavaRDD<byte[]> bundles, SizeCounts sizes) {
        JavaRDD<byte[]> left = leases.cached(bundles.repartition(1));
        GraphFrame graph = GraphFrame.apply(vertices(left), edges(left));
        for (int attempt = 1; ; attempt++) {
            try {
                return merge(graph, sizes);
            } catch (Exception e) {
                if (attempt == ATTEMPTS || !lostCheckpoint(e)) {
                    throw e;
                }
            }
        }
    }

    private JavaPairRDD<Integer, byte[]> merge(GraphFrame graph, SizeCounts sizes) {
        JavaPairRDD<Long, long[]> parts = components(graph)
                .select("component", "id", "least", "size")
                .javaRDD()
                .mapToPair(row ->
                        new Tuple2<>(row.getLong(0), new long[] {row.getLong(1), row.getLong(2), row.getLong(3)}));
        JavaRDD<Iterable<long[]>> subspaces = parts.groupByKey().values();
        subspaces.map(members -> subspace(members).sizes()[0]).countByValue().forEach(sizes::add);
        return subspaces.flatMapToPair(members -> {
            Components subspace = subspace(members);
            List<Tuple2<Integer, byte[]>> answers = new ArrayList<>();
            for (long[] part : members) {
                answers.add(new Tuple2<>(
                        (int) (part[0] >>> Integer.SIZE), Trace.answer(new int[] {(int) part[0]}, subspace)));
            }
            return answers.iterator();
        });
    }

    private static Components subspace(Iterable<long[]> members) {
        Components subspace = Components.empty(1);
        members.forEach(part -> subspace.add(0, part[1], part[2]));
        return subspace;
    }

    /** Only checkpoints that executors keep can be lost, and Spark cannot make those again by itself. */
    private static boolean lostCheckpoint(Throwable failure) {
        Throwable cause = failure.getCause();
        return (failure instanceof SparkException
                        && String.valueOf(failure.getMessage()).contains("Checkpoint block"))
                || (cause != null && lostCheckpoint(cause));
    }

    private Dataset<Row> components(GraphFrame graph) {
        ConnectedComponents search = graph.connectedComponents();
        search.setAlgorithm("graphframes");
        SparkContext context = spark.sparkContext();
        synchronized (CHECKPOINT_FOLDER) {
            Option<String> earlier = context.getCheckpointDir();
            String parent = sharedFolder(earlier);
            try {
                if (parent == null) {
                    search.setUseLocalCheckpoints(true);
                } else {
                    context.setCheckpointDir(parent);
                    Path own = new Path(context.getCheckpointDir().get());
                    leases.add(() ->
                            own.getFileSystem(context.hadoopConfiguration()).delete(own, true));
                }
                Dataset<Row> found = search.run();
                leases.add(found::unpersist);
                return found;
            } finally {
                // The public setter would add another level to the path.
                context.checkpointDir_$eq(earlier);
            }
        }
    }

    /** A folder that all executors reach, or null on a cluster where none is known. */
    private @Nullable String sharedFolder(Option<String> sessions) {
        if (folder != null) {
            return new Path(folder, "graphframes").toString();
        }
        if (sessions.isDefined()) {
            return sessions.get();
        }
        if (!spark.sparkContext().isLocal()) {
            return null;
        }
        try {
            java.nio.file.Path scratch = java.nio.file.Path.of(
                    Utils.getConfiguredLocalDirs(spark.sparkContext().getConf())[0]);
            java.nio.file.Path temporary = Files.createTempDirectory(scratch, "hilbert-sieve-census");
            leases.add(() -> FileUtils.deleteDirectory(temporary.toFile()));
            return new Path(temporary.toUri()).toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Dataset<Row> vertices(JavaRDD<byte[]> bundles) {
        JavaRDD<Row> rows = bundles.flatMap(bytes -> {
            Parts parts = Bundle.decode(bytes).parts();
            return IntStream.range(0, parts.count())
                    .mapToObj(i -> RowFactory.create(
                            parts.id(i),
                            parts.states().least()[i],
                            parts.states().sizes()[i]))
                    .iterator();
        });
        return table(rows, "id", "least", "size");
    }

    /** An edge from the least part of each joint to every other one. */
    private Dataset<Row> edges(JavaRDD<byte[]> bundles) {
        JavaRDD<Row> rows = bundles.flatMapToPair(bytes -> {
                    Bundle bundle = Bundle.decode(bytes);
                    return IntStream.range(0, bundle.ends().length)
                            .mapToObj(i -> new Tuple2<>(
                                    bundle.joints()[i], bundle.parts().id(bundle.ends()[i])))
                            .iterator();
                })
                .groupByKey()
                .values()
                .flatMap(parts -> {
                    List<Long> ids = StreamSupport.stream(parts.spliterator(), false)
                            .sorted()
                            .toList();
                    return ids.stream()
                            .skip(1)
                            .map(id -> RowFactory.create(ids.get(0), id))
                            .iterator();
                });
        return table(rows, "src", "dst");
    }

    private Dataset<Row> table(JavaRDD<Row> rows, String... columns) {
        StructType schema = new StructType();
        for (String column : columns) {
            schema = schema.add(column, DataTypes.LongType, false);
        }
        return leases.cached(spark.createDataFrame(rows, schema));
    }
}
