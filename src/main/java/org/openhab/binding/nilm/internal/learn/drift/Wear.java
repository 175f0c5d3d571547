/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.drift;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.model.Appearance;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Example;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Stage;
import org.openhab.binding.nilm.internal.model.Switch;

/**
 * A model that knows its appliance, after that has aged or the voltage has changed. Only its size moves. A model that follows
 * its own findings can talk itself onto another load, so the size is on a leash.
 */
@NonNullByDefault
final class Wear {
    /** How many found runs the model is worth, and beyond which more move it no further. */
    private static final double RUNS = 20;

    /** The logarithm of the factor by which wear and voltage may ever change a size. */
    private static final double LEASH = 0.15;

    private Wear() {}

    static Appliance of(Appliance old, List<Example> runs) {
        double pull = Math.min(0.5, runs.size() / (runs.size() + RUNS));
        Appearance look = old.imprint();
        // A starter of an earlier version may have grown further.
        double leash = Math.max(LEASH, Math.abs(look.drift()));
        double drift =
                Stats.tidy(Math.max(-leash, Math.min(leash, look.drift() + pull * Math.log(seenSize(old, runs)))));
        List<Stage> stages = old.stages().stream()
                .map(stage -> grown(stage, Math.exp(drift - look.drift()), old.onWatts()))
                .toList();
        return old.withBehaviour(
                old.habits(), look.withSteps(look.doubt(), look.shrink(), look.inrush(), drift), stages);
    }

    /** The median ratio of the steps that were seen to the model's main steps. */
    private static double seenSize(Appliance old, List<Example> runs) {
        double[] steps = old.stages().stream()
                .flatMap(stage -> stage.next().stream())
                .mapToDouble(Switch::step)
                .toArray();
        double main = 0.15 * DoubleStream.of(steps).map(Math::abs).max().orElse(0);
        boolean moves = old.pace() == Kind.Pace.MODULATES;
        double[] ratios = runs.stream()
                // A followed power may end anywhere, so only its start tells its size.
                .flatMap(run -> run.spans().stream().filter(span -> span.step() > 0 || !moves))
                .map(span -> span.step() / Appearance.shown(old.imprint().shrink(), span.quiet()))
                .filter(size -> Math.abs(size) > main)
                .flatMap(size -> DoubleStream.of(steps)
                        .filter(step -> step * size > 0)
                        .mapToObj(step -> size / step)
                        .min(Comparator.comparingDouble(ratio -> Math.abs(Math.log(ratio))))
                        .stream())
                .mapToDouble(Double::doubleValue)
                .toArray();
        return ratios.length == 0 ? 1 : Stats.median(ratios);
    }

    private static Stage grown(Stage stage, double growth, double onWatts) {
        return stage.withWatts(
                        stage.watts() < onWatts ? stage.watts() : Math.max(onWatts, Stats.tidy(stage.watts() * growth)))
                .withNext(stage.next().stream()
                        .map(way -> new Switch(
                                way.to(), way.share(), Stats.tidy(way.step() * growth), way.scatter(), way.unseen()))
                        .toList());
    }
}
