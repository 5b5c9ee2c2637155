package org.hilbertsieve.jobs.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.text.Encoding;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.ColumnNames;
import org.hilbertsieve.jobs.shots.Compression;
import org.hilbertsieve.jobs.shots.Content;
import org.hilbertsieve.jobs.shots.Foreign;
import org.hilbertsieve.jobs.shots.ShotFormat;
import org.hilbertsieve.jobs.shots.ShotParser;
import org.hilbertsieve.jobs.shots.ZipMember;
import org.hilbertsieve.jobs.shots.arrow.ArrowParser;
import org.hilbertsieve.jobs.shots.binary.NpyHeader;
import org.hilbertsieve.jobs.shots.binary.NpyParser;
import org.hilbertsieve.jobs.shots.binary.StimB8Parser;
import org.hilbertsieve.jobs.shots.json.Json;
import org.hilbertsieve.jobs.shots.text.JsonLinesParser;
import org.hilbertsieve.jobs.shots.text.Lines;
import org.hilbertsieve.jobs.shots.text.TextLayout;
import org.hilbertsieve.jobs.shots.vendors.ArraysParser;
import org.hilbertsieve.jobs.shots.vendors.DocumentParser;
import org.hilbertsieve.jobs.shots.vendors.Documents;
import org.jspecify.annotations.Nullable;

/** Tells a file's format from its first bytes, and sets up the parser. */
final class Detector {
    private static final int HEAD_BYTES = 1 << 16;
    private static final String COMPRESSED = "\\.(gz|bz2|xz|zst|lz4)";
    private static final Pattern DOCUMENT =
            Pattern.compile("([A-Za-z_]\\w*\\s*=\\s*)?([A-Za-z_][\\w.]*\\()?\\s*[\\[{]|\\(\\s*[\\[{]|defaultdict\\(");
    /** What {@code print("Counts:", counts)} writes. */
    private static final Pattern LABELLED =
            Pattern.compile("[A-Za-z][\\w .]*+:\\s*(\\w+\\()?\\{\\s*(np\\.str_\\()?['\"][01]");

    private static final Pattern PYTHON = Pattern.compile(
            "\\A[^\\[{]|\\A[^\"]*?(['(]|True|False|Zero|One|\\{\\s*[-\\d]|[\\d.]\\s+[-\\d])|\"\\s*:\\s*(np\\.|array\\()");
    private static final Pattern FLAT_LIST = Pattern.compile("\\[[^\\[\\]{}\"']*]");

    /** How to read a file. Parquet has no parser, and neither has a file without rows. */
    record Detected(
            Content content, boolean parquet, @Nullable ShotParser parser) {
        boolean isEmpty() {
            return !parquet && parser == null;
        }
    }

    private Detector() {}

    /** The parts of a file: the members of an archive, or else the file itself. */
    static List<Detected> detect(String name, long length, Content.Bytes bytes, BitDecoder decoder) {
        Content file = Content.of(name, length);
        try {
            byte[] mark = file.head(bytes, Compression.MARK_BYTES);
            boolean b8 = isB8(name, decoder) && !name.endsWith(".zip");
            return ZipDirectory.announces(latin(mark)) && !b8
                    ? archive(file, bytes, decoder)
                    : List.of(detect(file, mark, bytes, decoder));
        } catch (IOException e) {
            throw Content.unreadable(name, e);
        }
    }

    /** An archive is read as a folder is, but NumPy's arrays belong together. {@code --key} chooses members. */
    private static List<Detected> archive(Content file, Content.Bytes bytes, BitDecoder unchosen) throws IOException {
        List<ZipMember> all = ZipDirectory.members(file, bytes);
        List<String> keys = unchosen.options().registers();
        List<ZipMember> chosen = all.stream()
                .filter(member -> keys.contains(member.name()) || keys.contains(ArraysParser.key(member)))
                .toList();
        boolean arrays = all.stream().allMatch(member -> member.name().endsWith(".npy"));
        if (all.isEmpty() || (arrays && all.size() + keys.size() > 1 && (chosen.size() != 1 || keys.size() > 1))) {
            return List.of(
                    new Detected(file, false, all.isEmpty() ? null : new ArraysParser(file.name(), all, unchosen)));
        }
        BitDecoder decoder = chosen.isEmpty()
                ? unchosen
                : unchosen.withOptions(unchosen.options().copy().registers(List.of()));
        if (!chosen.isEmpty() && chosen.size() != keys.size()) {
            throw new UserException(
                    file.name() + " has the members " + names(all) + ". Name each that is to be read with one --key.");
        }
        List<Detected> parts = new ArrayList<>();
        for (ZipMember member : chosen.isEmpty() ? all : chosen) {
            Content part = file.inside(member);
            try {
                parts.add(detect(part, part.head(bytes, Compression.MARK_BYTES), bytes, decoder));
            } catch (UserException e) {
                throw all.size() == 1 || !chosen.isEmpty()
                        ? e
                        : new UserException(
                                e.getMessage() + " In an archive, --key names each member to read: " + names(all) + ".",
                                e);
            }
        }
        return parts;
    }

    private static String names(List<ZipMember> members) {
        return ColumnNames.list(members.stream().map(ZipMember::name).toList());
    }

    private static boolean isB8(String name, BitDecoder decoder) {
        ShotFormat format = decoder.options().format();
        return format == ShotFormat.STIM_B8 || (format == null && name.matches("(?is).*\\.b8(" + COMPRESSED + ")?"));
    }

    private static Detected detect(Content stored, byte[] mark, Content.Bytes bytes, BitDecoder decoder)
            throws IOException {
        String name = stored.name();
        ShotFormat format = decoder.options().format();
        boolean b8 = isB8(name, decoder);
        // Any bytes can be shots in b8, so there only the name tells of compression.
        Content content =
                b8 && !name.matches("(?is).*" + COMPRESSED) ? stored : stored.compressed(Compression.of(mark));
        if (b8) {
            return new Detected(content, false, StimB8Parser.of(content, decoder));
        }
        boolean magic = latin(mark).startsWith("PAR1") || latin(mark).startsWith("PARE");
        boolean parquet = format == ShotFormat.PARQUET
                || (format == null && (magic || (name.endsWith(".parquet") && mark.length < 4)));
        if (parquet && content.seeks()) {
            return new Detected(content, true, null);
        }
        byte[] head = content.head(bytes, HEAD_BYTES);
        refuseForeign(content, latin(head), format);
        if (ArrowParser.announces(head) || format == ShotFormat.ARROW) {
            ShotFormat.require(name, "an Arrow table", format, ShotFormat.ARROW);
            return new Detected(content, false, ArrowParser.of(content, bytes, decoder));
        }
        if (NpyHeader.announces(head) || format == ShotFormat.NPY || format == ShotFormat.BITARRAY) {
            return new Detected(content, false, array(content, bytes, decoder));
        }
        Encoding marked = Encoding.detect(head);
        String charset = marked.equals(Encoding.PLAIN)
                ? decoder.options().encoding()
                : marked.charset().name();
        if (charset != null && !charset.equals("UTF-8")) {
            content = content.encoded(charset);
            head = content.head(bytes, HEAD_BYTES);
        }
        return new Detected(content, false, text(content, bytes, new String(head, StandardCharsets.UTF_8), decoder));
    }

    private static void refuseForeign(Content content, String head, @Nullable ShotFormat format) {
        String name = content.name();
        boolean parquet = head.startsWith("PAR1");
        if (!content.seeks() && (parquet || ZipDirectory.announces(head))) {
            throw new UserException(name + " is " + (parquet ? "Parquet" : "an archive") + " inside "
                    + (content.member() == null ? content.compression() : "zip")
                    + ", which cannot be read in parts. Decompress it.");
        }
        Foreign.refuse(name, head);
        if (parquet || format == ShotFormat.PARQUET) {
            ShotFormat.require(name, parquet ? "Parquet" : "no Parquet", format);
        }
    }

    private static ShotParser array(Content content, Content.Bytes bytes, BitDecoder decoder) throws IOException {
        ShotFormat format = decoder.options().format();
        ShotFormat.require(
                content.name(),
                "a NumPy array",
                format,
                ShotFormat.NPY,
                ShotFormat.BITARRAY,
                ShotFormat.HISTOGRAM,
                ShotFormat.QISKIT,
                ShotFormat.PENNYLANE);
        try (InputStream in = content.open(bytes, 0)) {
            if (NpyParser.isTable(content.name(), in, decoder)) {
                return new ArraysParser(content.name(), List.of(), decoder);
            }
        }
        try (InputStream in = content.open(bytes, 0)) {
            return new NpyParser(content, in, decoder, format == ShotFormat.PENNYLANE ? BitOrder.Q0_FIRST : null);
        }
    }

    private static @Nullable ShotParser text(Content content, Content.Bytes bytes, String head, BitDecoder decoder)
            throws IOException {
        String name = content.name();
        ShotFormat format = decoder.options().format();
        if (head.chars().limit(512).anyMatch(c -> c < '\t' || (c > '\r' && c < 0x1a))) {
            throw new UserException(name + " is a binary file of no known format. If it is Stim's b8, pass"
                    + " --input-format stim-b8; otherwise leave it out of --input.");
        }
        List<String> lines = head.replace("\uFEFF", "")
                .lines()
                .map(String::strip)
                .filter(line -> !Lines.isBlank(line) && !Lines.isComment(line))
                .toList();
        String body = String.join("\n", lines);
        if (body.startsWith("```")) {
            throw new UserException(name + " starts with a Markdown fence. Remove the lines of backticks.");
        }
        if (format == ShotFormat.HISTOGRAM) {
            return new DocumentParser(
                    name, !body.startsWith("{") || PYTHON.matcher(body).find(), decoder);
        }
        boolean listPerLine = !lines.isEmpty()
                && FLAT_LIST.matcher(lines.get(0)).matches()
                && (lines.size() > 1 || format == ShotFormat.JSONL);
        boolean table = format == ShotFormat.CSV || format == ShotFormat.TSV || format == ShotFormat.TEXT;
        boolean document =
                DOCUMENT.matcher(body).lookingAt() || LABELLED.matcher(body).lookingAt();
        if (document && !listPerLine && !(table && !body.startsWith("{"))) {
            if (table || format == ShotFormat.STIM_01) {
                ShotFormat.require(name, "JSON or a Python literal", format);
            }
            if (isJsonLines(lines, decoder)) {
                ShotFormat.require(name, "JSON Lines", format, ShotFormat.JSONL, ShotFormat.JSON);
                return JsonLinesParser.of(name, sample(content, bytes), decoder);
            }
            if (content.seeks() && content.length() > Json.MAX_BYTES) {
                throw Json.tooLarge(name);
            }
            return new DocumentParser(name, PYTHON.matcher(body).find(), decoder);
        }
        BitOrder fixed = null;
        if (format == ShotFormat.STIM_01
                || format == ShotFormat.PENNYLANE
                || format == ShotFormat.QISKIT
                || format == ShotFormat.QSHARP) {
            fixed = format == ShotFormat.QISKIT ? BitOrder.Q0_LAST : BitOrder.Q0_FIRST;
        } else if (!table && !lines.isEmpty()) {
            ShotFormat.require(name, "text that is not JSON", format, ShotFormat.JSONL, ShotFormat.COUNTS);
        }
        return new TextLayout(name, sample(content, bytes), decoder, fixed).parser();
    }

    /** The first row may be damaged. The objects inside a document that spans lines are no rows. */
    private static boolean isJsonLines(List<String> lines, BitDecoder decoder) {
        boolean rows = lines.size() > 1 && lines.stream().allMatch(line -> line.startsWith("{"));
        return lines.stream()
                .limit(rows ? 3 : 1)
                .anyMatch(line -> Json.tryLine(line) instanceof Map<?, ?> row && Documents.isRecord(row, decoder));
    }

    private static List<Lines.Line> sample(Content content, Content.Bytes bytes) throws IOException {
        try (InputStream in = content.open(bytes, 0)) {
            return Lines.sample(content.name(), in);
        }
    }

    private static String latin(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }
}
