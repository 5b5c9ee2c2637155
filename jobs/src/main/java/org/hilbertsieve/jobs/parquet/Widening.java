package org.hilbertsieve.jobs.parquet;

import java.nio.ByteBuffer;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DecimalType;
import org.apache.parquet.format.IntType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.hilbertsieve.jobs.table.Cells;
import org.hilbertsieve.jobs.table.Field;
import org.hilbertsieve.jobs.table.Leaf;
import org.hilbertsieve.jobs.table.Values;
import org.jspecify.annotations.Nullable;

/**
 * The two changes of type that let Spark read every table: an unsigned integer becomes the next wider
 * signed one, or a decimal of 20 digits; and a timestamp in nanoseconds becomes a whole number. An instance converts one leaf.
 */
public final class Widening {
    /** An unsigned number of 64 bits becomes a decimal of this many bytes. */
    public static final int DECIMAL_BYTES = 9;

    private static final int DECIMAL_DIGITS = 20;

    private final Cells stored;
    private final Cells widened;
    private @Nullable Values storedDictionary;
    private Values dictionary;

    Widening(Cells stored) {
        Leaf leaf = stored.leaf();
        SchemaElement element = of(leaf.element());
        this.stored = stored;
        this.widened = element.equals(leaf.element()) ? stored : new Cells(leaf.with(element));
        this.dictionary = new Values(widened.leaf().width());
    }

    /** The field as it comes out. */
    public static Field of(Field field) {
        return new Field(field.elements().stream().map(Widening::of).iterator());
    }

    public static boolean hasNanoseconds(Field field) {
        return field.elements().stream().anyMatch(Widening::isNanoseconds);
    }

    Cells cells() {
        return widened;
    }

    /** Converts the stored leaf's new batch. */
    void update() {
        if (widened == stored) {
            return;
        }
        widened.clear();
        widened.addEntries(stored.entries());
        System.arraycopy(
                stored.definitions(),
                0,
                widened.definitions(),
                0,
                stored.leaf().maxDefinition() > 0 ? stored.entries() : 0);
        System.arraycopy(
                stored.repetitions(),
                0,
                widened.repetitions(),
                0,
                stored.leaf().maxRepetition() > 0 ? stored.entries() : 0);
        Values current = stored.dictionary();
        if (current == null) {
            convert(stored.values(), widened.plain(stored.count()));
            return;
        }
        if (current != storedDictionary) {
            storedDictionary = current;
            dictionary = new Values(dictionary.width());
            convert(current, dictionary);
        }
        widened.addIds(dictionary, stored.ids(), 0, stored.count());
    }

    private static void convert(Values from, Values to) {
        ByteBuffer decimal = ByteBuffer.allocate(DECIMAL_BYTES);
        for (int index = 0; index < from.count(); index++) {
            if (to.width() == DECIMAL_BYTES) {
                to.add(decimal.putLong(1, from.whole(index)).array(), 0, DECIMAL_BYTES);
            } else {
                to.addWhole(from.width() == Integer.BYTES ? from.whole(index) & 0xffffffffL : from.whole(index));
            }
        }
    }

    private static boolean isNanoseconds(SchemaElement element) {
        LogicalType logical = element.getLogicalType();
        return logical != null
                && logical.isSetTIMESTAMP()
                && logical.getTIMESTAMP().getUnit().isSetNANOS();
    }

    /** The bits of an unsigned integer, or else 0. */
    private static int unsignedBits(SchemaElement element) {
        LogicalType logical = element.getLogicalType();
        if (logical != null && logical.isSetINTEGER()) {
            return logical.getINTEGER().isSigned ? 0 : logical.getINTEGER().bitWidth;
        }
        String converted = String.valueOf(element.getConverted_type());
        return converted.startsWith("UINT_") ? Integer.parseInt(converted.substring("UINT_".length())) : 0;
    }

    private static SchemaElement of(SchemaElement element) {
        int bits = unsignedBits(element);
        if (bits == 0 && !isNanoseconds(element)) {
            return element;
        }
        SchemaElement bare = element.deepCopy();
        bare.unsetLogicalType();
        bare.unsetConverted_type();
        return switch (bits) {
            case 8 ->
                bare.setConverted_type(ConvertedType.INT_16)
                        .setLogicalType(LogicalType.INTEGER(new IntType((byte) 16, true)));
            case 32 -> bare.setType(Type.INT64);
            case 64 ->
                bare.setType(Type.FIXED_LEN_BYTE_ARRAY)
                        .setType_length(DECIMAL_BYTES)
                        .setPrecision(DECIMAL_DIGITS)
                        .setScale(0)
                        .setConverted_type(ConvertedType.DECIMAL)
                        .setLogicalType(LogicalType.DECIMAL(new DecimalType(0, DECIMAL_DIGITS)));
            default -> bare;
        };
    }
}
