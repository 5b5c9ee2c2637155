package org.hilbertsieve.jobs.postselect;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.diagram.NodeBudget;
import org.hilbertsieve.core.model.InitialStates;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.Readout;
import org.hilbertsieve.core.observables.Family;
import org.hilbertsieve.core.observables.Observables;
import org.hilbertsieve.core.rules.RuleBudget;
import org.hilbertsieve.core.sieve.RepairRule;
import org.hilbertsieve.core.sieve.Sieve;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.jobs.runner.Runner;
import org.hilbertsieve.jobs.selection.ResultTable;
import org.hilbertsieve.jobs.shots.ShotOptions;
import org.jspecify.annotations.Nullable;

/** The options of a post-selection that decide its tables and figures, and the rules between them. */
final class Settings implements Cloneable {
    Model model;
    List<String> initial = List.of();

    @Nullable
    String initialColumn;

    @Nullable
    Method askedMethod;

    @Nullable
    Integer askedMu;

    @Nullable
    NodeBudget budget;

    @Nullable
    RuleBudget ruleBudget;

    List<String> groupBy = List.of();
    OnInvalid onInvalid = OnInvalid.FAIL;
    boolean writeRejected;
    boolean repair;

    @Nullable
    RepairRule repairRule;

    @Nullable
    Long seed;

    @Nullable
    Long targetKept;

    /** By name. A setter replaces the map, since clones share it. */
    Map<String, String> formulas = Map.of();

    List<Family> families = List.of();
    BitOrder bitOrder = BitOrder.Q0_FIRST;
    Runner runner = Runner.AUTO;
    ShotOptions reading = new ShotOptions();

    Settings(Model model) {
        this.model = model;
    }

    @Override
    public Settings clone() {
        try {
            return (Settings) super.clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    /** Chi needs a whole state to search from. */
    Method method() {
        return asked() == Method.CHI && !model.readout().measuresAll() ? Method.EXACT : asked();
    }

    /** Whether the run may go on without the exact subspace. */
    private boolean allowsChi() {
        return method() != Method.EXACT && !repairs() && model.readout().measuresAll();
    }

    /** {@code --repair-rule} implies {@code --repair}. */
    boolean repairs() {
        return repair || repairRule != null;
    }

    RepairRule repairRule() {
        return Objects.requireNonNullElse(repairRule, RepairRule.LEAST);
    }

    long seed() {
        return Objects.requireNonNullElse(seed, 0L);
    }

    boolean observes() {
        return !formulas.isEmpty() || !families.isEmpty();
    }

    Observables observables() {
        return Observables.of(model.shotWidth(), model.levels(), formulas, families, repairRule == RepairRule.WEIGHTED);
    }

    /** The tables that an output gets, with {@code kept/} first. */
    List<ResultTable> tables() {
        return Stream.of(ResultTable.values())
                .filter(table -> switch (table) {
                    case KEPT -> true;
                    case REJECTED -> writeRejected;
                    case REPAIRED -> repairs();
                    case INVALID -> onInvalid == OnInvalid.QUARANTINE;
                })
                .toList();
    }

    Sieve.Request request() {
        return new Sieve.Request(
                method() == Method.CHI, mu(), !allowsChi(), repairs(), observes(), budget, ruleBudget, bitOrder);
    }

    /** The depth for the summary, which is null only where no run could use chi. */
    @Nullable
    Integer reportedMu() {
        return method() == Method.EXACT ? null : mu();
    }

    /** A stored result goes on by the method that it began with, unless the user names another. */
    void continueWith(Method begun, Consumer<String> warnings) {
        if (askedMethod == null && askedMu == null) {
            askedMethod = begun;
            if (begun == Method.CHI) {
                warnings.accept("This result began with --method chi, which can reject good shots, so it goes on with"
                        + " it. To start again from all files with the default, --method auto, add --overwrite once.");
            }
        }
    }

    /** {@code --mu} without {@code --method} asks for chi. */
    private Method asked() {
        return askedMethod != null ? askedMethod : askedMu != null ? Method.CHI : Method.AUTO;
    }

    int mu() {
        return askedMu != null ? askedMu : model.defaultMu();
    }

    /** Checks the options, and returns the initial states: none when each row names its own. */
    List<State> check(Consumer<String> warnings) {
        Readout readout = model.readout();
        if (mu() < 1) {
            throw new UserException(
                    "--mu is " + mu() + ", but chi's depth must be at least 1. Try --mu " + model.defaultMu() + ".");
        }
        if (method() != asked()) {
            warnings.accept("The circuit measures " + readout.measuredQubits().length + " of its " + model.qubits()
                    + " qubits, and chi needs them all, so --method exact was used: a shot is kept if any member of the"
                    + " subspace fits it.");
        } else if (method() == Method.EXACT && askedMu != null) {
            warnings.accept("--mu " + askedMu + " has no effect with --method exact.");
        }
        if (seed != null && repairRule() == RepairRule.LEAST) {
            warnings.accept("--seed has no effect without --repair-rule uniform or weighted.");
        }
        if (targetKept != null && targetKept < 1) {
            throw new UserException(
                    "--target-kept is " + targetKept + ", but must be at least 1. Give the kept shots that you need.");
        }
        long written = IntStream.range(0, readout.bits())
                .filter(bit -> readout.qubitOf(bit) != Readout.UNWRITTEN)
                .count();
        if (repairs() && written > readout.measuredQubits().length) {
            throw new UserException("--repair needs each qubit in one bit, but the circuit measures a qubit into"
                    + " several. Leave --repair out, or measure each qubit once.");
        }
        if (initialColumn == null) {
            return InitialStates.resolve(model, initial, bitOrder, warnings);
        }
        if (!initial.isEmpty()) {
            throw new UserException("--initial and --initial-column " + UserException.quote(initialColumn)
                    + " both name the initial state. Give one of them.");
        }
        return List.of();
    }

    /** The options by their flags' names, as plain values. */
    Map<String, @Nullable Object> describe(List<State> initials) {
        Map<String, @Nullable Object> options = new LinkedHashMap<>();
        options.put(
                "initial",
                initials.stream().sorted().map(model.notation(bitOrder)::format).toList());
        options.put("initial_column", initialColumn);
        options.put("method", method().toString());
        options.put("mu", reportedMu());
        model.readings()
                .filter(readings -> !readings.isFirstReleased())
                .ifPresent(readings -> options.put("passes", readings.passes().toString()));
        options.put("group_by", groupBy);
        options.put("write_rejected", writeRejected);
        options.put("repair", repairs());
        if (repairRule() != RepairRule.LEAST) {
            options.put("repair_rule", repairRule().toString());
            options.put("seed", seed());
        }
        if (!formulas.isEmpty()) {
            options.put(
                    "observable",
                    formulas.entrySet().stream()
                            .map(named -> named.getKey() + "=" + named.getValue())
                            .toList());
        }
        if (!families.isEmpty()) {
            options.put("observables", families.stream().map(Family::toString).toList());
        }
        options.putAll(reading.describe());
        options.put("bit_order", bitOrder.toString());
        return options;
    }
}
