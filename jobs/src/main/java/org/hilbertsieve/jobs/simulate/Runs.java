package org.hilbertsieve.jobs.simulate;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import org.hilbertsieve.core.simulation.IdealRun;
import org.hilbertsieve.core.simulation.NoisyRun;
import org.jspecify.annotations.Nullable;

/** What executors need. It travels by Java serialization even where the cluster is set to Kryo, which fails on records. */
@DefaultSerializer(JavaSerializer.class)
record Runs(IdealRun ideal, @Nullable NoisyRun noisy) implements Serializable {}
