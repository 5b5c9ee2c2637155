package org.hilbertsieve.jobs.census;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;

/** Carries a value through Spark by Java serialization even where the cluster is set to Kryo, which fails on records. */
@DefaultSerializer(JavaSerializer.class)
final class Parcel<T extends Serializable> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final T content;

    Parcel(T content) {
        this.content = content;
    }

    T open() {
        return content;
    }
}
