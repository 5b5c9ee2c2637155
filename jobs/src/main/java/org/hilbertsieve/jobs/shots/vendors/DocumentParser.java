package org.hilbertsieve.jobs.shots.vendors;

import java.io.IOException;
import java.io.InputStream;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.json.Json;
import org.jspecify.annotations.Nullable;

/** One JSON document or Python literal. */
public record DocumentParser(String file, boolean python, BitDecoder decoder) implements WholeParser {
    @Override
    public String container() {
        return "json";
    }

    @Override
    public @Nullable Object parse(InputStream in) throws IOException {
        return Json.document(file, in, python);
    }
}
