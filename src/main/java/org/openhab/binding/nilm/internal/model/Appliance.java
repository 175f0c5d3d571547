/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;

/**
 * The model of one appliance: the stages it moves through, how they show on the mains, and when it is used.
 *
 * @param id stable for the life of the model, and valid in a channel or Thing UID
 * @param name the user's text
 * @param runs how many runs it was learnt from
 * @param stages the rest first
 * @param examples taught runs, kept so that a further one refines the model
 * @param dynamics the paper's model, if a plug was recorded
 */
@NonNullByDefault
public record Appliance(
        String id,
        String name,
        Kind kind,
        Origin origin,
        int runs,
        RunRule rule,
        Habits habits,
        Appearance imprint,
        List<Stage> stages,
        List<Example> examples,
        @Nullable Dynamics dynamics) {
    public static final int MAX_NAME = 100;
    public static final int MAX_STAGES = 32;
    public static final int MAX_EXAMPLES = 12;

    private static final int RESPONSE_STEPS = 16;

    /** One flat part of a typical run. */
    public record Plateau(double seconds, double watts) {}

    public Appliance {
        name = Names.tidy(name);
        Names.check(name);
        Names.checkId(id);
        Require.between("runs", runs, 0, Integer.MAX_VALUE);
        Require.atMost("examples", examples, MAX_EXAMPLES);
        stages = List.copyOf(stages);
        examples = List.copyOf(examples);
        StageGraph.check(stages, rule);
    }

    /** An appliance of which only the power is known. */
    public static Appliance simple(String name, double watts) {
        return simple(name, Kind.of(name), watts);
    }

    /** An appliance of which only the kind and the power are known. */
    public static Appliance simple(String name, Kind kind, double watts) {
        Require.between("watts", watts, 1, Require.MAX_WATTS);
        boolean modulates = kind.pace() == Kind.Pace.MODULATES;
        boolean cycles = kind.pace() == Kind.Pace.CYCLES;
        double scatter = 0.03 * watts;
        Stage rest = new Stage(
                Stage.REST, 0, cycles ? 2400 : 0, cycles ? 0.5 : 0, 0, List.of(new Switch("on", 1, watts, scatter, 0)));
        Stage on = new Stage(
                "on",
                watts,
                modulates ? 3600 : cycles || watts < 500 ? 1200 : 240,
                cycles ? 0.5 : 1.8,
                0,
                List.of(new Switch(Stage.REST, 1, -watts, scatter, 0)),
                modulates ? Response.assumed(watts) : null);
        return new Appliance(
                Names.idFor(name),
                name,
                kind,
                Origin.TYPED,
                0,
                kind.rule(watts),
                new Habits(cycles ? 24 : 6, List.of()),
                Appearance.UNMEASURED,
                List.of(rest, on),
                List.of(),
                null);
    }

    /** The power of the main stage. */
    public double watts() {
        return mainStage().watts();
    }

    /** The stage of a typical run that stands out most: a washer's short heat, not its long tumbling. */
    public Stage mainStage() {
        return StageGraph.typicalPath(stages, rule).stream()
                .filter(stage -> stage.watts() >= onWatts())
                .max(Comparator.comparingDouble(stage -> stage.watts() * stage.watts() * stage.seconds()))
                .orElseThrow();
    }

    public double onWatts() {
        return rule.onWatts();
    }

    public double shortestRun() {
        return rule.shortestRun();
    }

    public double longestPause() {
        return rule.longestPause();
    }

    public double startsPerDay() {
        return habits.startsPerDay();
    }

    public List<Double> hours() {
        return habits.hours();
    }

    /** Whether it switches itself on and off all day, like a fridge. */
    public boolean cycles() {
        return stages.get(0).seconds() > 0;
    }

    /** How it spends its time, as its stages show; its kind only says what is usual. */
    public Kind.Pace pace() {
        if (cycles()) {
            return Kind.Pace.CYCLES;
        }
        if (stages.stream().anyMatch(stage -> stage.name().startsWith(Stage.HEAT))) {
            return Kind.Pace.PROGRAMME;
        }
        return mainStage().response() == null ? Kind.Pace.BURSTS : Kind.Pace.MODULATES;
    }

    /** The stages of a typical run, in order. */
    public List<Stage> typicalStages() {
        return StageGraph.typicalRun(stages, rule);
    }

    /** A typical run, with a stage whose power rises or sinks as a flight of steps. */
    public List<Plateau> signature() {
        List<Plateau> steps = new ArrayList<>();
        for (Stage stage : typicalStages()) {
            int parts = stage.response() == null ? 1 : RESPONSE_STEPS;
            double seconds = stage.seconds() / parts;
            for (int part = 0; part < parts; part++) {
                steps.add(new Plateau(seconds, stage.stepResponse((part + 0.5) * seconds)));
            }
        }
        return steps;
    }

    /** Seconds. */
    public double typicalRun() {
        return typicalStages().stream().mapToDouble(Stage::seconds).sum();
    }

    /** Seconds that few runs outlast: each stage of a typical run, two standard deviations longer. */
    public double longestRun() {
        return typicalStages().stream()
                .mapToDouble(stage -> stage.seconds() * Math.exp(2 * stage.spread()))
                .sum();
    }

    public Appliance withName(String newName) {
        return new Appliance(id, newName, kind, origin, runs, rule, habits, imprint, stages, examples, dynamics);
    }

    public Appliance withKind(Kind newKind) {
        return new Appliance(id, name, newKind, origin, runs, rule, habits, imprint, stages, examples, dynamics);
    }

    public Appliance withId(String newId) {
        return new Appliance(newId, name, kind, origin, runs, rule, habits, imprint, stages, examples, dynamics);
    }

    public Appliance withDynamics(@Nullable Dynamics newDynamics) {
        return new Appliance(id, name, kind, origin, runs, rule, habits, imprint, stages, examples, newDynamics);
    }

    public Appliance withImprint(Appearance newImprint) {
        return withBehaviour(habits, newImprint, stages);
    }

    public Appliance withBehaviour(Habits newHabits, Appearance newImprint, List<Stage> newStages) {
        return new Appliance(id, name, kind, origin, runs, rule, newHabits, newImprint, newStages, examples, dynamics);
    }
}
