package org.hilbertsieve.jobs.shots.vendors;

import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.apache.commons.io.input.CountingInputStream;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.ColumnNames;
import org.hilbertsieve.jobs.shots.ZipMember;
import org.hilbertsieve.jobs.shots.binary.NpyHeader;
import org.hilbertsieve.jobs.shots.json.Json;

/**
 * NumPy arrays that make up a table or a record. They are read whole, and then as the same lists would be in JSON.
 *
 * @param members the arrays of a {@code .npz} file; none if the file is one array
 */
public record ArraysParser(String file, List<ZipMember> members, BitDecoder decoder) implements WholeParser {
    /** The name by which NumPy knows a member. */
    public static String key(ZipMember member) {
        return member.name().replaceFirst("\\.npy$", "");
    }

    @Override
    public String container() {
        return "npy";
    }

    @Override
    @SuppressWarnings("deprecation") // What replaces the counting stream is newer than Spark 3.5's library.
    public Object parse(InputStream in) throws IOException {
        if (members.isEmpty()) {
            NpyHeader header = NpyHeader.read(file, in);
            return header.nested(header.load(file, in));
        }
        Map<String, Object> arrays = new LinkedHashMap<>();
        CountingInputStream archive = new CountingInputStream(in);
        long bytes = 0;
        for (ZipMember member : members) {
            IOUtils.skipFully(archive, member.offset() - archive.getByteCount());
            try (InputStream array = member.open(CloseShieldInputStream.wrap(archive))) {
                NpyHeader header = NpyHeader.read(file + "/" + member.name(), array);
                bytes += header.elements() * header.itemBytes();
                if (bytes > Json.MAX_BYTES) {
                    throw Json.tooLarge(file);
                }
                arrays.put(key(member), header.nested(header.load(file, array)));
            } catch (UserException e) {
                List<String> keys = members.stream().map(ArraysParser::key).toList();
                throw new UserException(
                        file + " cannot be read whole. To read one array alone, choose with --key among "
                                + ColumnNames.list(keys) + ". " + e.getMessage(),
                        e);
            }
        }
        return arrays;
    }
}
