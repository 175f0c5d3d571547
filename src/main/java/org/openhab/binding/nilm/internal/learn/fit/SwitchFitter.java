/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.fit;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.Survey;
import org.openhab.binding.nilm.internal.model.Appearance;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Span;
import org.openhab.binding.nilm.internal.model.Switch;
import org.openhab.binding.nilm.internal.model.Tuning;

/** Learns how the switches between an appliance's stages show on the mains. */
@NonNullByDefault
final class SwitchFitter {
    private static final double STEP_SCATTER = Tuning.of("SwitchFitter.STEP_SCATTER");
    private static final double SMALL_SCATTER = Tuning.of("SwitchFitter.SMALL_SCATTER");
    private static final double UNSEEN_TRUST = Tuning.of("SwitchFitter.UNSEEN_TRUST");
    private static final double UNTRIED = Tuning.of("SwitchFitter.UNTRIED");
    private static final double PLUG_STEPS = Tuning.of("SwitchFitter.PLUG_STEPS");
    private static final double DISAGREEMENT = Tuning.of("SwitchFitter.DISAGREEMENT");
    private static final double LARGE_UNSEEN = Tuning.of("SwitchFitter.LARGE_UNSEEN");

    /** What a full shrink costs, in spoilt steps: most meters read real power. */
    private static final double SHRINK_COST = 0.5;
    /** What it costs, in the same unit, for the full step to be twice the plug's. */
    private static final double PLUG_TRUST = 3;

    record Way(String from, String to) {}

    private final Kind.Pace pace;
    private final Map<Way, List<Span>> switches;
    private final ToDoubleFunction<Way> changes;
    private final double shrink;

    /**
     * @param switches the spans that each switch led into, which hold its steps
     * @param changes what each switch does to the power
     */
    SwitchFitter(Kind.Pace pace, Map<Way, List<Span>> switches, ToDoubleFunction<Way> changes) {
        this.pace = pace;
        this.switches = switches;
        this.changes = changes;
        this.shrink = bestShrink();
    }

    /** See {@link Appearance#shrink()}. */
    double shrink() {
        return shrink;
    }

    /** @param doubt the share by which the step may differ from run to run, beside its measurement */
    Switch fit(String from, String to, List<Span> arrivals, double doubt) {
        double nominal = change(new Way(from, to));
        double[] steps = fullSteps(arrivals, shrink);
        double unseen = UNSEEN_TRUST * (arrivals.size() - steps.length) / (arrivals.size() + 1.0);
        if (hasHeater() && Math.abs(nominal) < Survey.LARGE_WATTS) {
            // A pump or a drum starts by fits, and the edge that happened to be near may be another's.
            unseen = 1 - steps.length / (arrivals.size() + 2.0);
        }
        double expected = nominal * gain();
        double seen = steps.length == 0 ? expected : Stats.median(steps);
        double step = seen;
        double[] deviations = DoubleStream.of(steps).map(one -> one - seen).toArray();
        double prior = Math.max(STEP_SCATTER, doubt) * Math.abs(step) * (steps.length == 0 ? 2 : 1)
                + Math.min(SMALL_SCATTER, 0.15 * Math.abs(step));
        if (Math.abs(nominal) >= Survey.LARGE_WATTS) {
            // Few steps say less than the plug does, and those that were not found had mostly met another load's.
            prior = Math.hypot(prior, Math.min(DISAGREEMENT * Math.abs(step - expected), 0.2 * Math.abs(expected)));
            step += (expected - step) * PLUG_STEPS / (PLUG_STEPS + steps.length);
            unseen *= LARGE_UNSEEN;
        }
        return new Switch(
                to,
                arrivals.isEmpty() ? UNTRIED : arrivals.size(),
                Stats.tidy(step),
                Stats.tidy(Stats.spread(deviations, prior, StageFitter.SPREAD_PRIOR_RUNS)),
                Stats.tidy(unseen));
    }

    private boolean hasHeater() {
        return pace == Kind.Pace.PROGRAMME
                || switches.keySet().stream().anyMatch(way -> change(way) >= StageNames.HEATER_WATTS);
    }

    /** What the mains meter shows for each watt that the plug shows, judged by the large steps. */
    private double gain() {
        double[] gains = switches.entrySet().stream()
                .filter(way -> Math.abs(change(way.getKey())) >= Survey.LARGE_WATTS)
                .flatMapToDouble(
                        way -> DoubleStream.of(fullSteps(way.getValue(), 0)).map(step -> step / change(way.getKey())))
                .toArray();
        return gains.length == 0 ? 1 : Stats.median(gains);
    }

    /** The shrink under which small steps agree best with each other, and roughly with the plug. */
    private double bestShrink() {
        return IntStream.rangeClosed(0, 25)
                .mapToObj(step -> step / 25.0)
                .min(Comparator.comparingDouble(this::misfit))
                .orElseThrow();
    }

    private double misfit(double candidate) {
        double misfit = SHRINK_COST * candidate;
        for (Map.Entry<Way, List<Span>> way : switches.entrySet()) {
            double nominal = change(way.getKey());
            double[] steps = fullSteps(way.getValue(), candidate);
            if (!hasHeater() && Math.abs(nominal) < Survey.LARGE_WATTS && steps.length > 0 && nominal != 0) {
                double full = Stats.median(steps);
                misfit += PLUG_TRUST * Math.abs(full / nominal - 1);
                for (Span span : way.getValue()) {
                    double error = (span.step() - full * Appearance.shown(candidate, span.quiet())) / nominal;
                    misfit += span.step() == 0 ? 0 : Math.log1p(Math.pow(error / 0.1, 2));
                }
            }
        }
        return misfit;
    }

    private static double[] fullSteps(List<Span> arrivals, double shrink) {
        return arrivals.stream()
                .filter(span -> span.step() != 0)
                .mapToDouble(span -> span.step() / Appearance.shown(shrink, span.quiet()))
                .toArray();
    }

    private double change(Way way) {
        return changes.applyAsDouble(way);
    }
}
