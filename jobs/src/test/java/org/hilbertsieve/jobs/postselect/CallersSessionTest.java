package org.hilbertsieve.jobs.postselect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.serializer.SerializerInstance;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.diagram.NodeBudget;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.reach.Membership;
import org.hilbertsieve.core.reach.Reach;
import org.hilbertsieve.core.rules.RuleBudget;
import org.hilbertsieve.core.sieve.Sieve;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.testing.Reference;
import org.hilbertsieve.jobs.runner.Parcel;
import org.hilbertsieve.jobs.shots.ShotOptions;
import org.hilbertsieve.jobs.sql.ShotFunctions;
import org.hilbertsieve.jobs.testing.TestSpark;
import org.junit.jupiter.api.Test;
import scala.reflect.ClassTag;

class CallersSessionTest {
    private final Model model = Reference.model("xxx", "open", 4);
    private final List<State> initials = List.of(State.parse("0011"));

    @Test
    void whatIsBroadcastSurvivesKryo() {
        Sieve sieve = throughKryo(new Parcel<>(
                        new Sieve(model, new Settings(model).request(), initials, Progress.SILENT, warning -> {})))
                .open();
        assertThat(sieve.model().fingerprint()).isEqualTo(model.fingerprint());
        assertThat(sieve.subspaceSize()).isEqualTo(6);
        Reach reach = Reach.of(model, initials, BitOrder.Q0_FIRST, NodeBudget.DEFAULT, Progress.SILENT);
        Membership test = Membership.of(reach, Membership.Diagram.NEEDED, RuleBudget.DEFAULT, Progress.SILENT);
        ShotFunctions functions = throughKryo(ShotFunctions.exact(reach, test, BitOrder.Q0_FIRST, warning -> {}));
        assertThat(functions.repair("1111")).isEqualTo("0011");
        for (String boundary : List.of("open", "periodic")) {
            ShotFunctions byRules = throughKryo(ShotFunctions.representing(
                    Reference.model("xxx", boundary, 12), BitOrder.Q0_FIRST, RuleBudget.DEFAULT, NodeBudget.DEFAULT));
            assertThat(byRules.representative("101000000000")).isEqualTo("000000000011");
        }
    }

    @Test
    void theReadingOptionsOrderIsNeverIgnored() {
        PostselectJob job = new PostselectJob(model)
                .initial("0011")
                .input(TestSpark.session().sql("select '0101' as bitstring"))
                .reading(new ShotOptions().bitOrder(BitOrder.Q0_LAST));
        assertThatThrownBy(() -> job.run(TestSpark.session()))
                .isInstanceOf(UserException.class)
                .hasMessageContaining("a run has one order");
        assertThat(job.bitOrder(BitOrder.Q0_LAST).run(TestSpark.session()).kept())
                .isEqualByComparingTo("1");
    }

    private static <T> T throughKryo(T value) {
        SerializerInstance kryo = new KryoSerializer(new SparkConf()).newInstance();
        ClassTag<T> tag = scala.reflect.ClassTag$.MODULE$.apply(value.getClass());
        return kryo.deserialize(kryo.serialize(value, tag), tag);
    }
}
