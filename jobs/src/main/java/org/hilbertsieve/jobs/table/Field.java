package org.hilbertsieve.jobs.table;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.IntType;
import org.apache.parquet.format.ListType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.StringType;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;

/** A named column of a table. Its type is a Parquet type of any depth, which is carried along as the file states it. */
public final class Field implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int MAX_DEPTH = 100;

    private final List<SchemaElement> elements = new ArrayList<>();
    private final List<Leaf> leaves = new ArrayList<>();

    /** Takes the elements of one field from a schema's list, in which each group comes before its members. */
    public Field(Iterator<SchemaElement> schema) {
        take(schema, List.of(), 0, 0);
    }

    /** A column of a plain type, which may hold nulls. */
    public static Field of(String name, ValueType type) {
        return new Field(List.of(primitive(name, type)).iterator());
    }

    /** A column of lists of a plain type. */
    public static Field listOf(String name, ValueType type) {
        SchemaElement list = new SchemaElement(name)
                .setRepetition_type(FieldRepetitionType.OPTIONAL)
                .setNum_children(1)
                .setConverted_type(ConvertedType.LIST)
                .setLogicalType(LogicalType.LIST(new ListType()));
        SchemaElement entry = new SchemaElement("list")
                .setRepetition_type(FieldRepetitionType.REPEATED)
                .setNum_children(1);
        return new Field(List.of(list, entry, primitive("element", type)).iterator());
    }

    public String name() {
        return elements.get(0).getName();
    }

    /** The field's part of a Parquet schema. The caller must not change it. */
    public List<SchemaElement> elements() {
        return elements;
    }

    public List<Leaf> leaves() {
        return leaves;
    }

    /** The type of the values, or of a list's entries. Any deeper field is {@link ValueType#OPAQUE}. */
    public ValueType type() {
        return leaves.size() == 1 && (elements.size() == 1 || isList())
                ? leaves.get(0).type()
                : ValueType.OPAQUE;
    }

    /** Whether it holds lists of primitive values, in one of the layouts that Parquet has had for them. */
    public boolean isList() {
        if (leaves.size() != 1 || leaves.get(0).maxRepetition() != 1 || elements.size() > 3) {
            return false;
        }
        SchemaElement top = elements.get(0);
        boolean annotated = top.getConverted_type() == ConvertedType.LIST
                || (top.isSetLogicalType() && top.getLogicalType().isSetLIST());
        boolean ofStructs = elements.size() == 3 && elements.get(1).getName().matches("(?s)array|.*_tuple");
        return elements.size() == 1 || (annotated && !ofStructs);
    }

    /** Whether it has Parquet's type for a column of nothing but nulls. */
    public boolean isVoid() {
        SchemaElement top = elements.get(0);
        return top.isSetLogicalType() && top.getLogicalType().isSetUNKNOWN();
    }

    /** The same field, with the layout that {@link #of} and {@link #listOf} give its plain type. */
    public Field normalised(String name) {
        return isList() ? listOf(name, type()) : of(name, type());
    }

    /** Whether the other's entries can be stored as this field's without a change. */
    public boolean accepts(Field other) {
        if (!type().isPlain() || !typeName().equals(other.typeName())) {
            return typeName().equals(other.typeName());
        }
        Leaf own = leaves.get(0);
        Leaf theirs = other.leaves.get(0);
        boolean sameLevels = own.maxDefinition() == theirs.maxDefinition() && definedLevel() == other.definedLevel();
        return own.width() == theirs.width() && (sameLevels || theirs.maxDefinition() == 0);
    }

    /** The definition level from which the field itself is not null: 1 if it is optional, and else 0. */
    public int definedLevel() {
        return elements.get(0).getRepetition_type() == FieldRepetitionType.OPTIONAL ? 1 : 0;
    }

    /** A plain type as Spark's catalog spells it. Any other begins with "parquet", and is spelt out. */
    public String typeName() {
        if (type().isPlain()) {
            return isList() ? "array<" + type() + ">" : type().toString();
        }
        return elements.stream()
                .map(element -> Stream.of(
                                element.getRepetition_type(),
                                element.isSetType() ? element.getType() : "group of " + element.getNum_children(),
                                element.getType() == Type.FIXED_LEN_BYTE_ARRAY ? element.getType_length() : null,
                                annotation(element),
                                element.equals(elements.get(0)) ? null : element.getName())
                        .filter(Objects::nonNull)
                        .map(String::valueOf)
                        .collect(Collectors.joining(" ")))
                .collect(Collectors.joining(", ", "parquet ", ""));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Field field && elements.equals(field.elements);
    }

    @Override
    public int hashCode() {
        return elements.hashCode();
    }

    private static @Nullable String annotation(SchemaElement element) {
        LogicalType logical = element.getLogicalType();
        if (logical != null && (logical.isSetTIMESTAMP() || logical.isSetTIME())) {
            boolean time = logical.isSetTIME();
            boolean utc = time ? logical.getTIME().isAdjustedToUTC : logical.getTIMESTAMP().isAdjustedToUTC;
            var unit =
                    time ? logical.getTIME().getUnit() : logical.getTIMESTAMP().getUnit();
            return logical.getSetField().name() + "_" + unit.getSetField().name() + (utc ? "" : " local");
        }
        if (element.getConverted_type() == ConvertedType.DECIMAL) {
            return "DECIMAL(" + element.getPrecision() + "," + element.getScale() + ")";
        }
        return element.isSetConverted_type()
                ? element.getConverted_type().name()
                : logical == null ? null : logical.getSetField().name();
    }

    private void take(Iterator<SchemaElement> schema, List<String> above, int definitions, int repetitions) {
        SchemaElement element = schema.next();
        elements.add(element);
        List<String> path =
                Stream.concat(above.stream(), Stream.of(element.getName())).toList();
        int definition = definitions + (element.getRepetition_type() == FieldRepetitionType.REQUIRED ? 0 : 1);
        int repetition = repetitions + (element.getRepetition_type() == FieldRepetitionType.REPEATED ? 1 : 0);
        if (path.size() > MAX_DEPTH || (element.getNum_children() <= 0 && !element.isSetType())) {
            throw new IllegalArgumentException("the column " + path.get(0) + " is too deep, or has no type");
        }
        if (element.getNum_children() <= 0) {
            leaves.add(new Leaf(element, ValueType.of(element), path, definition, repetition));
        }
        for (int child = 0; child < element.getNum_children(); child++) {
            take(schema, path, definition, repetition);
        }
    }

    private static SchemaElement primitive(String name, ValueType type) {
        SchemaElement element = new SchemaElement(name).setRepetition_type(FieldRepetitionType.OPTIONAL);
        return switch (type) {
            case BOOLEAN -> element.setType(Type.BOOLEAN);
            case TINYINT, SMALLINT ->
                element.setType(Type.INT32)
                        .setConverted_type(type == ValueType.TINYINT ? ConvertedType.INT_8 : ConvertedType.INT_16)
                        .setLogicalType(
                                LogicalType.INTEGER(new IntType((byte) (type == ValueType.TINYINT ? 8 : 16), true)));
            case INT -> element.setType(Type.INT32);
            case BIGINT -> element.setType(Type.INT64);
            case FLOAT -> element.setType(Type.FLOAT);
            case DOUBLE -> element.setType(Type.DOUBLE);
            case STRING ->
                element.setType(Type.BYTE_ARRAY)
                        .setConverted_type(ConvertedType.UTF8)
                        .setLogicalType(LogicalType.STRING(new StringType()));
            case BINARY -> element.setType(Type.BYTE_ARRAY);
            default -> throw new IllegalArgumentException(type + " is not plain");
        };
    }
}
