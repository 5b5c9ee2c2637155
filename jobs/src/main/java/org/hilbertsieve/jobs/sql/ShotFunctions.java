package org.hilbertsieve.jobs.sql;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.diagram.NodeBudget;
import org.hilbertsieve.core.diagram.Subspace;
import org.hilbertsieve.core.model.Law;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.reach.LawText;
import org.hilbertsieve.core.reach.Membership;
import org.hilbertsieve.core.reach.Reach;
import org.hilbertsieve.core.reach.Representatives;
import org.hilbertsieve.core.rules.RuleBudget;
import org.hilbertsieve.core.rules.Rules;
import org.hilbertsieve.core.search.Chi;
import org.hilbertsieve.core.sieve.PackedShots;
import org.hilbertsieve.core.sieve.ShotCodec;
import org.hilbertsieve.core.sieve.Sieve;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.jobs.shots.Bits;
import org.jspecify.annotations.Nullable;

/** Post-selection's tests on one shot at a time, for the SQL functions. Thread-safe, and meant to be broadcast. */
@DefaultSerializer(JavaSerializer.class)
public final class ShotFunctions implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Model model;
    private final BitOrder order;
    private @Nullable Chi chi;
    private @Nullable Subspace subspace;
    private List<Law> unheld = List.of();
    private @Nullable Rules rules;
    private Rules.@Nullable Target target;
    private @Nullable Representatives representatives;
    private transient volatile @Nullable ThreadLocal<Tools> tools;

    /** @param lowering chi, or the way to a representative */
    private record Tools(
            PackedShots text,
            ShotCodec codec,
            @Nullable UnaryOperator<State> lowering,
            Rules.@Nullable Descent descent) {}

    private ShotFunctions(Model model, BitOrder order) {
        this.model = model;
        this.order = order;
    }

    /** Serves {@link #chi}. */
    public static ShotFunctions searching(Model model, BitOrder order, int mu) {
        if (!model.readout().measuresAll()) {
            throw new UserException("Chi needs every qubit, but the circuit measures only some. Test membership.");
        }
        ShotFunctions functions = new ShotFunctions(model, order);
        functions.chi = Chi.of(model, mu);
        return functions;
    }

    /** Serves {@link #representative}. */
    public static ShotFunctions representing(Model model, BitOrder order, RuleBudget rules, NodeBudget nodes) {
        ShotFunctions functions = new ShotFunctions(model, order);
        functions.representatives = new Representatives(model, rules, nodes, Progress.SILENT);
        return functions;
    }

    /** Serves {@link #contains}, and with a diagram {@link #repair} too. */
    public static ShotFunctions exact(Reach reach, Membership test, BitOrder order, Consumer<String> warnings) {
        Reach.Built built = test.requireExact().diagram();
        reach.warnings().forEach(warnings);
        Model model = reach.model();
        ShotFunctions functions = new ShotFunctions(model, order);
        if (built == null) {
            functions.rules = Objects.requireNonNull(test.rules());
            functions.target = functions.rules.descent().target(reach.moves().starts());
            return functions;
        }
        built.warning().ifPresent(warnings);
        functions.subspace = Sieve.asMeasured(model, built.states());
        functions.unheld = built.unheld().stream()
                .filter(law -> LawText.onBits(law, model.readout()).isPresent())
                .toList();
        return functions;
    }

    public String chi(String bits) {
        return lowered(bits, chi);
    }

    /** The least state of the shot's subspace. */
    public String representative(String bits) {
        return lowered(bits, representatives);
    }

    private String lowered(String bits, @Nullable Object prepared) {
        Objects.requireNonNull(prepared, "these functions were made for another purpose");
        Tools mine = read(bits);
        State least = Objects.requireNonNull(mine.lowering()).apply(mine.codec().measuredState());
        return mine.codec().spell(least, order);
    }

    public boolean contains(String bits) {
        Tools mine = read(bits);
        ShotCodec shot = mine.codec();
        Rules.Descent descent = mine.descent();
        if (descent != null && target != null) {
            return shot.isConsistent() && descent.reaches(shot.state(), target);
        }
        return shot.isConsistent()
                && Objects.requireNonNull(subspace).contains(shot.measured())
                && unheld.stream().allMatch(law -> law.holds(qubit -> State.bit(shot.state(), model.qubits(), qubit)));
    }

    public String repair(String bits) {
        ShotCodec shot = read(bits).codec();
        return shot.spell(Objects.requireNonNull(subspace).nearest(shot.measuredState()), order);
    }

    private Tools newTools() {
        UnaryOperator<State> lowering =
                chi != null ? chi.searcher()::descend : representatives != null ? representatives.finder() : null;
        return new Tools(
                new PackedShots(model.shotWidth(), model.levels()),
                new ShotCodec(model, order),
                lowering,
                rules == null ? null : rules.descent());
    }

    private Tools read(String bits) {
        ThreadLocal<Tools> local = tools;
        if (local == null) {
            local = ThreadLocal.withInitial(this::newTools);
            tools = local;
        }
        Tools mine = local.get();
        mine.text().clear();
        if (!mine.text().addText(bits)) {
            throw new UserException(Bits.whyInvalid(bits, model.shotWidth(), model.levels()));
        }
        mine.codec().read(mine.text(), 0);
        return mine;
    }
}
