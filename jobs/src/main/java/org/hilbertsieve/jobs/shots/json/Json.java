package org.hilbertsieve.jobs.shots.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.nio.charset.StandardCharsets;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.ProxyInputStream;
import org.hilbertsieve.core.UserException;
import org.jspecify.annotations.Nullable;

/**
 * Parses JSON into maps, lists, strings, booleans, Long, BigInteger and Double. An integer never passes through a
 * double, and a list of small integers takes two bytes for each.
 */
public final class Json {
    public static final int MAX_BYTES = 512 << 20;
    static final int MAX_DEPTH = 100;
    static final int MAX_VALUES = 16_000_000;
    public static final int MAX_DIGITS = 10_000;

    private static final JsonFactory FACTORY = JsonFactory.builder()
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(MAX_BYTES)
                    .maxNumberLength(MAX_DIGITS)
                    .build())
            .build();

    private final String file;
    private final JsonParser parser;
    private int values;

    private Json(String file, JsonParser parser) {
        this.file = file;
        this.parser = parser;
    }

    /** The value that UTF-8 text holds, or a list if it holds several. */
    public static @Nullable Object document(String file, InputStream in, boolean python) throws IOException {
        PushbackReader text =
                new PushbackReader(new InputStreamReader(limited(file, in), StandardCharsets.UTF_8.newDecoder()));
        int first = text.read();
        if (first >= 0 && first != '\uFEFF') {
            text.unread(first);
        }
        if (python) {
            return PythonLiteral.parse(file, IOUtils.toString(text));
        }
        try (JsonParser parser = FACTORY.createParser(text)) {
            Json json = new Json(file, parser);
            List<@Nullable Object> all = new ArrayList<>();
            while (parser.nextToken() != null) {
                all.add(json.value(0));
            }
            return all.size() == 1 ? all.get(0) : all;
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            String why = e instanceof JsonEOFException || e.getOriginalMessage().contains("end-of-input")
                    ? "it ends too early"
                    : UserException.quote(e.getOriginalMessage());
            throw new UserException(
                    file + (at == null ? "" : ", line " + at.getLineNr() + ", column " + at.getColumnNr())
                            + " is not valid JSON: " + why + ". Mend the file, or save it again.",
                    e);
        }
    }

    /** The one value on a line of JSON or Python, or null if the line is anything else. */
    public static @Nullable Object tryLine(String line) {
        try (JsonParser parser = FACTORY.createParser(line)) {
            if (line.startsWith("{'")) {
                return PythonLiteral.parse("", line);
            }
            Object value = parser.nextToken() == null ? null : new Json("", parser).value(0);
            return parser.nextToken() == null ? value : null;
        } catch (IOException | UserException e) {
            return null;
        }
    }

    public static UserException tooLarge(String file) {
        return new UserException(file + " holds more than " + (MAX_BYTES >> 20) + " MiB once decompressed, the limit"
                + " for what is read in one piece. Split it, or save the shots as Parquet, CSV or JSON Lines.");
    }

    static void requireWithinLimits(String file, int depth, int values) {
        if (depth > MAX_DEPTH) {
            throw new UserException(file + " is nested more than " + MAX_DEPTH
                    + " levels deep, which is the limit. Save the result alone, without what surrounds it.");
        }
        if (values > MAX_VALUES) {
            throw new UserException(file + " holds more than " + MAX_VALUES + " values, the limit for one document."
                    + " Split it, or save the shots as Parquet, CSV or JSON Lines.");
        }
    }

    static void put(String file, Map<Object, @Nullable Object> map, Object key, @Nullable Object value) {
        int before = map.size();
        map.put(key, value);
        if (map.size() == before) {
            throw new UserException(file + " has the key " + UserException.quote(key.toString())
                    + " twice in one object, so one value would be lost. Merge the two entries.");
        }
    }

    private @Nullable Object value(int depth) throws IOException {
        requireWithinLimits(file, depth, ++values);
        return switch (parser.currentToken()) {
            case START_OBJECT -> object(depth);
            case START_ARRAY -> array(depth);
            case VALUE_NUMBER_INT ->
                parser.getNumberType() == JsonParser.NumberType.BIG_INTEGER
                        ? parser.getBigIntegerValue()
                        : (Object) parser.getLongValue();
            case VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            case VALUE_NULL -> null;
            default -> parser.getText();
        };
    }

    private Object object(int depth) throws IOException {
        Map<Object, @Nullable Object> map = new LinkedHashMap<>();
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String key = parser.currentName();
            parser.nextToken();
            put(file, map, key, value(depth + 1));
        }
        return map;
    }

    private Object array(int depth) throws IOException {
        short[] small = new short[16];
        int size = 0;
        while (parser.nextToken() == JsonToken.VALUE_NUMBER_INT && parser.getTextLength() <= 4) {
            small = size < small.length ? small : Arrays.copyOf(small, 2 * size);
            small[size++] = parser.getShortValue();
        }
        List<Long> start = new SmallIntegers(Arrays.copyOf(small, size));
        if (parser.currentToken() == JsonToken.END_ARRAY) {
            return start;
        }
        values += size;
        requireWithinLimits(file, depth, values);
        List<@Nullable Object> list = new ArrayList<>(start);
        do {
            list.add(value(depth + 1));
        } while (parser.nextToken() != JsonToken.END_ARRAY);
        return list;
    }

    /** A stream that refuses to give more than {@link #MAX_BYTES}. */
    public static InputStream limited(String file, InputStream in) {
        return new ProxyInputStream(in) {
            private long count;

            @Override
            protected void afterRead(int bytes) {
                count += Math.max(bytes, 0);
                if (count > MAX_BYTES) {
                    throw tooLarge(file);
                }
            }
        };
    }

    private static final class SmallIntegers extends AbstractList<Long> implements RandomAccess {
        private final short[] values;

        SmallIntegers(short[] values) {
            this.values = values;
        }

        @Override
        public Long get(int index) {
            return (long) values[index];
        }

        @Override
        public int size() {
            return values.length;
        }
    }
}
