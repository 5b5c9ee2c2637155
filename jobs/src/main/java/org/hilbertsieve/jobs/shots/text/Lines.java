package org.hilbertsieve.jobs.shots.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.util.LineReader;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.jobs.shots.Content;
import org.hilbertsieve.jobs.shots.Likeness;
import org.jspecify.annotations.Nullable;

/** The lines of a range of UTF-8 text. A line belongs to the range that holds the byte before it. */
public final class Lines {
    public static final int MAX_LINE_BYTES = 16 << 20;

    /** What a spreadsheet writes for a failed formula, such as {@code #N/A}, is a row and no comment. */
    private static final Pattern CELL_ERROR = Pattern.compile("#(N/A|NV\\b|[A-Z/0]+[!?])");

    private static final int SAMPLE_BYTES = 4 << 20;

    /** A line with its number, and the offset of its first byte. */
    public record Line(String text, long number, long offset) {}

    private final LineReader reader;
    private final Text line = new Text();
    private final boolean numbered;
    private final String place;
    private final long end;
    private long offset;
    private long next;
    private long number;

    Lines(String name, InputStream in, long start, long end) throws IOException {

        this.reader = new LineReader(in);
        this.numbered = start == 0;
        this.place = name + (numbered ? ", line " : ", the line at byte ");
        this.end = end;
        this.next = start;
        if (start > 0) {
            next();
        }
    }

    /** The first lines that are not blank. Comments are among them, but do not use up the sample. */
    public static List<Line> sample(String name, InputStream in) throws IOException {
        Lines lines = new Lines(name, in, 0, Long.MAX_VALUE);
        List<Line> sample = new ArrayList<>();
        int rows = 0;
        for (String text = lines.next(); text != null; text = lines.next()) {
            if (!isBlank(text)) {
                sample.add(new Line(text, lines.number, lines.offset));
                rows += isComment(text) ? 0 : 1;
            }
            if (rows == Likeness.SAMPLE_ROWS
                    || (lines.next > SAMPLE_BYTES && (rows > 2 || sample.size() > SAMPLE_BYTES / 8))) {
                break;
            }
        }
        return sample;
    }

    /** Whether a line has nothing but what a spreadsheet writes for an empty row. */
    public static boolean isBlank(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (" \t,;\"\u00a0\u001a".indexOf(text.charAt(i)) < 0) {
                return false;
            }
        }
        return true;
    }

    public static boolean isComment(String text) {
        String start = text.stripLeading();
        return start.startsWith("//")
                || (start.startsWith("#") && !CELL_ERROR.matcher(start).lookingAt());
    }

    @Nullable
    String next() throws IOException {
        if (next > end) {
            return null;
        }
        int bytes = reader.readLine(line, MAX_LINE_BYTES, MAX_LINE_BYTES + 2);
        if (bytes == 0) {
            return null;
        }
        offset = next;
        next += bytes;
        number++;
        if (line.getLength() >= MAX_LINE_BYTES) {
            throw new UserException(place + position() + " is longer than the limit of " + (MAX_LINE_BYTES >> 20)
                    + " MiB. Write one shot on each line.");
        }
        String text = new String(line.getBytes(), 0, line.getLength(), StandardCharsets.UTF_8);
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** The next line that is neither blank nor a comment, and starts at this byte or later. */
    @Nullable
    String nextRow(long from) throws IOException {
        String text = next();
        while (text != null && (offset < from || isBlank(text) || isComment(text))) {
            text = next();
        }
        return text;
    }

    /** Refuses the current line if decoding has damaged it. Only comments and titles may be in an unknown encoding. */
    void requireUtf8(String text) {
        if (text.indexOf('\uFFFD') >= 0) {
            try {
                Text.decode(line.getBytes(), 0, line.getLength(), false);
            } catch (CharacterCodingException e) {
                throw Content.unreadable(place + position(), e);
            }
        }
    }

    long offset() {
        return offset;
    }

    String place() {
        return place;
    }

    long position() {
        return numbered ? number : offset;
    }
}
