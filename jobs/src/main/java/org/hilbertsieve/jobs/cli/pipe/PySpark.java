package org.hilbertsieve.jobs.cli.pipe;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.hilbertsieve.jobs.JobContext;

/** What the Python package calls in the JVM of a PySpark session. */
public final class PySpark {
    private PySpark() {}

    /** Takes and returns the head of a {@link Frame}. */
    public static String postselect(Dataset<Row> shots, String request) throws IOException {
        Map<String, ?> answer;
        try {
            answer = Requests.describe(Requests.invocation(new Frame(Frame.JSON.readTree(request), List.of()))
                    .from(job -> job.input(shots))
                    .run(JobContext.of(shots.sparkSession())));
        } catch (Exception e) {
            answer = Requests.describe(e);
        }
        return Frame.JSON.writeValueAsString(answer);
    }
}
