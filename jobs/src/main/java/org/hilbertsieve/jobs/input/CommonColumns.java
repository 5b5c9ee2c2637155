package org.hilbertsieve.jobs.input;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.jobs.shots.ColumnNames;
import org.hilbertsieve.jobs.table.Field;
import org.hilbertsieve.jobs.table.ValueType;
import org.jspecify.annotations.Nullable;

/** The columns of files that differ: every column of each, in a type that holds all its values. */
public final class CommonColumns {
    private final List<Field> fields = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final List<String> sources = new ArrayList<>();
    private final List<Integer> holders = new ArrayList<>();
    private int layouts;
    private @Nullable String unsettled;

    /** @throws UserException if a column is text here and a number in an earlier file, or the like */
    void add(String source, List<Field> own) {
        layouts++;
        int[] matched = ColumnNames.match(names, own.stream().map(Field::name).toList());
        for (int column = 0; column < matched.length; column++) {
            Field field = own.get(column);
            int at = matched[column];
            if (at < 0) {
                fields.add(field);
                names.add(field.name());
                sources.add(source);
                holders.add(1);
            } else {
                fields.set(at, common(fields.get(at), sources.get(at), field, source));
                holders.set(at, holders.get(at) + 1);
            }
        }
    }

    /** Plain fields are normalised, so that any file's values can be added to them. */
    List<Field> fields() {
        return fields.stream().map(CommonColumns::normalised).toList();
    }

    /** A column for which only Spark can find a common type. */
    Optional<String> unsettled() {
        return Optional.ofNullable(unsettled)
                .or(() -> IntStream.range(0, fields.size())
                        .filter(at -> holders.get(at) < layouts
                                && normalised(fields.get(at)).definedLevel() == 0)
                        .mapToObj(names::get)
                        .findFirst());
    }

    static Field normalised(Field field) {
        return field.type().isPlain() && !field.isVoid() ? field.normalised(field.name()) : field;
    }

    /** A type that merely widens would turn the text 0011 into the number 11. */
    public static UserException mismatch(String name, String one, String oneSource, String other, String otherSource) {
        return new UserException("The column " + UserException.quote(name) + " is " + one + " in " + oneSource + " but "
                + other + " in " + otherSource + ". Give it one type, or read these files in separate runs.");
    }

    private Field common(Field one, String oneSource, Field other, String otherSource) {
        if (one.isVoid() && other.type().isPlain()) {
            return other.isVoid() ? one : other.normalised(one.name());
        }
        if (one.typeName().equals(other.typeName())
                || (other.isVoid() && one.type().isPlain())) {
            return one;
        }
        if (!one.type().isPlain() || !other.type().isPlain()) {
            unsettled = one.name();
            return one;
        }
        Set<ValueType> both = EnumSet.of(one.type(), other.type());
        if (!one.isList() && !other.isList() && both.stream().allMatch(ValueType::isNumeric)) {
            return Field.of(
                    one.name(), both.stream().allMatch(ValueType::isWhole) ? ValueType.BIGINT : ValueType.DOUBLE);
        }
        if (!one.isList() && !other.isList() && both.equals(EnumSet.of(ValueType.STRING, ValueType.BINARY))) {
            return Field.of(one.name(), ValueType.BINARY);
        }
        throw mismatch(one.name(), one.typeName(), oneSource, other.typeName(), otherSource);
    }
}
