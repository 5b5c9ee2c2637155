package org.hilbertsieve.jobs.shots.binary;

import java.io.IOException;
import java.io.InputStream;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.ColumnSurvey;
import org.hilbertsieve.jobs.shots.Content;
import org.hilbertsieve.jobs.shots.Decoded;
import org.hilbertsieve.jobs.shots.Shot;
import org.hilbertsieve.jobs.shots.ShotParser;

/** Stim's {@code b8}: whole bytes for each shot, lowest bit first, and no header. */
public record StimB8Parser(String file, BitDecoder decoder) implements ShotParser {
    public static StimB8Parser of(Content content, BitDecoder decoder) {
        decoder.options().requirePlainColumns(content.name());
        decoder.options().requireNoRegisters(content.name());
        int bits = decoder.requireStored(content.name());
        int rowBytes = (bits + 7) / 8;
        if (content.seeks() && content.length() % rowBytes != 0) {
            throw new UserException(content.name() + " has " + content.length() + " bytes, but a shot of " + bits
                    + " bits takes " + rowBytes + ". Check the number of qubits, and that the file is whole.");
        }
        return new StimB8Parser(content.name(), decoder);
    }

    @Override
    public void describe(ColumnSurvey survey) {
        survey.plainColumns();
        survey.notes().format("stim-b8", BitOrder.Q0_FIRST, decoder.options());
        survey.notes().width(decoder.width());
    }

    @Override
    public boolean isDescribed() {
        return true;
    }

    @Override
    public Cursor read(InputStream in, long start, long end, ColumnSurvey survey) throws IOException {
        int stored = decoder.stored();
        FixedRows rows = new FixedRows(file, in, start, end, 0, (stored + 7) / 8);
        String place = file + ", shot ";
        return () -> {
            byte[] row = rows.next();
            if (row == null) {
                return null;
            }
            char[] bits = new char[8 * row.length];
            for (int i = 0; i < bits.length; i++) {
                bits[i] = (char) ('0' + ((row[i >>> 3] >> (i & 7)) & 1));
            }
            String all = new String(bits);
            Decoded decoded = all.indexOf('1', stored) < 0
                    ? decoder.finish(all.substring(0, stored), BitOrder.Q0_FIRST)
                    : Decoded.invalid("a bit past the first " + stored
                            + " is set (for wider shots pass --source-bits and --bits)");
            return Shot.plain(all, decoded, Shot.ONCE, place, rows.count());
        };
    }
}
