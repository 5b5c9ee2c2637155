package org.hilbertsieve.jobs.shots.json;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hilbertsieve.core.UserException;
import org.jspecify.annotations.Nullable;

/** A value in a document. Asking it for what it is not refuses the file, and names the path. */
public record Node(@Nullable Object value, String file, String path) {
    /** A member, which is a null node if it is missing or if this is no object. */
    public Node get(String key) {
        return new Node(value instanceof Map<?, ?> map ? map.get(key) : null, file, path + "/" + key);
    }

    public Node get(int index) {
        return new Node(index < list().size() ? list().get(index) : null, file, path + "/" + index);
    }

    /** Another form of this value, at the same place. */
    public Node holding(Object other) {
        return new Node(other, file, path);
    }

    public boolean has(String key) {
        return get(key).exists();
    }

    public boolean exists() {
        return value != null;
    }

    public Map<?, ?> map() {
        if (value instanceof Map<?, ?> map) {
            return map;
        }
        throw expected("an object");
    }

    public List<String> keys() {
        return map().keySet().stream().map(String::valueOf).toList();
    }

    public List<?> list() {
        if (value instanceof List<?> list) {
            return list;
        }
        throw expected("a list");
    }

    public List<Node> items() {
        return IntStream.range(0, list().size()).mapToObj(this::get).toList();
    }

    public String text() {
        if (value instanceof String text) {
            return text;
        }
        throw expected("a string");
    }

    /** A whole number from 0 to the limit. */
    public int count(int limit) {
        if (value instanceof Long count && count >= 0 && count <= limit) {
            return count.intValue();
        }
        throw expected("a whole number from 0 to " + limit);
    }

    public UserException expected(String what) {
        String found = value instanceof Map
                ? "an object"
                : value instanceof List ? "a list" : value == null ? "missing" : UserException.quote(value.toString());
        return refusal(
                "is " + found + ", but must be " + what + ". Save the result again as the vendor's library writes it.");
    }

    public UserException refusal(String rest) {
        return new UserException(where() + " " + rest);
    }

    public String where() {
        return file + (path.isEmpty() ? "" : " at " + UserException.quote(path));
    }
}
